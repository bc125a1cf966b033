package org.chladni.repl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chladni.repl.kernel.Kernel;
import org.chladni.repl.kernel.KernelSpec;
import org.chladni.support.Build;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The command chladni kernel. */
final class KernelCommand {
    private KernelCommand() {}

    private static CommandSpec command() {
        CommandSpec command = Flags.command("chladni kernel")
                .addOption(Flags.option(null, "Registers the kernel with Jupyter, for this user.", "--install"))
                .addOption(Flags.option("DIR", "Registers it in DIR/share/jupyter, as for an environment.", "--prefix"))
                .addOption(Flags.option("FILE", "Serves this connection file. Jupyter does this itself.", "-f"))
                .addOption(Flags.option(null, "Adds the stack trace to errors.", "--debug"))
                .addOption(Flags.option(null, "Prints this help.", "-h", "--help"));
        command.usageMessage().sortOptions(false).abbreviateSynopsis(true).description("The Jupyter kernel chladni.");
        return command;
    }

    /** Whether a command line that starts with kernel means a script of that name. */
    static boolean namesScript(String[] arguments) {
        return Files.isRegularFile(Path.of("kernel"))
                && List.of(arguments).stream().noneMatch(List.of("--install", "-f")::contains);
    }

    static int run(String[] arguments, Console console) {
        CommandLine.ParseResult flags = Flags.parse(command(), arguments);
        if (flags.hasMatchedOption("--help")) {
            console.print(Flags.usage(command()));
            return 0;
        }
        String file = Flags.value(flags, "-f");
        String prefix = Flags.value(flags, "--prefix");
        if (flags.hasMatchedOption("--install") ? file != null : file == null || prefix != null) {
            throw new UsageError(
                    "kernel takes --install, with --prefix DIR if you like, or else -f FILE from Jupyter.");
        }
        Path place = file != null ? Flags.path(file) : prefix != null ? Flags.path(prefix) : null;
        try {
            if (file == null) {
                console.print("saved      " + KernelSpec.install(place) + "\n");
            } else {
                Kernel.serve(place, Build.version(), flags.hasMatchedOption("--debug"));
            }
            return 0;
        } catch (RuntimeException e) {
            console.report(e, flags.hasMatchedOption("--debug"));
            return 1;
        }
    }
}
