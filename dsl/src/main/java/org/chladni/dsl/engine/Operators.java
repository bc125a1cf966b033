package org.chladni.dsl.engine;

import java.util.Map;
import org.chladni.dsl.numbers.Arithmetic;
import org.chladni.dsl.numbers.ListArithmetic;
import org.chladni.dsl.numbers.Operator;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.FieldExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.syntax.TokenUtil;
import org.codehaus.groovy.syntax.Types;

/** Rewrites Groovy's operators and ranges as calls of {@link Arithmetic} and its neighbours. Its operands are already rewritten. */
final class Operators {
    private static final Map<Integer, Operator> SIGNS = Map.of(
            Types.PLUS,
            Operator.PLUS,
            Types.MINUS,
            Operator.MINUS,
            Types.MULTIPLY,
            Operator.TIMES,
            Types.DIVIDE,
            Operator.DIVIDE,
            Types.POWER,
            Operator.POWER,
            Types.REMAINDER,
            Operator.REMAINDER);
    private static final Map<String, Integer> BITS =
            Map.of("java.lang.Short", Short.SIZE, "java.lang.Integer", Integer.SIZE, "java.lang.Long", Long.SIZE);

    private Operators() {}

    static Expression binary(BinaryExpression binary, Expression left, Expression right) {
        int sign = binary.getOperation().getType();
        boolean assigns = Types.isAssignment(sign);
        Operator operator = SIGNS.get(assigns && sign != Types.ASSIGN ? TokenUtil.removeAssignment(sign) : sign);
        if (operator == Operator.TIMES
                && left instanceof ListExpression list
                && list.getExpressions().size() == 1) {
            return direct(ListArithmetic.class, "repeat", left, right);
        }
        if (sign == Types.POWER && !isModulus(left)) {
            return direct(Arithmetic.class, "power", left, right);
        }
        if (operator != null && (!assigns || left instanceof VariableExpression)) {
            Expression value = direct(Arithmetic.class, "apply", constant(operator), left, right);
            return assigns ? GeneralUtils.assignX(left, narrowedFor(left, value)) : value;
        }
        if (sign == Types.COMPARE_EQUAL || sign == Types.COMPARE_NOT_EQUAL) {
            Expression equal = direct(Arithmetic.class, "equal", left, right);
            return sign == Types.COMPARE_EQUAL ? equal : new NotExpression(equal);
        }
        if (sign == Types.LEFT_SHIFT) {
            return direct(Arithmetic.class, "leftShift", left, right);
        }
        boolean twice = sign == Types.LEFT_SQUARE_BRACKET
                && right instanceof ListExpression index
                && index.getExpressions().size() == 2;
        binary.setLeftExpression(twice ? direct(ListArithmetic.class, "indexedTwice", left) : left);
        binary.setRightExpression(
                operator != null
                        ? direct(Arithmetic.class, "operand", constant(operator), right)
                        : sign == Types.ASSIGN ? narrowedFor(left, right) : right);
        return sign == Types.ASSIGN || operator != null ? EntryAssignments.of(binary) : binary;
    }

    private static boolean isModulus(Expression base) {
        return base instanceof MethodCallExpression call
                && call.getArguments() instanceof TupleExpression values
                && values.getExpressions().stream()
                        .anyMatch(value -> value instanceof ConstantExpression name && "abs".equals(name.getValue()));
    }

    /** ++ or --; null if the target has a call or another step in it, and so cannot be worked out twice. */
    static Expression step(Expression target, int sign, boolean postfix) {
        if (!EntryAssignments.isRepeatable(target)) {
            return null;
        }
        Expression next =
                direct(Arithmetic.class, "step", target, GeneralUtils.constX(sign == Types.PLUS_PLUS ? 1 : -1, true));
        Expression assignment =
                EntryAssignments.of((BinaryExpression) GeneralUtils.assignX(target, narrowedFor(target, next)));
        return postfix ? direct(Arithmetic.class, "first", target, assignment) : assignment;
    }

    static Expression narrowedFor(Expression target, Expression value) {
        return target instanceof VariableExpression variable ? narrowed(variable.getOriginType(), value) : value;
    }

    /** The value, with a check that it fits if the type is one of whole numbers. */
    static Expression narrowed(ClassNode type, Expression value) {
        Integer bits = BITS.get(ClassHelper.getWrapper(type).getName());
        return bits == null || value instanceof EmptyExpression
                ? value
                : direct(Arithmetic.class, "narrowed", value, GeneralUtils.constX(bits, true));
    }

    private static Expression constant(Operator operator) {
        ClassNode type = ClassHelper.makeCached(Operator.class);
        return new FieldExpression(type.getField(operator.name()));
    }

    /** A call of a static method that bypasses dynamic dispatch. */
    static Expression direct(Class<?> owner, String name, Expression... arguments) {
        ClassNode type = ClassHelper.makeCached(owner);
        MethodCallExpression call =
                new MethodCallExpression(GeneralUtils.classX(type), name, GeneralUtils.args(arguments));
        call.setImplicitThis(false);
        call.setMethodTarget(type.getMethods(name).get(0));
        return call;
    }
}
