package org.chladni.repl;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chladni.dsl.syntax.Literals;
import org.chladni.dsl.syntax.Units;
import org.chladni.dsl.values.TypedNumber;
import org.chladni.io.shards.Shard;
import org.chladni.support.Build;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What the command line asks for.
 *
 * @param script null if none is named
 * @param threads 0 for all cores
 * @param shard null for whole sweeps
 * @param message the help or the version, if that is all that is wanted; else null
 */
record Options(
        Path script,
        List<String> statements,
        Map<String, Object> variables,
        Path out,
        boolean headless,
        boolean watch,
        int threads,
        Shard shard,
        boolean debug,
        String message) {
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(?:\\.([A-Za-z]+))?");

    private static CommandSpec command() {
        CommandSpec command = Flags.command("chladni")
                .addPositional(PositionalParamSpec.builder()
                        .paramLabel("SCRIPT")
                        .arity("0..1")
                        .type(String.class)
                        .description(
                                "A script file. Without one or -e, the REPL starts; a pipe on standard input is run as a script.")
                        .build())
                .addOption(Flags.option("STATEMENTS", "Runs these statements, after the script if there is one.", "-e"))
                .addOption(Flags.option(
                        "NAME=VALUE",
                        "Sets a variable to a number, true, false, a list in brackets or else text.",
                        "-D"))
                .addOption(Flags.option("DIR", "Writes files relative to this folder, not the current one.", "--out"))
                .addOption(Flags.option(
                        null, "Runs the script again whenever it or a file that it read is saved.", "--watch"))
                .addOption(Flags.option(null, "Writes pictures to files even if there is a display.", "--headless"))
                .addOption(
                        Flags.option("N", "Uses this many threads, not all cores. Results are the same.", "--threads"))
                .addOption(Flags.option(
                        "K/N", "Runs share K of N of each sweep, from 1, and resumes it if it was killed.", "--shard"))
                .addOption(Flags.option(null, "Adds the stack trace to errors.", "--debug"))
                .addOption(Flags.option(null, "Prints the version.", "--version"))
                .addOption(Flags.option(null, "Prints this help.", "-h", "--help"));
        command.usageMessage()
                .sortOptions(false)
                .customSynopsis(
                        "chladni [OPTIONS] [SCRIPT]",
                        "       chladni merge [--to FILE] [--partial] [SHARDS...]",
                        "       chladni kernel --install [--prefix DIR]")
                .description("Inverse wave scattering in thin plates.")
                .footer(
                        "%nFor example: chladni -e 'obstacle star(); noise 0.05; reconstruct'",
                        "Scripts are programs, and run with your rights.");
        return command;
    }

    static Options parse(String[] arguments) {
        CommandLine.ParseResult flags = Flags.parse(command(), arguments);
        Map<String, Object> variables = new LinkedHashMap<>();
        for (String definition : Flags.values(flags, "-D")) {
            String[] parts = definition.split("=", 2);
            if (parts.length < 2 || !parts[0].matches("[\\p{L}_][\\p{L}\\d_]*")) {
                throw new UsageError(
                        "-D takes name=value, with a name of letters and digits, but has " + definition + ".");
            }
            variables.put(parts[0], value(parts[1]));
        }
        String script = flags.matchedPositionalValue(0, null);
        String threads = Flags.value(flags, "--threads");
        if (threads != null
                && (!threads.matches("[1-9]\\d{0,3}") || Integer.parseInt(threads) > Parallel.MOST_THREADS)) {
            throw new UsageError(
                    "--threads takes a whole number from 1 to " + Parallel.MOST_THREADS + ", but has " + threads + ".");
        }
        String message = flags.hasMatchedOption("--help")
                ? Flags.usage(command())
                : flags.hasMatchedOption("--version") ? "Chladni " + Build.version() + "\n" : null;
        boolean watch = flags.hasMatchedOption("--watch");
        if (watch && message == null && (script == null || script.equals("-"))) {
            throw new UsageError("--watch needs a script file, as in chladni --watch study.chl.");
        }
        if (watch && flags.hasMatchedOption("--shard")) {
            throw new UsageError(
                    "--watch cannot go with --shard, whose rows belong to one version of a script. Leave one of them out.");
        }
        return new Options(
                script == null || script.equals("-") ? null : Flags.path(script),
                Flags.values(flags, "-e"),
                variables,
                Flags.path(Objects.requireNonNullElse(Flags.value(flags, "--out"), "")),
                flags.hasMatchedOption("--headless"),
                watch,
                threads == null ? 0 : Integer.parseInt(threads),
                shard(Flags.value(flags, "--shard")),
                flags.hasMatchedOption("--debug"),
                message);
    }

    private static Shard shard(String text) {
        Matcher parts =
                text == null ? null : Pattern.compile("(\\d{1,7})/(\\d{1,7})").matcher(text);
        try {
            if (parts == null || parts.matches()) {
                return parts == null
                        ? null
                        : new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            }
        } catch (ChladniException e) {
            throw new UsageError(e.getMessage());
        }
        throw new UsageError("--shard takes K/N, as in 3/8 for the third of eight shares, but has " + text + ".");
    }

    /** Reads a value without running anything. */
    private static Object value(String text) {
        String bare = text.strip();
        Matcher number = NUMBER.matcher(bare);
        if (bare.matches("[-+]?\\d{1,18}")) {
            long whole = Long.parseLong(bare);
            return TypedNumber.of(bare, whole == (int) whole ? (Number) (int) whole : (Number) whole);
        }
        if (number.matches() && (number.group(2) == null || Units.NAMES.contains(number.group(2)))) {
            double plain = Double.parseDouble(number.group(1));
            return number.group(2) == null
                    ? TypedNumber.of(bare, plain)
                    : (Object) Units.convert(plain, number.group(2));
        }
        if (bare.matches("[-+]?\\d+(\\.\\d+)?%")) {
            return Literals.percent(bare.substring(0, bare.length() - 1));
        }
        if (bare.matches("\\[[^\\[\\]]*]")) {
            return Arrays.stream(bare.substring(1, bare.length() - 1).split(",", -1))
                    .filter(item -> !item.isBlank())
                    .map(item -> value(item.strip()))
                    .toList();
        }
        return bare.equals("true") || bare.equals("false")
                ? Boolean.valueOf(bare)
                : bare.matches("\".*\"|'.*'") ? bare.substring(1, bare.length() - 1) : text;
    }
}
