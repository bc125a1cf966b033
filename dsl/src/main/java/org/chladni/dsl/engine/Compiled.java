package org.chladni.dsl.engine;

import groovy.lang.GroovyClassLoader;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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

    private final List<Class<?>> loaded = new CopyOnWriteArrayList<>();
    private Bytecode code;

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
        program.code = program.cachedOrCompiled(rewrite.text());
        if (program.code.sharedFields()) {
            names.definitions().noteSharedField();
        }
        rewriter.warnings().forEach(names.session()::warn);
        names.definitions().track(program);
        return program;
    }

    /** Runs work while no other thread compiles. */
    public static synchronized void alone(Runnable work) {
        work.run();
    }

    /** The text is rewritten in either case, so its warnings and its places do not depend on the cache. */
    private Bytecode cachedOrCompiled(String text) {
        ScriptCache cache = names.definitions().cache();
        try {
            if (cache == null) {
                return compile(text);
            }
            List<String> inputs = new ArrayList<>(List.of(
                    source.text(),
                    text,
                    String.join(" ", new TreeSet<>(names.definitions().functionNames())),
                    String.join(" ", names.ofUser())));
            names.definitions().imports().forEach(earlier -> inputs.add(earlier.toString()));
            byte[] key = cache.key(inputs);
            return cache.find(key).orElseGet(() -> {
                Bytecode fresh = compile(text);
                cache.keep(key, fresh);
                return fresh;
            });
        } catch (MultipleCompilationErrorsException e) {
            throw explain(e);
        }
    }

    private Bytecode compile(String text) {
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
        TopLevel top =
                new TopLevel(input.getAST(), source, places, names.definitions().imports());
        input.getAST().addStaticStarImport(Maths.class.getName(), ClassHelper.make(Maths.class));
        input.getAST().addStaticStarImport(Algebra.class.getName(), ClassHelper.make(Algebra.class));
        unit.compile(Phases.SEMANTIC_ANALYSIS);
        boolean sharedFields = false;
        for (ClassNode type : input.getAST().getClasses()) {
            new Interruptions(input).visitClass(type);
            new ScientificCode(input).visitClass(type);
            sharedFields |= type.getFields().stream().anyMatch(field -> isShared(type, field));
        }
        unit.compile(Phases.CLASS_GENERATION);
        Map<String, byte[]> classes = new HashMap<>();
        for (GroovyClass compiled : unit.getClasses()) {
            classes.put(compiled.getName(), compiled.getBytes());
        }
        return top.with(classes, CLASS_NAME, sharedFields);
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
            definitions.imports().addAll(code.imports());
            for (String name : code.classNames()) {
                definitions.classes().put(name, loadClass(name));
            }
            code.definitions().forEach(page::begin);
            if (!code.classes().containsKey(code.scriptName())) {
                return null;
            }
            ChladniScript script = (ChladniScript)
                    loadClass(code.scriptName()).getConstructor().newInstance();
            script.attach(names, statement -> page.begin(code.statements().get(statement)));
            code.functionNames().forEach(name -> definitions.addFunction(name, script));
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
        byte[] bytes = code.classes().get(name);
        if (bytes == null) {
            return new Known(names.definitions()).findClass(name);
        }
        Class<?> defined = defineClass(name, bytes, 0, bytes.length);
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
