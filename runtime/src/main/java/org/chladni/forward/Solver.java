package org.chladni.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.spine.LineSources;
import org.chladni.spine.Lining;
import org.chladni.spine.Spine;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Progress;
import org.chladni.support.Require;
import org.chladni.support.Text;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Probes;

/**
 * The method of fundamental solutions. Sources inside each obstacle are fitted to the edge conditions by least squares,
 * and are added where the residual between the nodes is still too large.
 */
public final class Solver {
    /** A sketch may also have this many sources for each half wavelength of edge. */
    private static final double SKETCHED_PER_HALF_WAVE = 3;

    /** A sketch may also have this many sources for each obstacle. */
    private static final double SKETCHED_PER_OBSTACLE = 40;

    /** Below this residual a stall is probably due to rounding error, and the solver gives up one attempt sooner. */
    private static final double NEAR_ROUNDING = 1e-9;

    /** The solver gives up after this many attempts in a row that fail to halve the residual. */
    private static final int MOST_STALLS = 3;

    /** The message offers to accept a residual only below this. */
    private static final double WORTH_OFFERING = 0.1;

    /** If the default tolerance is missed, a residual below this is a warning and one above it an error. */
    private static final double STILL_USEFUL = 1e-3;

    /** A sketch may have this many sources for each unit of effort: about three times what a five-armed star needs. */
    private static final int MOST_SKETCHED = 30;

    /** Beside the scattered field the residual may be this many tolerances, since data are about so much more accurate than it. */
    private static final double WEAK = 100;

    /** About the least residual that rounding error allows. */
    private static final double FINEST = 1e-13;

    /** The points on each edge at which the scattered field is compared with the incident one. */
    private static final int STRENGTH_POINTS = 7;

    /** Obstacles whose length is this many widths get line sources. Below it the ordinary poles are few enough. */
    private static final double SLENDER = 12;
    /** A sketch is repeated so often that it takes line sources sooner. */
    public static final double SLENDER_IN_SKETCH = 6;

    /** The points of a neighbour's edge from which its distance to a spine is judged. */
    private static final int NEIGHBOUR_POINTS = 16;

    /** Line sources are given up once they need this share of the nodes that poles would, since each node costs more. */
    private static final double WORTH_LINES = 0.7;
    /** Meanwhile the sources of the other obstacles may grow by this factor. */
    private static final double OTHERS_GROWTH = 4;
    /** The data of a crack with a free edge err by up to this many residuals, so line sources aim that much lower. */
    private static final double LINE_MARGIN = 30;
    /** A sketch with line sources may miss its tolerance by this factor, as an unchecked one may too. */
    private static final double SKETCH_SLACK = 3;

    /** Of many edges, at most this many are compared. */
    private static final int STRENGTH_EDGES = 32;

    /** Coupled obstacles start with the sources for this share of the tolerance: those cost little, and a second attempt much. */
    private static final double AMPLE = 0.1;

    private final Scene scene;
    private final Medium medium;
    private final Incident incident;
    private final List<Scatterer> scatterers = new ArrayList<>();

    /** Given each obstacle's sources and the number of incident fields, whether to solve obstacle by obstacle. */
    private final BiPredicate<double[], Integer> couples;

    private Solver(Scene scene, Incident incident) {
        this(scene, incident, Crowd::isCheaper);
    }

    private Solver(Scene scene, Incident incident, BiPredicate<double[], Integer> couples) {
        this.couples = couples;
        this.scene = scene;
        this.medium = scene.medium();
        this.incident = incident;
        for (Obstacle obstacle : scene.obstacles()) {
            scatterers.add(Scatterer.of(obstacle, medium));
        }
    }

    private record Attempt(Solution solution, List<Spacing> spacings, Misfit misfit) {
        double residual() {
            return solution.accuracy().residual();
        }
    }

    public static Solution solve(Scene scene, Incident incident, SolverOptions options) {
        return solve(scene, incident, options, Crowd::isCheaper);
    }

