package org.chladni.dsl.engine;

import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import org.chladni.support.Cancelled;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.CatchStatement;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.control.SourceUnit;

/** Lets Ctrl-C stop every loop, block and function of a script, whatever the script catches. */
public final class Interruptions extends ClassCodeVisitorSupport {
    private final SourceUnit unit;

    Interruptions(SourceUnit unit) {
        this.unit = unit;
    }

    /** Called first in each catch. Java clears a thread's request to stop when it throws InterruptedException. */
    public static void caught(Object thrown) {
        if (thrown instanceof InterruptedException || thrown instanceof InterruptedIOException) {
            if (!(thrown instanceof SocketTimeoutException)) {
                Thread.currentThread().interrupt();
            }
        }
        Cancelled.check();
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        super.visitClosureExpression(closure);
        closure.setCode(interruptible(closure.getCode()));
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

    @Override
    public void visitCatchStatement(CatchStatement handler) {
        super.visitCatchStatement(handler);
        handler.setCode(after(
                Operators.direct(Interruptions.class, "caught", GeneralUtils.varX(handler.getVariable())),
                handler.getCode()));
    }

    private static Statement interruptible(Statement body) {
        return after(Operators.direct(Cancelled.class, "check"), body);
    }

    private static Statement after(Expression check, Statement body) {
        if (body instanceof BlockStatement block) {
            block.getStatements().add(0, GeneralUtils.stmt(check));
            return block;
        }
        return GeneralUtils.block(new VariableScope(), GeneralUtils.stmt(check), body);
    }
}
