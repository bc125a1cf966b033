package org.chladni.sizing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.ChangeTerms;
import org.chladni.conditioning.Illumination;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Doubts;
import org.chladni.refine.verdict.Verdict;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.sizing.Sketch.Trait;
import org.chladni.support.ChladniException;
import org.chladni.support.Memo;
import org.chladni.support.Parallel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One defect fitted to a change: its place and its traits, with the drift. Derivatives by the traits are differences. */
final class SketchFit {
    /** The step of those differences, in each trait's deviation. */
    private static final double DIFFERENCE = 0.01;

    /** They are kept until some trait has moved by this many of its deviations. */
    private static final double STALE = 0.03;

    /** An error of plate theory that the traits of a pit absorb leaves no residual. It is about this share of the wave. */
    private static final double HIDDEN_ERROR = 0.01;

    /** No residual is believed to be below this share of the change, or faint ringing would count as much as the wave itself. */
    private static final double FLOOR = 0.02;

    private static final double UNSOLVABLE = 1e3;

    final Change change;
    final ChangeTerms drift;
    final RobustFit fit;
    final Sketch sketch;
    final Point place;

    final Illumination.Scattered scattered;

    /** That wave on each pair. */
    final List<Envelope> signals;

    final Leftover leftover;

    /** The factor by which the variances are larger than the likelihood says. */
    final double doubt;

    /** The doubt that was assumed. The priors were narrowed by it, which gives them their due weight. */
    private final double tempered;

    private final Scatterings scatterings;
    private final Sketch start;
    private final Point origin;
    private final List<Trait> traits;
    private final Unknowns.Group move;
    private final Unknowns.Group own;
    private final Spectra spectra;
    private final int[] orders;
    private final Map<Sketch, List<ComplexMatrix>> solved = new HashMap<>();
    private final Memo<Boolean, Boolean> poor = new Memo<>();
    private Sketch differenced;
    private List<List<ComplexMatrix>> differences;

    /**
     * Takes at most so many steps from a start. An earlier fit, which may be null, lends its drift and its doubt.
     *
     * @throws ChladniException if the start cannot be solved
     */
    SketchFit(Change change, Scatterings scatterings, SketchFit earlier, Sketch start, Point origin, int steps) {
        tempered = earlier == null ? 1 : earlier.doubt;
        this.change = change;
        this.scatterings = scatterings;
        this.start = start;
        this.origin = origin;
        Unknowns unknowns = new Unknowns();
        drift = earlier == null
                ? new ChangeTerms(change, unknowns, null, null)
                : new ChangeTerms(change, unknowns, earlier.drift, earlier.fit);
        move = unknowns.add(2, change.model().wavelength());
        traits = List.copyOf(start.values().keySet());
        own = unknowns.add(traits.size(), 1);
        for (int i = 0; i < traits.size(); i++) {
            unknowns.start(own.at(i), start.value(traits.get(i)));
            unknowns.deviation(own.at(i), traits.get(i).deviation / Math.sqrt(tempered));
        }
        // A fit may make it a fifth larger.
        orders = scatterings.orders(1.2 * start.along().reach(Point.ORIGIN));
        spectra = Spectra.over(change, turn(start), earlier != null);
        matrices(start);
        fit = RobustFit.lazily(
                unknowns,
                this::tried,
                change.finest()
                        + FLOOR
                                * FLOOR
                                * Samples.mean(
                                        change.pairs().size(),
                                        p -> change.pairs().get(p).signal().energy())
                                / change.window().times().size(),
                steps);
        sketch = sketch(fit.values());
        place = place(fit.values());
        scattered = spectra.scattered(drift.at(place, w -> orders[w]), matrices(sketch), orders);
        signals = change.pairs().stream().map(scattered::on).toList();
        leftover = Leftover.of(change, signals, fit.errors());
        double weighed = weighed(signals);
        doubt = Doubts.colour(change, fit) * Doubts.inflation(fit, signals)
                + Math.max(
                                sketch.kind().isThinning() ? HIDDEN_ERROR * HIDDEN_ERROR * weighed : 0,
                                Math.min(leftover.beyondNoise(), Math.pow(Verdict.MOST_OWN_ERROR, 2) * weighed))
                        / independentErrors();
    }

