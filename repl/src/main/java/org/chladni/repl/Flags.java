package org.chladni.repl;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.chladni.support.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the commands share in reading their flags with picocli. */
final class Flags {
    static {
        // Otherwise picocli starts Groovy and loads java.sql, which takes half a second.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.*");
    }

    private Flags() {}

    static CommandSpec command(String name) {
        return CommandSpec.create().name(name);
    }

    /** A flag that takes a value, if it has a label for one. */
    static OptionSpec option(String label, String description, String... names) {
        OptionSpec.Builder option = OptionSpec.builder(names).description(description);
        return (label == null
                        ? option.type(boolean.class)
                        : option.paramLabel(label).type(List.class).auxiliaryTypes(String.class))
                .build();
    }

    static CommandLine.ParseResult parse(CommandSpec command, String[] arguments) {
        command.parser()
                .expandAtFiles(false)
                .posixClusteredShortOptionsAllowed(true)
                .overwrittenOptionsAllowed(true)
                .toggleBooleanFlags(false);
        command.interpolateVariables(false);
        try {
            return new CommandLine(command).parseArgs(arguments);
        } catch (CommandLine.UnmatchedArgumentException e) {
            String typed = e.getUnmatched().get(0);
            throw new UsageError(
                    e.isUnknownOption()
                            ? "Unknown option " + typed + "."
                                    + Spelling.suggestion(
                                            typed.split("=", -1)[0],
                                            command.optionsMap().keySet())
                            : "There is no place for " + typed
                                    + ". Name one script, and give it values with -D name=value.");
        } catch (CommandLine.ParameterException e) {
            throw new UsageError(e.getMessage() + ".");
        }
    }

    static List<String> values(CommandLine.ParseResult flags, String name) {
        return flags.matchedOptionValue(name, List.of());
    }

    /** The last value given, or null. */
    static String value(CommandLine.ParseResult flags, String name) {
        List<String> values = values(flags, name);
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new UsageError("This system does not allow the file name " + name + ".");
        }
    }

    static String usage(CommandSpec command) {
        return new CommandLine(command).setUsageHelpWidth(100).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