    static Solution solve(
            Scene scene, Incident incident, SolverOptions options, BiPredicate<double[], Integer> couples) {
        scene.requireClearOf(incident.positions());
        if (scene.obstacles().stream().anyMatch(Obstacle::isPoint)) {
            return PointMasses.solve(scene, incident, (bodies, sent) -> solve(bodies, sent, options, couples));
        }
        Solver solver = new Solver(scene, incident, couples);
        List<Spacing> spacings = solver.firstSpacings(options.target());
        return solver.besideScattered(
                options.sources() == 0 ? solver.adapt(spacings, options) : solver.withFixedSize(spacings, options),
                options);
    }

    /**
     * The residual is relative to the incident field, and can drown a scattered field that is far weaker. Such a scene is
     * solved again to a tolerance that much finer, as far as rounding error allows.
     */
    private Solution besideScattered(Solution first, SolverOptions options) {
        double acceptable = WEAK * options.target();
        double strength = strength(first);
        if (!first.accuracy().warnings().isEmpty() || first.accuracy().residual() <= acceptable * strength) {
            return first;
        }
        Solution best = first;
        double finer = Math.max(FINEST, acceptable * strength);
        Optional<Attempt> again =
                options.sources() == 0 ? closestOfBoth(firstSpacings(finer), finer) : Optional.empty();
        if (again.isPresent()) {
            Solution second = again.get().solution;
            best = second.accuracy().residual() < first.accuracy().residual() / 2 ? second : first;
            strength = strength(best);
        }
        double residual = best.accuracy().residual();
        return residual <= Math.max(STILL_USEFUL, acceptable) * strength
                ? best
                : best.withWarning("At wavenumber " + Text.number(medium.wavenumber())
                        + " the scattered field is only " + Text.number(strength, 2)
                        + " of the incident one, so beside it the solver's residual of " + Text.number(residual, 2)
                        + " is not small, and the result may be inaccurate. Check the units, or raise the wavenumber.");
    }

    /** The scattered displacement on the edges over the incident one, for the incident field that is scattered least. */
    private double strength(Solution solution) {
        List<Point> points = new ArrayList<>();
        List<Shape> shapes = scene.shapes();
        for (int o = 0; o < shapes.size(); o += 1 + shapes.size() / STRENGTH_EDGES) {
            points.addAll(shapes.get(o).points(STRENGTH_POINTS));
        }
        Probes edges = Probes.values(medium, points);
        double[] scattered = solution.scattered(edges).columnSquares();
        double[] sent = incident.at(medium, edges).columnSquares();
        double least = 1;
        for (int j = 0; j < sent.length; j++) {
            least = scattered[j] < least * sent[j] ? scattered[j] / sent[j] : least;
        }
        return Math.sqrt(least);
    }

    /**
     * One solve of the size that usually meets a tolerance, with no check of its residual. It is for the inner loop of
     * a fit, where any error shows as misfit. Only line sources are checked, since their size is harder to foresee.
     */
    public static Solution sketch(Scene scene, Incident incident, double tolerance) {
        scene.requireClearOf(incident.positions());
        Solver solver = new Solver(scene, incident);
        List<Spacing> spacings = solver.firstSpacings(tolerance);
        double most = MOST_SKETCHED * spacings.get(0).effort
                + SKETCHED_PER_HALF_WAVE * scene.medium().wavenumber() * solver.edgeLength() / Math.PI
                + SKETCHED_PER_OBSTACLE * spacings.size();
        Optional<Attempt> lined = solver.closestOfLines(
                        solver.withLines(spacings, tolerance, SLENDER_IN_SKETCH),
                        spacings,
                        SKETCH_SLACK * tolerance,
                        most)
                .filter(attempt -> attempt.residual() <= SKETCH_SLACK * tolerance);
        if (lined.isPresent()) {
            return lined.get().solution;
        }
        if (IntStream.of(counts(spacings)).sum() > most) {
            throw new ChladniException(
                    "The edges are too sharp or too close together for a quick, unchecked solve. Use the full solver.");
        }
        return solver.fit(spacings, counts(spacings), List.of());
    }

