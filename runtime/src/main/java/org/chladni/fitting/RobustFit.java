package org.chladni.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;

/**
 * The most probable unknowns of a model of some signals, by damped Gauss–Newton steps on the likelihood of {@link Errors}.
 * Between the steps, each group's prior takes the deviation that the data show, by MacKay's rule of the evidence:
 * σ² = Σx²/Σγ, where γ says how well the data determine an unknown. So unknowns that nothing calls for fade away.
 */
public final class RobustFit {
    /** A step that gains less than this in the logarithm of the probability moves the unknowns by under a deviation. */
    private static final double SETTLED = 0.5;

    /** A step is shortened by this factor until it gains, and a deviation falls by no more in one step. */
    private static final double SHORTER = 3;

    /** An unknown is an outlier beyond this many deviations of its group. */
    private static final double OUTLYING = 2;

    private static final int MOST_TRIALS = 4;

    private final double[] values;
    private final double[] deviations;
    private final Errors errors;
    private final Supplier<NormalEquations> solving;
    private volatile NormalEquations solved;

    /** What a model leaves of the signals, and its terms, which are asked for only if a step is to be taken from there. */
    public record Trial(List<Envelope> residuals, Supplier<List<Term>> terms) {}

    private RobustFit(double[] values, double[] deviations, Errors errors, Supplier<NormalEquations> solving) {
        this.values = values;
        this.deviations = deviations;
        this.errors = errors;
        this.solving = solving;
    }

    private NormalEquations equations() {
        if (solved == null) {
            solved = solving.get();
        }
        return solved;
    }

    /**
     * Starts from the values that the unknowns hold.
     *
     * @param model the terms, all equally long, for some values of the unknowns
     * @param least the power below which no residual is believed
     * @param steps the most that are taken
     */
    public static RobustFit of(Unknowns unknowns, Function<double[], List<Term>> model, double least, int steps) {
        return lazily(
                unknowns,
                values -> {
                    List<Term> terms = model.apply(values);
                    return new Trial(terms.stream().map(term -> term.residual).toList(), () -> terms);
                },
                least,
                steps);
    }

    /** The same for a model whose derivatives cost far more than its values. */
    public static RobustFit lazily(Unknowns unknowns, Function<double[], Trial> model, double least, int steps) {
        return descend(unknowns, model, least, steps, false);
    }

    /**
     * The same for one of many trials, of which most are asked only for their values and their cost. The equations at its
     * end, which give covariances and evidence, are set up when they are first needed.
     */
    public static RobustFit asTrial(Unknowns unknowns, Function<double[], Trial> model, double least, int steps) {
        return descend(unknowns, model, least, steps, true);
    }

    private static RobustFit descend(
            Unknowns unknowns, Function<double[], Trial> model, double least, int steps, boolean defers) {
        boolean[] local = new boolean[unknowns.values.length];
        unknowns.groups.forEach(group -> Arrays.fill(local, group.first(), group.at(group.count()), group.local()));
        double[] x = unknowns.values.clone();
        double[] deviations = unknowns.deviations.clone();
        Trial tried = model.apply(x);
        Errors errors = Errors.of(tried.residuals, least);
        double gain = Double.POSITIVE_INFINITY;
        RobustFit last = null;
        for (int step = 0; ; step++) {
            Cancelled.check();
            if (defers && last != null && (step == steps || gain < SETTLED)) {
                return last.followedBy(x, deviations, errors, model, local);
            }
            NormalEquations equations;
            try {
                equations = new NormalEquations(tried.terms.get(), errors.weights(), x, deviations, local);
            } catch (ChladniException brokeDown) {
                // A model that the data do not support can wander to where its equations are singular.
                if (last == null) {
                    throw brokeDown;
                }
                return last;
            }
            RobustFit fit = new RobustFit(x, deviations, errors, () -> equations);
            last = fit;
            if (step == steps || gain < SETTLED) {
                return fit;
            }
            gain = 0;
            for (int trial = 0; trial < MOST_TRIALS && !(gain > 0); trial++) {
                double share = Math.pow(SHORTER, -trial);
                x = Kernels.of(x.length, i -> fit.values[i] + share * equations.step(i));
                tried = model.apply(x);
                errors = Errors.of(tried.residuals, least);
                gain = fit.cost() - errors.cost() - priorCost(x, deviations);
            }
            if (!(gain > 0)) {
                return fit;
            }
            deviations = fit.learnt(unknowns.groups);
        }
    }

    /** If the equations there are singular, those of this step stand in for them. */
    private RobustFit followedBy(
            double[] x, double[] priors, Errors left, Function<double[], Trial> model, boolean[] local) {
        NormalEquations before = equations();
        return new RobustFit(x, priors, left, () -> {
            try {
                return new NormalEquations(model.apply(x).terms.get(), left.weights(), x, priors, local);
            } catch (ChladniException brokeDown) {
                return before;
            }
        });
    }

    private static double priorCost(double[] x, double[] deviations) {
        return Samples.sum(x.length, i -> deviations[i] > 0 ? Math.pow(x[i] / deviations[i], 2) / 2 : 0);
    }

    /** An outlier gets a wider prior of its own, so that it neither drags the others along nor is held back. */
    private double[] learnt(List<Unknowns.Group> groups) {
        double[] next = deviations.clone();
        for (Unknowns.Group group : groups) {
            double seen = freedom(group) + group.confidence();
            if (group.confidence() < Unknowns.FIXED && seen > 0 && group.count() > 0) {
                double usual = deviation(group);
                double[] squares = Kernels.of(
                        group.count(),
                        i -> Math.pow(values[group.at(i)] + equations().step(group.at(i)), 2));
                double sum =
                        Samples.sum(squares.length, i -> squares[i] * Math.pow(usual / deviations[group.at(i)], 2));
                double scale = Math.max(
                        usual / SHORTER, Math.sqrt((sum + group.confidence() * Math.pow(group.deviation(), 2)) / seen));
                for (int i = 0; i < squares.length; i++) {
                    next[group.at(i)] = Math.max(scale, Math.sqrt(squares[i]) / OUTLYING);
                }
            }
        }
        return next;
    }

    /** Minus the logarithm of the probability, up to a constant. */
    public double cost() {
        return errors.cost() + priorCost(values, deviations);
    }

    /** The logarithm of the data's probability under the model, by Laplace's method. It compares models of any size. */
    public double evidence() {
        return -cost() - equations().logDeterminant() / 2;
    }

    /** The number of a group's unknowns that the data determine. */
    public double freedom(Unknowns.Group group) {
        return Samples.sum(group.count(), i -> equations().determination(group.at(i)));
    }

    /** The same for all unknowns. */
    public double freedom() {
        return Samples.sum(values.length, equations()::determination);
    }

    public double value(int unknown) {
        return values[unknown];
    }

    /** How far one more step would move it. */
    public double step(int unknown) {
        return equations().step(unknown);
    }

    public double[] values() {
        return values.clone();
    }

    /** That of the priors in a group, but for its outliers. */
    public double deviation(Unknowns.Group group) {
        return group.count() == 0
                ? group.deviation()
                : Kernels.min(Arrays.copyOfRange(deviations, group.first(), group.at(group.count())));
    }

    /** That of its prior. */
    double deviation(int unknown) {
        return deviations[unknown];
    }

    /** Of two unknowns that are not local. */
    public double covariance(int a, int b) {
        return equations().covariance(a, b);
    }

    public Errors errors() {
        return errors;
    }
}
