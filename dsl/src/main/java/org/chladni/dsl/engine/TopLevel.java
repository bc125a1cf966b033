package org.chladni.dsl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chladni.dsl.session.Transcript;
import org.chladni.dsl.syntax.Rewrite;
import org.chladni.dsl.syntax.Source;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.syntax.Types;

/**
 * Prepares the top level of a script to outlive it: declared variables become the session's, each statement reports
 * when it is reached, and earlier imports hold. It also lists what the script defines.
 */
final class TopLevel {
    private final ModuleNode module;
    private final Source source;
    private final Rewrite.Places places;
    private final List<Transcript.Part> statements = new ArrayList<>();
    private final List<Transcript.Part> definitions = new ArrayList<>();
    private final List<Definitions.Import> imports = new ArrayList<>();
    private final List<String> functionNames = new ArrayList<>();
    private final List<String> classNames = new ArrayList<>();

    TopLevel(ModuleNode module, Source source, Rewrite.Places places, Set<Definitions.Import> earlier) {
        this.module = module;
        this.source = source;
        this.places = places;
        listImports();
        earlier.forEach(this::apply);
        for (MethodNode method : module.getMethods()) {
            functionNames.add(method.getName());
            definitions.add(part(method, method.getTypeDescriptor(), true));
        }
        for (ClassNode type : module.getClasses()) {
            if (!type.isScript() && type.getOuterClass() == null) {
                classNames.add(type.getName());
                definitions.add(part(type, "class " + type.getName(), true));
            }
        }
        List<Statement> body = module.getStatementBlock().getStatements();
        List<Statement> marked = new ArrayList<>();
        for (Statement statement : body) {
            if (statement.getLineNumber() > 0) {
                marked.add(GeneralUtils.stmt(
                        ScientificCode.onScript("statement$", GeneralUtils.constX(statements.size()))));
                statements.add(part(statement, null, hoist(statement)));
            }
            marked.add(statement);
        }
        body.clear();
        body.addAll(marked);
    }

    private Transcript.Part part(ASTNode node, String defines, boolean assigns) {
        int start = places.offset(node.getLineNumber(), node.getColumnNumber());
        int end = places.offset(node.getLastLineNumber(), node.getLastColumnNumber());
        return new Transcript.Part(start, Math.min(source.text().length(), Math.max(start, end)), defines, assigns);
    }

    /** Turns "def x = 1" into "x = 1", and says whether the statement is one whose value a prompt keeps quiet. */
    private static boolean hoist(Statement statement) {
        if (!(statement instanceof ExpressionStatement line)) {
            return true;
        }
        if (line.getExpression() instanceof DeclarationExpression declaration) {
            Expression value = declaration.getRightExpression();
            Expression target;
            if (declaration.isMultipleAssignmentDeclaration()) {
                List<Expression> names = new ArrayList<>();
                declaration.getTupleExpression().forEach(name -> names.add(new VariableExpression(name.getText())));
                target = new TupleExpression(names);
            } else {
                VariableExpression variable = declaration.getVariableExpression();
                ClassNode type = variable.getOriginType();
                target = new VariableExpression(variable.getName());
                value = value instanceof EmptyExpression ? GeneralUtils.defaultValueX(type) : value;
                value = variable.isDynamicTyped() || ClassHelper.isObjectType(type)
                        ? value
                        : new CastExpression(type, value);
            }
            Expression assignment = new BinaryExpression(target, declaration.getOperation(), value);
            assignment.setSourcePosition(declaration);
            line.setExpression(assignment);
        }
        return line.getExpression() instanceof BinaryExpression binary
                && Types.isAssignment(binary.getOperation().getType());
    }

    private void listImports() {
        List<ImportNode> nodes = new ArrayList<>(module.getImports());
        nodes.addAll(module.getStarImports());
        nodes.addAll(module.getStaticImports().values());
        nodes.addAll(module.getStaticStarImports().values());
        for (ImportNode node : nodes) {
            String name = node.getType() == null ? node.getPackageName() : node.getClassName();
            imports.add(
                    new Definitions.Import(node.isStatic(), node.isStar(), name, node.getFieldName(), node.getAlias()));
            definitions.add(part(node, node.getText(), true));
        }
    }

    private void apply(Definitions.Import earlier) {
        if (earlier.star() && !earlier.isStatic()) {
            module.addStarImport(earlier.name());
        } else if (earlier.star()) {
            module.addStaticStarImport(earlier.name(), ClassHelper.make(earlier.name()));
        } else if (earlier.isStatic()) {
            module.addStaticImport(ClassHelper.make(earlier.name()), earlier.member(), earlier.alias());
        } else if (imports.stream().noneMatch(own -> earlier.alias().equals(own.alias()))) {
            module.addImport(earlier.alias(), ClassHelper.make(earlier.name()));
        }
    }

    /** The compiled classes, with what the script defines. */
    Bytecode with(Map<String, byte[]> classes, String simpleName, boolean sharedFields) {
        String scriptName = module.hasPackageName() ? module.getPackageName() + simpleName : simpleName;
        return new Bytecode(
                classes, scriptName, sharedFields, statements, definitions, imports, functionNames, classNames);
    }
}
