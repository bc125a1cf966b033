package org.chladni.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Gmres;
import org.chladni.linalg.Lu;
import org.chladni.linalg.Qr;
import org.chladni.linalg.Svd;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;

/**
 * The fields of many bodies, each of which cancels on its own edge the incident field and those of the others.
 *
 * <p>With A = Q·R for a body alone, the unknowns y = R·weights are its field on its edge in orthonormal coordinates, and
 * they obey (I + K)·y = -Q*·incident, where K = Q*·(the others' fields)·R⁻¹. A few patterns P on each edge take up most of
 * what the others send. The system for those is solved directly, and GMRES finds the rest.
 */
public final class MultipleScattering {
    /** Weaker patterns than this converge in two or three steps anyway. */
    private static final double WEAKEST_PATTERN = 1e-4;

    /** The direct system may have this many patterns for each body: it then costs about as much as the iteration. */
    private static final int PATTERNS_PER_BODY = 10;

    /** It may always have this many, which take a fraction of a second. */
    private static final int FREE_PATTERNS = 1400;

    /** This many take 400 MB. */
    private static final int MOST_PATTERNS = 5000;

    /** The patterns are found from this many random fields at least, and from more for large bodies. */
    private static final int FEWEST_TRIALS = 32;

    private static final int MOST_TRIALS = 160;

    /** The error allowed in one link, as a share of the tolerance, since those of many links add up. */
    private static final double LINK_SHARE = 0.1;

    /** The share of the tolerance that the iteration may leave, summed in squares over all nodes. */
    private static final double ITERATION_SHARE = 0.5;

    /** Incident fields are solved together, up to this many entries of y: 40 MB for each step of GMRES. */
    private static final double ENTRIES_AT_ONCE = 2.5e6;

    /** The steps of GMRES before a restart may hold this many entries: 800 MB. */
    private static final double ENTRIES_KEPT = 5e7;

    private static final int MOST_STEPS = 200;

    private final List<? extends Body> bodies;
    private final List<Qr> factors;
    private final Interaction interaction;
    private final double tolerance;
    private final List<ComplexMatrix> patterns;
    private final List<ComplexMatrix> adjoints;
    private final Lu reduced;

    /**
     * @param nodes for each body, its conditions
     * @param alone for each body, what its unknowns add to its conditions. Those of its outgoing fields come first
     */
    public MultipleScattering(
            Medium medium,
            List<? extends Body> bodies,
            List<Probes> nodes,
            IntFunction<ComplexMatrix> alone,
            double tolerance) {
        this.bodies = bodies;
        this.tolerance = tolerance;
        interaction = Interaction.toKeep(medium, bodies, nodes, LINK_SHARE * tolerance);
        factors = each(o -> new Qr(alone.apply(o)));
        interaction.keep(factors);
        patterns = patterns();
        adjoints = each(o -> patterns.get(o).adjoint());
        ComplexMatrix coupling = interaction.projected(adjoints, outgoing(patterns));
        reduced = Lu.ofIdentityPlus(coupling);
    }

    private <T> List<T> each(IntFunction<T> work) {
        List<T> results = new ArrayList<>(Collections.nCopies(bodies.size(), null));
        Parallel.forEach(bodies.size(), 1e6, o -> results.set(o, Progress.during(null, () -> work.apply(o))));
        return results;
    }

