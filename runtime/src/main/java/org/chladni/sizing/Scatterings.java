package org.chladni.sizing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chladni.fitting.Budget;
import org.chladni.flaws.Pit;
import org.chladni.flaws.PolarGrid;
import org.chladni.flaws.Thinning;
import org.chladni.forward.Flaws;
import org.chladni.forward.Rim;
import org.chladni.forward.Scene;
import org.chladni.forward.Solution;
import org.chladni.forward.Solver;
import org.chladni.forward.traces.Scattering;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.routes.Propagation;
import org.chladni.support.Memo;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.support.Require;
import org.chladni.waves.Edge;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlateTheory;

/** The scattering matrices of sketches on one bench, at any frequencies. It keeps the parts that several of them share. */
final class Scatterings {
    /** The solver's errors are then about a thousandth of the defect's wave, which no bench resolves. */
    private static final double TOLERANCE = 1e-2;

    /** Beyond the harmonics that fit round a defect, so many more leave under a hundredth of its wave. */
    private static final int EXTRA_ORDERS = 3;

    /** A defect that needs more harmonics is over seven wavelengths wide, and would take minutes. */
    private static final int MOST_ORDERS = 30;

    /** The width over the length of the slot that shows what an opening does. */
    private static final double SLOT = 0.05;

    private final List<Propagation> waves;
    private final PlateTheory theory;
    private final Budget budget;
    private final Memo<List<Object>, ComplexMatrix> openings = new Memo<>();
    private final Map<Double, List<Medium>> media = new ConcurrentHashMap<>();
    private final Memo<List<Object>, List<ComplexMatrix>> alongs = new Memo<>();
    private final Memo<List<Object>, Rim> rims = new Memo<>();
    private final Memo<List<Object>, PolarGrid> grids = new Memo<>();

    Scatterings(List<Propagation> waves, PlateTheory theory, Budget budget) {
        this.budget = budget;
        this.waves = waves;
        this.theory = theory;
    }

    /** The bench's waves, and then the other one of the plate if the sensors do not hear that. */
    List<Medium> media(double frequency) {
        return media.computeIfAbsent(frequency, f -> {
            Propagation main = waves.get(0);
            Medium first = main.medium(f, theory);

            return List.of(
                    first,
                    waves.size() > 1
                            ? waves.get(1).medium(f, theory)
                            : main.other().medium(f, theory));
        });
    }

    /** For each of the bench's waves, around a defect that reaches so far from its centre. */
    int[] orders(double reach) {
        return waves.stream()
                .mapToInt(wave -> {
                    double phase = reach * wave.wavenumber(wave.band().high());
                    return Require.between(
                            "The number of harmonics around a defect", (int) phase + EXTRA_ORDERS, 0, MOST_ORDERS);
                })
                .toArray();
    }

    /**
     * One block for each two of the bench's waves.
     *
     * @param like a sketch that is nearly the same, which chooses the sizes, so that differences between them are smooth
     */
    List<ComplexMatrix> of(Sketch sketch, Sketch like, double[] frequencies, int[] orders) {
        Shape shape = sketch.along();
        Inside inside = sketch.kind().isThinning()
                ? new Inside.RelativeThickness(sketch.thinning().least())
                : null;
        PolarGrid grid = inside != null && !sketch.isLobed()
                ? grid(shape, like, frequencies[frequencies.length - 1], orders)
                : null;
        List<ComplexMatrix> along = alongs.get(
                Arrays.asList(
                        shape,
                        sketch.kind(),
                        sketch.thinning(),
                        sketch.isRound(),
                        grid,
                        Arrays.toString(frequencies),
                        Arrays.toString(orders)),
                0,
                () -> atEach(
                        frequencies,
                        here -> grid == null
                                ? solved(new Obstacle(shape, sketch.kind().edge(), inside), here, orders)
                                : ofPit(sketch, grid, here, orders)));
        double opening = sketch.value(Sketch.Trait.OPENING);
        List<ComplexMatrix> opened = opening == 0 ? null : atEach(frequencies, here -> opening(sketch, here, orders));
        int first = 2 * orders[0] + 1;
        return IntStream.range(0, frequencies.length)
                .mapToObj(f -> {
                    ComplexMatrix own = opened == null
                            ? along.get(f)
                            : along.get(f).plus(opened.get(f).times(opening));
                    return Scattering.turned(
                            orders.length == 1
                                    ? own
                                    : ComplexMatrix.of(
                                            own.rows(),
                                            own.rows(),
                                            (m, n) -> own.get(m, n)
                                                    .multiply(
                                                            (m < first) == (n < first)
                                                                    ? 1
                                                                    : sketch.value(Sketch.Trait.CONVERSION))),
                            orders,
                            sketch.angle());
                })
                .toList();
    }