    /**
     * An error in the defect's own model is much like a change of its traits. It averages out only as the entries that matter in a
     * scattering matrix would: one for each harmonic, and one for its slope across the band.
     */
    private double independentErrors() {
        return 2 * (sketch.radius() * 2 * Math.PI / change.model().wavelength() + 2);
    }

    /** The phase of a wave that crosses it and returns, from the middle of the band to its end. */
    private double turn(Sketch of) {
        double slower =
                of.kind().isThinning() ? 1 / Math.sqrt(Math.min(1, of.thinning().at(0.5))) : 1;
        return 2
                * of.along().reach(Point.ORIGIN)
                * slower
                * change.model().waves().stream()
                        .map(BenchModel.Wave::propagation)
                        .mapToDouble(wave -> (wave.wavenumber(wave.band().high())
                                        - wave.wavenumber(wave.band().low()))
                                / 2)
                        .max()
                        .orElseThrow();
    }

    /** From where this one has ended, with another sketch. */
    SketchFit then(Sketch other, int steps) {
        return new SketchFit(change, scatterings, this, other, place, steps);
    }

    private Sketch sketch(double[] x) {
        Sketch moved = start;
        for (int i = 0; i < traits.size(); i++) {
            moved = moved.with(traits.get(i), x[own.at(i)]);
        }
        return moved;
    }

    private Point place(double[] x) {
        return origin.plus(new Point(x[move.at(0)], x[move.at(1)]));
    }

    private List<ComplexMatrix> matrices(Sketch of) {
        return solved.computeIfAbsent(of, key -> scatterings.of(of, of, spectra.frequencies, orders));
    }

    /** A step to a defect that cannot be solved leaves far more than the change, and so is not taken. */
    private RobustFit.Trial tried(double[] x) {
        Sketch tried = sketch(x);
        Illumination lit = drift.at(place(x), w -> orders[w]);
        Illumination.Scattered scattered;
        try {
            scattered = spectra.scattered(lit, matrices(requireNear(tried)), orders);
        } catch (ChladniException unsolvable) {
            return new RobustFit.Trial(
                    change.signals().stream()
                            .map(signal -> signal.times(new Complex(UNSOLVABLE)))
                            .toList(),
                    List::of);
        }
        List<Term> terms = Parallel.map(change.pairs().size(), 1e5, drift::term);
        List<Envelope> left = Parallel.map(
                terms.size(),
                1e5,
                p -> change.pairs()
                        .get(p)
                        .signal()
                        .minus(terms.get(p).sum(x))
                        .minus(scattered.on(change.pairs().get(p))));
        return new RobustFit.Trial(left, () -> {
            List<List<ComplexMatrix>> changes = differences(tried);
            List<Illumination.Scattered> slopes =
                    Parallel.map(changes.size(), 1e6, i -> spectra.scattered(lit, changes.get(i), orders));
            return Parallel.map(terms.size(), 1e6, p -> {
                Change.Pair pair = change.pairs().get(p);
                Term term = terms.get(p).leaving(left.get(p));
                scattered.moves(term, pair, move.first());
                IntStream.range(0, slopes.size())
                        .forEach(i -> term.slope(slopes.get(i).on(pair)).by(own.at(i)));
                return term;
            });
        });
    }

    /** The harmonics and frequencies were chosen for the start, and do not hold for a far larger or deeper defect. */
    private Sketch requireNear(Sketch tried) {
        if (Stream.of(Trait.SIZE, Trait.LEAST)
                .anyMatch(trait -> Math.abs(tried.value(trait) - start.value(trait)) > trait.deviation)) {
            throw new ChladniException("A fitted defect has left its start.");
        }
        return tried;
    }