    private List<Spacing> firstSpacings(double tolerance) {
        List<Spacing> spacings = new ArrayList<>();
        List<Shape> crossed = scatterers.stream()
                .filter(each -> each.inner().isPresent())
                .map(Scatterer::shape)
                .toList();
        for (LocalScale scale : LocalScale.of(scene.shapes(), incident.positions(), crossed::contains)) {
            Scatterer own = scatterers.get(spacings.size());
            spacings.add(Spacing.of(
                    scale,
                    Stream.concat(Stream.of(medium), own.inner().stream()).toList(),
                    own.effort(tolerance)));
        }
        return spacings;
    }

    /** Adds sources where the residual is too large, until it meets the tolerance or stops falling. */
    private Solution adapt(List<Spacing> first, SolverOptions options) {
        double tolerance = options.target();
        Optional<Attempt> closest = closestOfBoth(first, tolerance);
        if (closest.isEmpty()) {
            throw new ChladniException("This scene needs about " + Text.number(needed(first), 2)
                    + " sources, and the limit is "
                    + Limits.SOURCES
                    + (first.size() > 1
                            ? ", or " + Limits.COUPLED_SOURCES + " if they are shared among many small obstacles"
                            : "")
                    + ". Its edges are " + Text.number(edgeLength() / medium.wavelength(), 2)
                    + " wavelengths long. Check"
                    + " the units, lower the wavenumber, round sharp corners, widen narrow gaps or raise the solver tolerance."
                    + (medium.isThick()
                            ? " If the plate is very thin beside the obstacle, say theory kirchhoff."
                            : ""));
        }
        Attempt best = closest.get();
        if (best.residual() <= tolerance) {
            return best.solution;
        }
        String report = "The solver reached a " + best.solution.accuracy() + ", short of the tolerance "
                + Text.number(tolerance)
                + "; the misfit is largest near " + best.misfit.worstPlace() + ". Round the edge or widen the gap there"
                + (best.residual() < WORTH_OFFERING
                        ? ", or accept this with: solver tolerance "
                                + Text.number(Math.pow(10, Math.ceil(Math.log10(2 * best.residual()))), 1)
                        : "")
                + ".";
        if (options.tolerance() != 0 || !(best.residual() < STILL_USEFUL)) {
            throw new ChladniException(report);
        }
        return best.solution.withWarning(report);
    }

    /** Line sources where they reach the tolerance, and otherwise the better of them and poles. Empty if neither is of use. */
    private Optional<Attempt> closestOfBoth(List<Spacing> first, double tolerance) {
        Optional<Attempt> lined = closestOfLines(withLines(first, tolerance, SLENDER), first, tolerance, Limits.SOURCES)
                .map(attempt -> withMargin(attempt, tolerance));
        if (!isWithinLimits(first)
                || lined.filter(attempt -> attempt.residual() <= tolerance).isPresent()) {
            return lined;
        }
        Attempt plain = closestOfPoles(first, tolerance);
        return lined.filter(attempt -> attempt.residual() < plain.residual()).or(() -> Optional.of(plain));
    }

    /** One more attempt for line sources without caps that meet the tolerance only narrowly. It is cheap. */
    private Attempt withMargin(Attempt attempt, double tolerance) {
        List<Spacing> finer = new ArrayList<>();
        for (Spacing own : attempt.spacings) {
            boolean narrowly = own.lining != null
                    && !own.lining.hasCaps()
                    && attempt.misfit.largest(finer.size()) > tolerance / LINE_MARGIN;
            finer.add(narrowly ? own.with(own.lining.withMoreModes()) : own);
        }
        if (attempt.residual() > tolerance || finer.equals(attempt.spacings) || needed(finer) > Limits.SOURCES) {
            return attempt;
        }
        Attempt next = attempt(finer, counts(finer), List.of());
        return next.residual() <= tolerance ? next : attempt;
    }

    /** The spacings with line sources for each slender obstacle that has a spine. */
    private List<Spacing> withLines(List<Spacing> plain, double tolerance, double leastAspect) {
        List<Spacing> spacings = new ArrayList<>(plain);
        for (int o = 0; o < plain.size(); o++) {
            Scatterer own = scatterers.get(o);
            if (own.inner().isEmpty() && Spine.aspect(own.shape()) >= leastAspect) {
                List<Point> near = new ArrayList<>(incident.positions());
                scene.shapes().stream()
                        .filter(other -> !other.equals(own.shape()))
                        .forEach(other -> near.addAll(other.points(NEIGHBOUR_POINTS)));
                LocalScale scale = plain.get(o).scale;
                spacings.set(
                        o,
                        Lining.of(own.shape(), scale.frames, scale.length, medium, own.order(), tolerance, near)
                                .map(plain.get(o)::with)
                                .orElse(plain.get(o)));
            }
        }
        return spacings;
    }

