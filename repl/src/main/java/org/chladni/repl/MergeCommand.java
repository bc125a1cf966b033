package org.chladni.repl;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.chladni.io.shards.Merge;
import org.chladni.support.ChladniException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command chladni merge. */
final class MergeCommand {
    private MergeCommand() {}

    private static CommandSpec command() {
        CommandSpec command = Flags.command("chladni merge")
                .addPositional(PositionalParamSpec.builder()
                        .paramLabel("SHARDS")
                        .arity("0..*")
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .description(
                                "The files that --shard wrote, or their folders. The default is the current folder.")
                        .build())
                .addOption(Flags.option("FILE", "Writes the table here, not where the script saves it.", "--to"))
                .addOption(Flags.option("DIR", "The folder that the shards had as --out.", "--out"))
                .addOption(Flags.option(null, "Writes the table even if rows are missing.", "--partial"))
                .addOption(Flags.option(null, "Prints this help.", "-h", "--help"));
        command.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .description("Joins the shards of a sweep into the table that an unsharded run would save.");
        return command;
    }

    static int run(String[] arguments, Console console) {
        CommandLine.ParseResult flags = Flags.parse(command(), arguments);
        if (flags.hasMatchedOption("--help")) {
            console.print(Flags.usage(command()));
            return 0;
        }
        List<String> places =
                flags.matchedPositionalValue(0, List.of(Objects.requireNonNullElse(Flags.value(flags, "--out"), ".")));
        String target = Flags.value(flags, "--to");
        try {
            for (Path table : Merge.of(
                    places.stream().map(Flags::path).toList(),
                    target == null ? null : Flags.path(target),
                    flags.hasMatchedOption("--partial"),
                    console::warn)) {
                console.print("saved      " + table.normalize() + "\n");
            }
            return 0;
        } catch (ChladniException e) {
            console.report(e, false);
            return 1;
        }
    }
}