    /** The strongest singular vectors of what each body receives when all send random fields. Each has at least one. */
    private List<ComplexMatrix> patterns() {
        int largest = factors.stream().mapToInt(Qr::unknowns).max().orElseThrow();
        int trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, largest / 4));
        List<ComplexMatrix> received = interaction.apply(outgoing(each(o -> {
            SplittableRandom random = new SplittableRandom(o);
            return ComplexMatrix.of(
                    factors.get(o).unknowns(),
                    trials,
                    (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        })));
        List<Svd> spectra = each(o -> Svd.left(received.get(o)));
        double[] all = spectra.stream()
                .flatMapToDouble(svd -> Arrays.stream(svd.values()))
                .sorted()
                .toArray();
        int most = Math.min(MOST_PATTERNS, Math.max(FREE_PATTERNS, PATTERNS_PER_BODY * bodies.size()));
        double least = Math.max(WEAKEST_PATTERN * Math.sqrt(2.0 * trials), all[Math.max(0, all.length - most)]);
        return each(o -> {
            int strong = (int) Arrays.stream(spectra.get(o).values())
                    .filter(value -> value >= least)
                    .count();
            return spectra.get(o).u().block(0, 0, factors.get(o).unknowns(), Math.max(1, strong));
        });
    }

    /** The weights of the outgoing fields, from coordinates. */
    private List<ComplexMatrix> outgoing(List<ComplexMatrix> y) {
        return each(o -> factors.get(o)
                .weights(y.get(o))
                .block(0, 0, bodies.get(o).fields(), y.get(o).columns()));
    }

    /**
     * The weights of each body's unknowns. The caller must check them, since the iteration may have stalled.
     *
     * @param incident for each body, the incident fields in its conditions
     */
    public List<ComplexMatrix> solve(List<ComplexMatrix> incident) {
        int columns = incident.get(0).columns();
        double[] goals = new double[columns];
        for (ComplexMatrix own : incident) {
            for (int i = 0; i < own.rows(); i++) {
                for (int j = 0; j < columns; j++) {
                    goals[j] = Math.max(goals[j], ITERATION_SHARE * tolerance * Math.sqrt(own.absSquared(i, j)));
                }
            }
        }
        ComplexMatrix b =
                stacked(each(o -> factors.get(o).coordinates(incident.get(o)).times(-1)));
        int batch = (int) Math.ceil(columns / Math.ceil((double) b.rows() * columns / ENTRIES_AT_ONCE));
        int steps = (int) Math.min(MOST_STEPS, ENTRIES_KEPT / b.rows() / batch);
        ComplexMatrix all = null;
        for (int first = 0; first < columns; first += batch) {
            int count = Math.min(batch, columns - first);
            ComplexMatrix more = Gmres.solve(
                    this::product,
                    b.block(0, first, b.rows(), count),
                    Arrays.copyOfRange(goals, first, first + count),
                    steps);
            all = all == null ? more : all.beside(more);
        }
        List<ComplexMatrix> y = preconditioned(all);
        return each(o -> factors.get(o).weights(y.get(o)));
    }

    private ComplexMatrix product(ComplexMatrix x) {
        List<ComplexMatrix> y = preconditioned(x);
        List<ComplexMatrix> others = interaction.apply(outgoing(y));
        return stacked(each(o -> y.get(o).plus(others.get(o))));
    }

    /** x + P·((I + P*·K·P)⁻¹ - I)·P*·x, which inverts I + K on the patterns and leaves the rest alone. */
    private List<ComplexMatrix> preconditioned(ComplexMatrix x) {
        List<ComplexMatrix> parts = split(x, ComplexMatrix::rows);
        ComplexMatrix strong = stacked(each(o -> adjoints.get(o).times(parts.get(o))));
        List<ComplexMatrix> change = split(reduced.solve(strong).minus(strong), ComplexMatrix::columns);
        return each(o -> parts.get(o).plus(patterns.get(o).times(change.get(o))));
    }

    private static ComplexMatrix stacked(List<ComplexMatrix> parts) {
        int half = parts.size() / 2;
        return half == 0
                ? parts.get(0)
                : stacked(parts.subList(0, half)).above(stacked(parts.subList(half, parts.size())));
    }

    /** A band of rows for each body, as high as the given side of its matrix of patterns. */
    private List<ComplexMatrix> split(ComplexMatrix all, ToIntFunction<ComplexMatrix> side) {
        List<ComplexMatrix> parts = new ArrayList<>();
        int row = 0;
        for (ComplexMatrix own : patterns) {
            parts.add(all.block(row, 0, side.applyAsInt(own), all.columns()));
            row += side.applyAsInt(own);
        }
        return parts;
    }
}