    private List<ComplexMatrix> atEach(double[] frequencies, Function<List<Medium>, ComplexMatrix> matrix) {
        return Parallel.map(
                frequencies.length, 1e7, f -> Progress.during(null, () -> matrix.apply(media(frequencies[f]))));
    }

    /** The derivative by a crack's opening, for a straight one of about its length. */
    private ComplexMatrix opening(Sketch crack, List<Medium> here, int[] orders) {
        Edge edge = crack.kind().edge();
        return openings.get(
                List.of(crack.size(), edge, here, Arrays.toString(orders)),
                0,
                () -> solved(new Obstacle(Shapes.ellipse(crack.size(), SLOT * crack.size()), edge), here, orders)
                        .minus(solved(
                                new Obstacle(
                                        Sketch.of(crack.kind(), crack.size()).along(), edge),
                                here,
                                orders))
                        .times(1 / SLOT));
    }

    private ComplexMatrix solved(Obstacle obstacle, List<Medium> here, int[] orders) {
        ComplexMatrix all = null;
        for (int w = 0; w < orders.length; w++) {
            Scene scene = new Scene(here.get(w), List.of(obstacle));
            all = Scattering.diagonal(all, Scattering.of(orders[w], sent -> {
                Solution solution = Solver.sketch(scene, sent, TOLERANCE);
                budget.spend(solution.work());
                return solution;
            }));
        }
        return all;
    }

    private PolarGrid grid(Shape shape, Sketch like, double highest, int[] orders) {
        Medium shortest = Collections.min(media(highest), Comparator.comparingDouble(Medium::wavelength));
        int[] sizes = Flaws.sizes(like.along(), like.thinning(), shortest, TOLERANCE, 1);
        int harmonics = like.isRound() ? Arrays.stream(orders).max().orElseThrow() : sizes[0];
        return grids.get(List.of(shape, harmonics, sizes[1]), 0, () -> new PolarGrid(shape, harmonics, sizes[1]));
    }

    private ComplexMatrix ofPit(Sketch sketch, PolarGrid grid, List<Medium> both, int[] orders) {
        Thinning thinning = sketch.thinning();
        List<Medium> joined = thinning.lopsided() == 0 ? both.subList(0, orders.length) : both;
        Pit pit = new Pit(grid, thinning, joined);
        int[] all = Arrays.copyOf(orders, joined.size());
        int size = Scattering.modes(orders).size();
        budget.spend(2 * Math.pow(pit.largestSystem(), 3) + (sketch.isRound() ? 1e6 : 1e7) * grid.harmonics());
        if (sketch.isRound()) {
            return Scattering.ofRound(pit, grid.shape().equivalentRadius(), joined, all)
                    .block(0, 0, size, size);
        }
        List<Rim> around = joined.stream()
                .map(medium -> rims.get(
                        List.of(grid.shape(), grid.harmonics(), medium),
                        0,
                        () -> new Rim(grid, medium, TOLERANCE, List.of())))
                .toList();
        return Scattering.of(pit, around, joined, all).block(0, 0, size, size);
    }
}
