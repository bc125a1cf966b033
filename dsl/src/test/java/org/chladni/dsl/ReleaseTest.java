package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chladni.io.shards.Merge;
import org.chladni.io.shards.Shard;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each release promised: its Java signatures, the numbers of its scripts and its shard files. All were recorded with that release. */
class ReleaseTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    /** The solver's own tolerance is 1e-6 on the boundary, which leaves the data right to about this. */
    private static final double SOLVED = 1e-7;
    /** A fit ends when its steps are small beside its band, so another order of sums may stop it a little elsewhere. */
    private static final double FITTED = 1e-3;

    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "11526b9"})
    void everySignatureIsStillThereAndNoInterfaceAsksForMore(String release)
            throws IOException, ClassNotFoundException {
        Map<String, List<String>> released =
                Files.readAllLines(RELEASED.resolve("signatures-" + release + ".txt")).stream()
                        .collect(Collectors.groupingBy(line -> line.substring(0, line.indexOf(':'))));
        assertThat(released).containsKeys("experiment.Experiment", "experiment.Boundary", "refine.FittedCurve");
        for (Map.Entry<String, List<String>> type : released.entrySet()) {
            Set<String> present = Signatures.of(type.getKey());
            assertThat(present).containsAll(type.getValue());
            if (type.getValue().contains(type.getKey() + ": can be extended")) {
                assertThat(type.getValue())
                        .containsAll(present.stream()
                                .filter(line -> line.contains(": must implement"))
                                .toList());
            }
        }
    }

    /** Each script ends in a list of numbers, of which the last few may come from a fit. */
    @ParameterizedTest
    @CsvSource({"card, 3", "edges, 0", "indicators, 0", "plate, 4", "study, 0", "thick, 2", "algebra, 0"})
    void scriptsGiveTheSameNumbers(String name, int fitted) throws IOException {
        List<String> expected = Files.readAllLines(RELEASED.resolve("scripts/" + name + ".txt"));
        List<?> numbers = (List<?>) Chladni.run(RELEASED.resolve("scripts/" + name + ".chl"), Map.of(), out)
                .value();
        assertThat(numbers).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            double released = Double.parseDouble(expected.get(i));
            double tolerance = i < expected.size() - fitted ? SOLVED : FITTED;
            assertThat(((Number) numbers.get(i)).doubleValue())
                    .as("number " + i)
                    .isCloseTo(released, within(tolerance * Math.abs(released)));
        }
    }

    /**
     * What is estimated from traces may improve, so it is held only to what matters on a bench. Each script ends in a map,
     * and each line of its record is a name, the released value and, unless that must stay exactly, "± tolerance".
     */
    @ParameterizedTest
    @ValueSource(strings = {"bench", "planned"})
    void scriptsOfTracesFindTheSameDefects(String name) throws IOException {
        Scripts.copyBench(out);
        Path script = Files.copy(RELEASED.resolve("scripts/" + name + ".chl"), out.resolve(name + ".chl"));
        Map<?, ?> found = (Map<?, ?>) Chladni.run(script, Map.of(), out).value();
        List<String> expected = Files.readAllLines(RELEASED.resolve("scripts/" + name + ".txt"));
        assertThat(found).hasSameSizeAs(expected);
        for (String line : expected) {
            String[] cells = line.split(" ± | ", -1);
            Object value = found.get(cells[0]);
            if (cells.length == 2) {
                assertThat(value).as(cells[0]).hasToString(cells[1]);
            } else {
                assertThat(((Number) value).doubleValue())
                        .as(cells[0])
                        .isCloseTo(Double.parseDouble(cells[1]), within(Double.parseDouble(cells[2])));
            }
        }
    }

    /** The folders hold files of format 1, and of format 2 with the checksum of a file that the script read. */
    @ParameterizedTest
    @ValueSource(strings = {"shards", "shards-2"})
    void shardsResumeAndMerge(String folder) throws IOException {
        Path released = RELEASED.resolve(folder);
        for (String name : List.of("sweep-1.shard-1-of-2.csv", "sweep-1.shard-2-of-2.csv")) {
            Files.copy(released.resolve(name), out.resolve(name));
        }
        Scripts.Listener host = new Scripts.Listener();
        Interpreter interpreter = new Interpreter(host, out);
        interpreter.shard(new Shard(2, 2));
        interpreter.run(released.resolve("study.chl"));
        assertThat(host.take()).contains("2 rows taken from an earlier run");
        Merge.of(List.of(out), null, false, host::warn);
        assertThat(host.take()).isEmpty();
        assertThat(out.resolve("study.csv")).hasSameTextualContentAs(released.resolve("study.csv"));
    }
}
