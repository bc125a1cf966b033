package org.chladni.repl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.chladni.dsl.Interpreter;
import org.chladni.dsl.WarmUp;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;

/** The command line. Exit status: 0 done, 1 an error in the script or its data, 2 a wrong command line. */
public final class Main {
    /** The exit status after Ctrl-C. */
    static final int INTERRUPTED = 130;

    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);

        Console console = Console.standard();
        System.exit(console.finish(run(arguments, console)));
    }

    static int run(String[] arguments, Console console) {
        Options options;
        try {
            if (arguments.length > 0 && arguments[0].equals("merge")) {
                return MergeCommand.run(Arrays.copyOfRange(arguments, 1, arguments.length), console);
            }
            if (arguments.length > 0 && arguments[0].equals("kernel") && !KernelCommand.namesScript(arguments)) {
                return KernelCommand.run(Arrays.copyOfRange(arguments, 1, arguments.length), console);
            }
            CompletableFuture<Void> words = WarmUp.forWords();
            options = Options.parse(arguments);
            words.join();
        } catch (UsageError e) {
            console.complain("error: " + e.getMessage() + " See chladni --help.");
            return 2;
        }
        if (options.message() != null) {
            console.print(options.message());
            return 0;
        }
        try {
            return start(options, console);
        } catch (RuntimeException | OutOfMemoryError e) {
            console.report(e, options.debug());
            return e instanceof Cancelled ? INTERRUPTED : 1;
        }
    }

    private static int start(Options options, Console console) {
        boolean display = !options.headless() && Display.isAvailable();
        System.setProperty("java.awt.headless", String.valueOf(!display));
        if (options.threads() > 0) {
            Parallel.useThreads(options.threads());
        }
        try {
            Files.createDirectories(options.out().toAbsolutePath());
        } catch (IOException e) {
            throw new ChladniException(
                    "Cannot make the folder " + options.out() + ": "
                            + (Files.exists(options.out()) ? "a file has that name" : AtomicFile.reason(e))
                            + ". Choose another --out.",
                    e);
        }
        Windows windows = display ? new Windows(options.out()) : null;
        if (options.watch()) {
            return Batch.untilCtrlC(
                    new Watch(options, console, windows, screen -> interpreter(screen, options, false))::run);
        }
        boolean interactive = options.script() == null && options.statements().isEmpty() && console.hasTerminalInput();
        Screen screen = new Screen(console, options.out(), windows, interactive);
        Interpreter interpreter = interpreter(screen, options, interactive);
        return interactive
                ? new Repl(interpreter, screen, console, options.debug()).run()
                : Batch.run(interpreter, screen, console, options);
    }

    private static Interpreter interpreter(Screen screen, Options options, boolean interactive) {
        Interpreter interpreter = new Interpreter(screen, options.out());
        options.variables().forEach(interpreter::define);
        // The launcher names the folder, and gives a checksum of the libraries.
        String cache = System.getProperty("chladni.cache");
        if (cache != null && !interactive) {
            interpreter.cacheScripts(Path.of(cache), System.getProperty("chladni.build"));
        }
        if (options.shard() != null) {
            interpreter.shard(options.shard());
        }
        return interpreter;
    }
}
