package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.flaws.Pit;
import org.chladni.flaws.PolarGrid;
import org.chladni.flaws.Thinning;
import org.chladni.forward.traces.Scattering;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.testing.Oracles;
import org.chladni.waves.Incident;
import org.chladni.waves.Inside;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pits against inclusions, and against round defects in 3-D elasticity. */
class PitTest {
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 0.003);
    private static final Shape OVAL = Shapes.ellipse(0.012, 0.008).rotated(0.4).at(0.002, 0);

    private static Medium medium(boolean thick, LambMode mode) {
        return (thick ? PlateTheory.MINDLIN : PlateTheory.KIRCHHOFF)
                .atFrequency(PLATE, mode == LambMode.S0 ? 150e3 : 40e3, mode);
    }

    private static Solution solved(Medium medium, Inside.Filling filling) {
        return Solver.solve(
                new Scene(medium, List.of(Obstacle.inclusion(OVAL, filling))),
                Incident.pointSource(0.03, 0.01),
                SolverOptions.AUTOMATIC);
    }

    /** The two share the theory outside, and nothing within. */
    @ParameterizedTest
    @CsvSource({"false, A0", "true, A0", "true, S0"})
    void aFlatPitIsAnInclusionInsideAndOut(boolean thick, LambMode mode) {
        // Within, a reading of S0 is scaled by the plate's wavenumber in a pit, and by its own in an inclusion.
        List<Point> points = List.of(
                        new Point(0.001, 0.002), new Point(-0.003, -0.004), new Point(0, 0.02), new Point(-0.05, 0))
                .subList(mode == LambMode.S0 ? 2 : 0, 4);
        Solution pit = solved(medium(thick, mode), new Inside.Pit(0.0015, 0, 1e-12));
        assertThat(pit.accuracy().doubts()).isEmpty();
        assertThat(Oracles.error(
                        pit.displacement(points, false),
                        solved(medium(thick, mode), Inside.Patch.ofThickness(0.0015))
                                .displacement(points, false)))
                .isLessThan(1e-5);
    }

    @Test
    void aHingeLetsTheFloorTurnButNotPart() {
        Frame rim = OVAL.frame(1);
        List<Point> sides = DoubleStream.of(-1e-7, 1e-7)
                .mapToObj(gap -> rim.point().plus(rim.normal().times(gap)))
                .toList();
        ComplexMatrix field =
                solved(medium(true, LambMode.A0), new Inside.Pit(0.0012, 0, 1)).displacement(sides, true);
        assertThat(field.get(0, 0).divide(field.get(1, 0)).subtract(1).abs()).isLessThan(2e-3);
    }

    /**
     * The errors are plate theory's own, and are the bounds that the manual gives. A sphere's cap is nearly a parabola, and
     * cos² nearly has the power 2.4. A floor with a quarter of the wall rings, and is left out.
     */
    @Test
    void roundPitsScatterAsInThreeDimensions() {
        Map<List<String>, List<String[]>> scenes = Oracles.rows("pits.csv").stream()
                .filter(row -> !row[0].equals("hole")
                        && Double.parseDouble(row[3]) < 0.75
                        && (row[0].equals("flat") || Double.parseDouble(row[2]) >= 30))
                .collect(Collectors.groupingBy(row -> List.of(row).subList(0, 7)));
        assertThat(scenes).hasSize(16);
        scenes.forEach((scene, rows) -> {
            Plate plate = new Plate(
                    scene.get(4).equals("steel") ? Material.STEEL : Material.ALUMINIUM,
                    Double.parseDouble(scene.get(5)) / 1000);
            List<Medium> media = Stream.of(LambMode.values())
                    .map(mode -> PlateTheory.MINDLIN.atFrequency(plate, 1000 * Double.parseDouble(scene.get(6)), mode))
                    .toList();
            boolean lopsided = scene.get(1).equals("1");
            double power = Map.of("flat", 0.0, "cap", 1.0, "cosine", 2.4).get(scene.get(0));
            Thinning thinning = new Thinning(
                    1 - Double.parseDouble(scene.get(3)),
                    power,
                    2,
                    power > 0 ? 0 : lopsided ? 1 : 0.5,
                    lopsided ? 1 : 0);
            double radius = Double.parseDouble(scene.get(2)) / 2000;
            int top = rows.size() - 1;
            ComplexMatrix found = Scattering.ofRound(
                    new Pit(new PolarGrid(Shapes.disk(radius), top, 16), thinning, media), radius, media, new int[] {
                        top, 0
                    });
            ComplexMatrix exact = ComplexMatrix.of(
                    rows.size(),
                    1,
                    (m, j) -> new Complex(Double.parseDouble(rows.get(m)[9]), Double.parseDouble(rows.get(m)[10])));
            ComplexMatrix error = exact.minus(ComplexMatrix.of(
                    rows.size(), 1, (m, j) -> found.get(top + m, top - m).multiply(m % 2 == 0 ? 1 : -1)));
            assertThat(error.frobeniusNorm() / exact.frobeniusNorm())
                    .as(scene.toString())
                    .isLessThan(0.05);
        });
    }

    @Test
    void polesAroundARoundPitGiveWhatItsSeriesDoes() {
        List<Medium> media =
                List.of(medium(true, LambMode.A0), PlateTheory.MINDLIN.atFrequency(PLATE, 40e3, LambMode.S0));
        PolarGrid grid = new PolarGrid(Shapes.disk(0.008), 11, 10);
        Pit pit = new Pit(grid, new Thinning(0.4, 0, 2, 1, 1), media);
        int[] orders = {11, 8};
        ComplexMatrix series = Scattering.ofRound(pit, 0.008, media, orders);
        assertThat(Oracles.error(
                        Scattering.of(
                                pit,
                                media.stream()
                                        .map(medium -> new Rim(grid, medium, 1e-8, List.of()))
                                        .toList(),
                                media,
                                orders),
                        series))
                .isLessThan(1e-6);
        assertThat(Oracles.error(series, series.transpose())).isLessThan(1e-9);
    }

    @Test
    void badPitsAreRefused() {
        Shape hook = Shapes.curve(t -> Point.polar(0.008 + 0.002 * Math.cos(t), 2.3 * Math.sin(t)));
        assertThatThrownBy(() -> Solver.solve(
                        new Scene(
                                medium(true, LambMode.A0),
                                List.of(Obstacle.inclusion(hook, new Inside.Pit(0.001, 1, 0)))),
                        Incident.planeWave(0),
                        SolverOptions.AUTOMATIC))
                .hasMessageContaining("cannot be seen from its centre");
        assertThatThrownBy(() -> new Inside.Pit(0.001, -1, 0)).hasMessageContaining("profile");
        assertThatThrownBy(() -> solved(Medium.acoustic(100), new Inside.Pit(0.001, 1, 0)))
                .hasMessageContaining("piece of plate");
    }
}
