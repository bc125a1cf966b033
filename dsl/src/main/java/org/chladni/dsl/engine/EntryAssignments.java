package org.chladni.dsl.engine;

import java.lang.reflect.Modifier;
import java.util.Set;
import org.chladni.dsl.numbers.Indexing;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.FieldExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.syntax.Types;

/**
 * Vectors and matrices never change, so F[i, j] = v gives the variable F a changed copy. Whether F is one is known only
 * when the statement is reached; a list, a map or an array keeps Groovy's assignment.
 */
final class EntryAssignments {
    /** Calls that the rewrite has put in, and that change nothing. */
    private static final Set<String> PURE = Set.of("apply", "negative", "checked", "indexedTwice");

    private EntryAssignments() {}

    /** An assignment whose two sides are already rewritten. */
    static Expression of(BinaryExpression assignment) {
        if (!(assignment.getLeftExpression() instanceof BinaryExpression entry) || !isIndexing(entry)) {
            return assignment;
        }
        Expression target = entry.getLeftExpression();
        if (target instanceof MethodCallExpression call
                && call.getMethodTarget() != null
                && "indexedTwice".equals(call.getMethodAsString())) {
            target = ((TupleExpression) call.getArguments()).getExpression(0);
        }
        if (!isAssignable(target)) {
            return assignment;
        }
        Expression place = target instanceof PropertyExpression property
                ? new PropertyExpression(
                        Operators.direct(Indexing.class, "changeable", property.getObjectExpression()),
                        property.getProperty())
                : target;
        Expression replaced = of((BinaryExpression) GeneralUtils.assignX(
                place,
                Operators.direct(
                        Indexing.class, "with", target, entry.getRightExpression(), assignment.getRightExpression())));
        if (isRepeatable(entry.getRightExpression())) {
            replaced = Operators.direct(
                    Indexing.class, "last", replaced, GeneralUtils.indexX(target, entry.getRightExpression()));
        }
        return GeneralUtils.ternaryX(Operators.direct(Indexing.class, "isReplaced", target), replaced, assignment);
    }

    private static boolean isIndexing(BinaryExpression binary) {
        return binary.getOperation().getType() == Types.LEFT_SQUARE_BRACKET && !binary.isSafe();
    }

    private static boolean isAssignable(Expression target) {
        if (target instanceof VariableExpression variable) {
            Variable declared = variable.getAccessedVariable();
            ClassNode type = variable.getOriginType();
            return !variable.isThisExpression()
                    && !variable.isSuperExpression()
                    && (declared == null || !Modifier.isFinal(declared.getModifiers()))
                    && (ClassHelper.isObjectType(type) || type.getName().startsWith("org.chladni.linalg."));
        }
        return (target instanceof PropertyExpression || target instanceof BinaryExpression) && isRepeatable(target);
    }

    /** Whether an expression can be worked out twice, since it has no call and no step in it. */
    static boolean isRepeatable(Expression expression) {
        if (expression instanceof PropertyExpression property) {
            return !property.isSafe()
                    && isRepeatable(property.getObjectExpression())
                    && isRepeatable(property.getProperty());
        }
        if (expression instanceof BinaryExpression index) {
            return isIndexing(index)
                    && isRepeatable(index.getLeftExpression())
                    && isRepeatable(index.getRightExpression());
        }
        if (expression instanceof ListExpression list) {
            return list.getExpressions().stream().allMatch(EntryAssignments::isRepeatable);
        }
        if (expression instanceof RangeExpression range) {
            return isRepeatable(range.getFrom()) && isRepeatable(range.getTo());
        }
        if (expression instanceof MethodCallExpression call) {
            return call.getMethodTarget() != null
                    && PURE.contains(call.getMethodAsString())
                    && ((TupleExpression) call.getArguments())
                            .getExpressions().stream().allMatch(EntryAssignments::isRepeatable);
        }
        return expression instanceof VariableExpression variable
                ? !variable.isSuperExpression()
                : expression instanceof ConstantExpression
                        || expression instanceof ClassExpression
                        || expression instanceof FieldExpression;
    }
}