    /** The closest fit with line sources. Empty if there are none, or they save too little beside the plain poles. */
    private Optional<Attempt> closestOfLines(List<Spacing> lined, List<Spacing> plain, double tolerance, double limit) {
        double most = 0;
        for (int o = 0; o < plain.size(); o++) {
            // The other obstacles may need more sources than at first, whichever way is taken.
            most += plain.get(o).sources() * (lined.get(o).lining == null ? OTHERS_GROWTH : WORTH_LINES);
        }
        most = Math.min(limit, most);
        return lined.equals(plain) || !(needed(lined) <= most)
                ? Optional.empty()
                : Optional.of(refined(lined, tolerance, false, most));
    }

    private boolean couples(double[] sources) {
        return sources.length > 1
                && couples.test(
                        sources,
                        incident.at(
                                        medium,
                                        Probes.values(
                                                medium, scene.shapes().get(0).points(1)))
                                .columns());
    }

    /** Obstacle by obstacle if that is cheaper, and as one system otherwise or if that misses the tolerance. */
    private Attempt closestOfPoles(List<Spacing> first, double tolerance) {

        Attempt coupled = null;
        if (couples(sources(first))) {
            List<Spacing> ample = firstSpacings(AMPLE * tolerance);
            boolean tooLargeForOne = needed(first) > Limits.SOURCES;
            try {
                coupled =
                        refined(Crowd.admits(sources(ample)) ? ample : first, tolerance, true, Limits.COUPLED_SOURCES);
            } catch (ChladniException crowded) {
                if (tooLargeForOne) {
                    throw crowded;
                }
            }
            if (tooLargeForOne || (coupled != null && coupled.residual() <= tolerance)) {
                return coupled;
            }
        }
        Attempt whole = refined(first, tolerance, false, Limits.SOURCES);
        return coupled != null && coupled.residual() < whole.residual() ? coupled : whole;
    }

    /** Adds sources where the residual is too large, until it meets the tolerance or stops falling. */
    private Attempt refined(List<Spacing> first, double tolerance, boolean coupled, double mostSources) {
        double precision = tolerance;
        Attempt latest = coupled ? coupled(first, counts(first), precision) : attempt(first, counts(first), List.of());
        Attempt best = latest;
        int stalls = 0;
        while (!(best.residual() <= tolerance)
                && stalls < (best.residual() < NEAR_ROUNDING ? MOST_STALLS - 1 : MOST_STALLS)) {
            List<Spacing> finer = latest.misfit.finer(latest.spacings, tolerance);
            if (needed(finer) > mostSources || (coupled && !Crowd.admits(sources(finer)))) {
                break;
            }
            // The miss may also lie in the coupling.
            precision = Math.max(FINEST, precision / 10);
            latest = coupled ? coupled(finer, counts(finer), precision) : attempt(finer, counts(finer), List.of());
            stalls = latest.residual() < best.residual() / 2 ? 0 : stalls + 1;
            best = latest.residual() < best.residual() ? latest : best;
            // Caps that gain nothing on so small a residual have met the rounding error at the tips, and larger ones
            // are slow.
            if (stalls > 0
                    && best.residual() < STILL_USEFUL
                    && finer.stream().anyMatch(each -> each.lining != null && each.lining.hasCaps())) {
                break;
            }
        }
        return best;
    }

