package org.chladni.repl;

import java.util.List;
import java.util.Locale;
import org.chladni.dsl.assist.Prompt;

/** Goes once through the usual work, so that the launcher can put the classes that it loads into a class-data archive. */
final class ArchiveTraining {
    private static final String COMMON_GROOVY = "def rows = [:]; (1..3).each { rows[it] = sqrt(it) ** 2 }\n"
            + "if (rows.size() > 2) { println rows.values().findAll { it > 1 }.collect { it * 2 }.sort().join(' ') }";

    private ArchiveTraining() {}

    /** The argument is a folder to write to. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        Console console = Console.standard();
        System.setProperty("chladni.cache", arguments[0]);
        List<String> scripts = List.of(
                "obstacle star(r: 1, a: 0.3, n: 5); measure on circle(2), points 40; noise 0.05; reconstruct with tikhonov(auto)",
                "obstacle peanut(); wavenumber 3; noise 0.05, seed 2; refine; save 'a.csv'; save image, to 'a.npy'; save data, to 'a.npz'; plot boundary",
                "def size = 1.5.m / 2; def twice(x) { 2 * x }; obstacle polar { t -> size + 0.1 * cos(twice(t)) }.at(0, 0.1), edge free\n"
                        + "table = sweep(seed: 1..2, noise: [0.1]) { [mean: reconstruct.mean] }; save 'a.csv'; for (row in table) { println \"$row\" }",
                "load 'a.npz'; w = reconstruct method linearSampling, grid 20; printf '%f%n', w.at(0, 0); save data, to 'b.csv'; load 'b.csv'; status",
                "waves acoustic; obstacle crack([[-0.4, 0], [0.4, 0.1]]); measure on circle(2), points 12; noise 0.2; refine from crack([[-0.4, 0], [0.4, 0.1]]); save 'c.csv'",
                "plate aluminium, thickness 2.mm, shape rectangle(0.3, 0.3); measure on circle(90.mm), points 5; pulse toneBurst(40.kHz)\n"
                        + "obstacle disk(5.mm).at(20.mm, 10.mm), edge free; noise 1%; traces rate 400.kHz, samples 130; save 't.npz'; load 't.npz'; locate",
                COMMON_GROOVY, // Compiled,
                COMMON_GROOVY); // and then read from the cache.
        for (String script : scripts) {
            if (Main.run(new String[] {"--out", arguments[0], "-D", "n=1", "-e", script}, console) != 0) {
                System.exit(1);
            }
        }
        Prompt.colours(scripts.get(0));
        System.exit(0);
    }
}
