package org.chladni.dsl.engine;

import java.math.BigDecimal;
import org.chladni.dsl.numbers.Arithmetic;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.support.Cancelled;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.DynamicVariable;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;

/**
 * Makes Groovy compute as a scientist expects: decimals and quotients are doubles, whole numbers never wrap around,
 * and every loop, block and function can be interrupted.
 */
final class ScientificCode extends ClassCodeExpressionTransformer {
    private final SourceUnit unit;
    private boolean inScript;

    ScientificCode(SourceUnit unit) {
        this.unit = unit;
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    @Override
    public void visitClass(ClassNode type) {
        inScript = type.isScript();
        super.visitClass(type);
    }

    @Override
    public Expression transform(Expression expression) {
        Expression changed = changed(expression);
        if (changed != null && !changed.equals(expression)) {
            changed.setSourcePosition(expression);
        }
        return changed;
    }

    private Expression changed(Expression expression) {
        if (expression instanceof ConstantExpression constant && constant.getValue() instanceof BigDecimal decimal) {
            return new ConstantExpression(decimal.doubleValue(), true);
        }
        if (expression instanceof ClosureExpression closure) {
            closure.getCode().visit(this);
            closure.setCode(interruptible(closure.getCode()));
            return closure;
        }
        if (inScript
                && expression instanceof MethodCallExpression call
                && call.isImplicitThis()
                && "sleep".equals(call.getMethodAsString())
                && unit.getAST().getMethods().stream()
                        .noneMatch(method -> method.getName().equals("sleep"))) {
            call.setMethod(new ConstantExpression("sleep$"));
        }
        if (expression instanceof DeclarationExpression declaration) {
            declaration.setRightExpression(asStatement(declaration.getRightExpression()));
            return declaration;
        }
        return expression instanceof BinaryExpression binary ? arithmetic(binary) : super.transform(expression);
    }

    private Expression arithmetic(BinaryExpression binary) {
        int sign = binary.getOperation().getType();
        Expression left = transform(binary.getLeftExpression());
        Expression right = sign == Types.ASSIGN
                ? asStatement(binary.getRightExpression())
                : transform(binary.getRightExpression());
        String exact = switch (sign) {
            case Types.PLUS, Types.PLUS_EQUAL -> "plus";
            case Types.MINUS, Types.MINUS_EQUAL -> "minus";
            case Types.MULTIPLY, Types.MULTIPLY_EQUAL -> "times";
            default -> null;
        };
        if (exact != null && inScript && !Types.isAssignment(sign)) {
            return direct(Arithmetic.class, exact, left, right);
        }
        if (exact != null && inScript && left instanceof VariableExpression) {
            return GeneralUtils.assignX(left, direct(Arithmetic.class, exact, left, right));
        }
        binary.setLeftExpression(left);
        binary.setRightExpression(
                sign == Types.DIVIDE || sign == Types.DIVIDE_EQUAL
                        ? direct(Arithmetic.class, "divisor", right)
                        : right);
        return binary;
    }

    /** A verb that stands alone, or after an equals sign, is a statement and prints its summary. */
    private Expression asStatement(Expression expression) {
        if (inScript
                && expression instanceof VariableExpression name
                && name.getAccessedVariable() instanceof DynamicVariable
                && Vocabulary.verb(name.getName()) != null) {
            Expression call = onScript("verb$", new ConstantExpression(name.getName()));
            call.setSourcePosition(expression);
            return call;
        }
        return transform(expression);
    }

    @Override
    public void visitExpressionStatement(ExpressionStatement statement) {
        statement.setExpression(asStatement(statement.getExpression()));
    }

    @Override
    public void visitMethod(MethodNode method) {
        super.visitMethod(method);
        if (method.getCode() != null && method.getLineNumber() > 0 && !method.isScriptBody()) {
            method.setCode(interruptible(method.getCode()));
        }
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        super.visitForLoop(loop);
        loop.setLoopBlock(interruptible(loop.getLoopBlock()));
    }

    @Override
    public void visitWhileLoop(WhileStatement loop) {
        super.visitWhileLoop(loop);
        loop.setLoopBlock(interruptible(loop.getLoopBlock()));
    }

    @Override
    public void visitDoWhileLoop(DoWhileStatement loop) {
        super.visitDoWhileLoop(loop);
        loop.setLoopBlock(interruptible(loop.getLoopBlock()));
    }

    private static Statement interruptible(Statement body) {
        Statement check = GeneralUtils.stmt(direct(Cancelled.class, "check"));
        if (body instanceof BlockStatement block) {
            block.getStatements().add(0, check);
            return block;
        }
        return GeneralUtils.block(new VariableScope(), check, body);
    }

    /** A call of a static method that bypasses dynamic dispatch. */
    private static Expression direct(Class<?> owner, String name, Expression... arguments) {
        ClassNode type = ClassHelper.make(owner);
        MethodCallExpression call =
                new MethodCallExpression(GeneralUtils.classX(type), name, GeneralUtils.args(arguments));
        call.setImplicitThis(false);
        call.setMethodTarget(type.getMethods(name).get(0));
        return call;
    }

    /** A call of one of the script's own hooks. */
    static Expression onScript(String name, Expression argument) {
        MethodCallExpression call =
                new MethodCallExpression(new VariableExpression("this"), name, GeneralUtils.args(argument));
        call.setImplicitThis(false);
        return call;
    }
}