    private Solution withFixedSize(List<Spacing> spacings, SolverOptions options) {
        boolean coupled =
                options.contraction().isEmpty() && couples(Kernels.of(spacings.size(), o -> options.sources()));
        if (!coupled) {
            Require.between(
                    "The number of sources in all obstacles",
                    (long) options.sources() * spacings.size(),
                    1,
                    Limits.SOURCES);
        }
        int[] counts = new int[spacings.size()];
        Arrays.fill(counts, options.sources());
        Attempt attempt = coupled
                ? coupled(spacings, counts, options.target())
                : attempt(spacings, counts, options.contraction());
        if (!Double.isFinite(attempt.residual())) {
            throw new ChladniException(
                    "The solver failed with " + options + ". Let it choose its own sizes with: solver tolerance 1e-6.");
        }
        return attempt.residual() <= options.target()
                ? attempt.solution
                : attempt.solution.withWarning(
                        "With " + options + " the boundary residual is " + Text.number(attempt.residual(), 2)
                                + ", above the tolerance " + Text.number(options.target())
                                + ". Let the solver choose with: solver tolerance "
                                + Text.number(options.target()) + ".");
    }

    private Attempt attempt(List<Spacing> spacings, int[] counts, List<Double> contraction) {
        Solution solution = fit(spacings, counts, contraction);
        Collocation between =
                new Collocation(medium, scatterers, spacings, counts, Collocation.BETWEEN, !contraction.isEmpty());
        return checked(solution, spacings, between, Equations.response(solution, between));
    }

    private Attempt coupled(List<Spacing> spacings, int[] counts, double precision) {
        Crowd crowd = new Crowd(scatterers, spacings, counts, incident, precision);
        Collocation between = new Collocation(medium, scatterers, spacings, counts, Collocation.BETWEEN, false);
        return checked(crowd.solution(), spacings, between, crowd.response(between));
    }

    private Attempt checked(Solution solution, List<Spacing> spacings, Collocation between, ComplexMatrix response) {
        Misfit misfit = new Misfit(between, incident.at(medium, between.probes), response);

        return new Attempt(
                solution.with(new Accuracy(misfit.largest(), solution.accuracy().sources(), List.of())),
                spacings,
                misfit);
    }

    /** The residual is not known yet, and so NaN. */
    private Solution fit(List<Spacing> spacings, int[] counts, List<Double> contraction) {
        Progress.report("Solving", 0);
        List<List<List<Point>>> unknowns = new ArrayList<>();
        for (int o = 0; o < counts.length; o++) {
            unknowns.add(scatterers.get(o).unknowns(spacings.get(o), counts[o], contraction));
        }
        Collocation nodes =
                new Collocation(medium, scatterers, spacings, counts, Collocation.FITTED, !contraction.isEmpty());
        Map<Integer, Basis> inner = new TreeMap<>();
        for (int o : nodes.inclusions()) {
            Medium own = scatterers.get(o).inner().orElseThrow();
            inner.put(o, new Basis(own, spacings.get(o).poles(own, counts[o], Spacing.OUTSIDE)));
        }
        List<LineSources> lines = spacings.stream()
                .filter(each -> each.lining != null)
                .map(each -> each.lining.lines())
                .toList();
        return Equations.solve(Basis.of(medium, unknowns).with(lines), inner, nodes, incident);
    }

    private static int[] counts(List<Spacing> spacings) {
        int[] counts = new int[spacings.size()];
        Arrays.setAll(counts, o -> (int) spacings.get(o).sources());
        return counts;
    }

    private boolean isWithinLimits(List<Spacing> spacings) {
        return needed(spacings) <= Limits.SOURCES || Crowd.admits(sources(spacings));
    }

    private double needed(List<Spacing> spacings) {
        return Arrays.stream(sources(spacings)).sum();
    }

    /** For each obstacle. An inclusion has as many sources again outside it. */
    private double[] sources(List<Spacing> spacings) {
        return Kernels.of(
                spacings.size(),
                o -> spacings.get(o).sources() * (scatterers.get(o).inner().isPresent() ? 2 : 1));
    }

    private double edgeLength() {
        return scene.shapes().stream().mapToDouble(Shape::perimeter).sum();
    }

    /** What an array measures in a scene, without noise. */
    public static Simulation simulate(Scene scene, SensorArray array, SolverOptions options) {
        scene.requireClearOf(array);
        Solution solution = solve(scene, array.sources().asSources(), options);
        return new Simulation(
                new Measurement(scene.medium(), array, solution.at(array.receivers())), solution.accuracy());
    }
}
