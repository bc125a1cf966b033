package org.chladni.dsl.engine;

import groovy.lang.GroovyClassLoader;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chladni.dsl.numbers.Algebra;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.session.Transcript;
import org.chladni.dsl.syntax.LocatedError;
import org.chladni.dsl.syntax.Rewrite;
import org.chladni.dsl.syntax.Source;
import org.chladni.dsl.syntax.Tokens;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.support.Spelling;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.FieldNode;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.syntax.SyntaxException;
import org.codehaus.groovy.tools.GroovyClass;

/** Text compiled by Groovy. Its classes have a loader of their own, so that they can be unloaded when nothing uses them. */
public final class Compiled extends ClassLoader implements Program {
    /** Always the same, since the JVM remembers every name that was ever looked up. A stack trace names the loader. */
    private static final String CLASS_NAME = "ChladniInput";

    private final Source source;
    private final Names names;

    private final Rewrite.Places places;
    private final Map<String, byte[]> bytecode = new ConcurrentHashMap<>();
    private final List<Class<?>> loaded = new CopyOnWriteArrayList<>();
    private TopLevel top;

    private Compiled(Source source, Names names, Rewrite.Places places) {
        super(names.definitions().nextName(), Compiled.class.getClassLoader());
        this.source = source;
        this.names = names;
        this.places = places;
    }

    /** One at a time: two threads that both start Groovy could deadlock in its static initialisers. */
    static synchronized Compiled of(Source source, Names names) {
        ClauseRewriter rewriter = new ClauseRewriter(
                source,
                new Tokens(source.text()),
                names.definitions().functionNames(),
                names.session().state().variables().keySet());
        Rewrite rewrite = rewriter.rewrite();
        Compiled program = new Compiled(source, names, rewrite.places());
        try {
            program.compile(rewrite.text());
        } catch (MultipleCompilationErrorsException e) {
            throw program.explain(e);
        }
        rewriter.warnings().forEach(names.session()::warn);
        names.definitions().track(program);
        return program;
    }

    /** Runs work while no other thread compiles. */
    public static synchronized void alone(Runnable work) {
        work.run();
    }

    private void compile(String text) {
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setScriptBaseClass(ChladniScript.class.getName());
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        // Call sites linked through invokedynamic take a quarter of a second to warm up.
        configuration.getOptimizationOptions().put(CompilerConfiguration.INVOKEDYNAMIC, false);
        CompilationUnit unit = new CompilationUnit(
                configuration, null, new GroovyClassLoader(new Known(names.definitions()), configuration, false));
        unit.setClassNodeResolver(new LoadedClasses());
        SourceUnit input = unit.addSource(CLASS_NAME + ".groovy", text);
        unit.compile(Phases.CONVERSION);
        top = new TopLevel(input.getAST(), source, places, names.definitions().imports());
        input.getAST().addStaticStarImport(Maths.class.getName(), ClassHelper.make(Maths.class));
        input.getAST().addStaticStarImport(Algebra.class.getName(), ClassHelper.make(Algebra.class));
        unit.compile(Phases.SEMANTIC_ANALYSIS);
        for (ClassNode type : input.getAST().getClasses()) {
            new Interruptions(input).visitClass(type);
            new ScientificCode(input).visitClass(type);
            if (type.getFields().stream().anyMatch(field -> isShared(type, field))) {
                names.definitions().noteSharedField();
            }
        }
        unit.compile(Phases.CLASS_GENERATION);
        for (GroovyClass compiled : unit.getClasses()) {
            bytecode.put(compiled.getName(), compiled.getBytes());
        }
    }

    /** A field that all threads see and that may change: a static one, or one of the script itself. */
    private static boolean isShared(ClassNode type, FieldNode field) {
        boolean constant =
                field.isFinal() && (type.isEnum() || field.getInitialExpression() instanceof ConstantExpression);
        return !constant && field.getLineNumber() > 0 && (field.isStatic() || type.isScript());
    }

    private LocatedError explain(MultipleCompilationErrorsException e) {
        if (!(e.getErrorCollector().getError(0) instanceof SyntaxErrorMessage message)) {
            Exception cause = e.getErrorCollector().getException(0);
            boolean large =
                    String.valueOf(cause).contains("TooLarge") || e.getMessage().contains("too large");
            return source.error(
                    0,
                    1,
                    large
                            ? "The script is too long for Groovy to compile in one piece. Move long lists to a file, or statements to functions."
                            : "Groovy cannot compile this script. Run with --debug to see why.",
                    e);
        }
        SyntaxException syntax = message.getCause();
        int start = places.offset(syntax.getStartLine(), syntax.getStartColumn());
        String text = syntax.getOriginalMessage().strip();
        if (text.startsWith("unable to resolve class")) {
            return unknownClass(start, text.substring(text.indexOf("class") + 6).split("\\s", -1)[0], e);
        }
        boolean unreadable = text.startsWith("Unexpected") || text.startsWith("Missing") || text.contains("this.");
        return source.error(
                start,
                start + 1,
                unreadable
                        ? "The statement cannot be read from here on. Look for a missing value, comma, operator or bracket."
                        : text + (text.endsWith(".") ? "" : "."),
                e);
    }

    /** Groovy reads "Noise level" as the declaration of a variable of class Noise. */
    private LocatedError unknownClass(int statement, String name, Throwable cause) {
        int start = Math.max(statement, source.text().indexOf(name, statement));
        boolean verb = Spelling.closest(name, Vocabulary.verbNames()).isPresent();
        return source.error(
                start,
                start + name.length(),
                verb ? Vocabulary.unknownVerb(name) : "Unknown class " + name + ". Check its spelling, or import it.",
                cause);
    }

    @Override
    public Object run(Transcript.Page page) {
        Definitions definitions = names.definitions();
        try {
            definitions.imports().addAll(top.imports());
            for (String name : top.classNames()) {
                definitions.classes().put(name, loadClass(name));
            }
            top.definitions().forEach(page::begin);
            if (!bytecode.containsKey(top.scriptName(CLASS_NAME))) {
                return null;
            }
            ChladniScript script = (ChladniScript)
                    loadClass(top.scriptName(CLASS_NAME)).getConstructor().newInstance();
            script.attach(names, statement -> page.begin(top.statements().get(statement)));
            top.functionNames().forEach(name -> definitions.addFunction(name, script));
            return script.run();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e instanceof InvocationTargetException ? e.getCause() : e);
        } finally {
            // Groovy's caches would otherwise hold these classes until memory runs short.
            loaded.forEach(InvokerHelper::removeClass);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = bytecode.get(name);
        if (code == null) {
            return new Known(names.definitions()).findClass(name);
        }
        Class<?> defined = defineClass(name, code, 0, code.length);
        loaded.add(defined);
        return defined;
    }

    public Source source() {
        return source;
    }

    /** Where a line of the compiled text starts in the user's text. */
    public int offsetOfLine(int line) {
        return places.offset(line, 1);
    }

    /** Finds the classes that earlier text defined. */
    private static final class Known extends ClassLoader {
        private final Definitions definitions;

        Known(Definitions definitions) {
            super(Compiled.class.getClassLoader());
            this.definitions = definitions;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            Class<?> known = definitions.classes().get(name);
            if (known == null) {
                throw new ClassNotFoundException(name);
            }
            return known;
        }
    }
}