    private List<List<ComplexMatrix>> differences(Sketch at) {
        if (differenced == null
                || traits.stream()
                        .anyMatch(trait ->
                                Math.abs(at.value(trait) - differenced.value(trait)) > STALE * trait.deviation)) {
            differenced = at;
            differences = traits.stream()
                    .map(trait -> {
                        // Towards zero, since a trait may have reached its limit.
                        double step = (at.value(trait) > 0 ? -DIFFERENCE : DIFFERENCE) * trait.deviation;
                        List<ComplexMatrix> moved =
                                scatterings.of(at.with(trait, at.value(trait) + step), at, spectra.frequencies, orders);
                        return IntStream.range(0, moved.size())
                                .mapToObj(f ->
                                        moved.get(f).minus(matrices(at).get(f)).times(1 / step))
                                .toList();
                    })
                    .toList();
        }
        return differences;
    }

    /** Minus the logarithm of its evidence, by Laplace's method, if the likelihood is doubted by a factor. */
    double cost(double common) {
        double prior = Samples.sum(traits.size(), i -> Math.pow(fit.value(own.at(i)) / traits.get(i).deviation, 2) / 2);
        DMatrixRMaj narrowed = new DMatrixRMaj(traits.size(), traits.size());
        IntStream.range(0, narrowed.getNumElements())
                .forEach(i -> narrowed.set(
                        i,
                        tempered
                                * fit.covariance(own.at(i / traits.size()), own.at(i % traits.size()))
                                / (traits.get(i / traits.size()).deviation * traits.get(i % traits.size()).deviation)));
        return (fit.cost() - tempered * prior) / common + prior - Math.log(CommonOps_DDRM.det(narrowed)) / 2;
    }

    /**
     * A wrong defect leaves the wave of a scatterer at its place, and other waves do not. This is the size of the former over
     * that of its own wave. It takes a fit of its own.
     */
    private double ownError() {
        List<Envelope> left = Doubts.scatteredAt(
                change.with(fit.errors().residuals()),
                place,
                Arrays.stream(orders).max().orElseThrow());
        return Math.sqrt(weighed(left) / (weighed(signals) + Double.MIN_NORMAL));
    }

    private double weighed(List<Envelope> waves) {
        return Samples.sum(
                waves.size(), p -> waves.get(p).energy(fit.errors().weights().get(p)));
    }

    double energy() {
        return signals.stream().mapToDouble(Envelope::energy).sum();
    }

    /** The energy of all that it leaves. */
    double left() {
        return fit.errors().residuals().stream().mapToDouble(Envelope::energy).sum();
    }

    /** Whether it leaves too much, and that is the wave of a scatterer at its place. */
    boolean isPoor() {
        return poor.get(true, 0, () -> Verdict.isWrong(leftover.modelError(), this::ownError));
    }

    /** Whether it was fitted with about the doubt that it has found. */
    boolean isTempered() {
        return Math.abs(Math.log(doubt / tempered)) < Math.log(2);
    }

    /** The standard deviations of some measures of the defect. They include what one more step would change. */
    double[] deviations(BiFunction<Sketch, Point, double[]> measures) {
        double[] x = fit.values();
        double[] here = measures.apply(sketch, place);
        int count = move.count() + own.count();
        double[][] slopes = new double[count][];
        Arrays.setAll(slopes, i -> {
            int unknown = move.first() + i;
            double step = (x[unknown] > 0 ? -1 : 1)
                    * DIFFERENCE
                    * (i < move.count() ? move.deviation() : traits.get(i - move.count()).deviation)
                    / 10;
            double[] moved = x.clone();
            moved[unknown] += step;
            double[] there = measures.apply(sketch(moved), place(moved));
            return Kernels.of(here.length, m -> (there[m] - here[m]) / step);
        });

        return Kernels.of(
                here.length,
                m -> Math.sqrt(Math.max(doubt, tempered)
                                * Samples.sum(
                                        count * count,
                                        i -> slopes[i / count][m]
                                                * slopes[i % count][m]
                                                * fit.covariance(move.first() + i / count, move.first() + i % count))
                        + Math.pow(Samples.sum(count, i -> slopes[i][m] * fit.step(move.first() + i)), 2)));
    }
}
