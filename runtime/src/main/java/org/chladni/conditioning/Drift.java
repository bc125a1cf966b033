package org.chladni.conditioning;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.Channels;
import org.chladni.conditioning.calibration.Response;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * What has changed since the baseline without being a defect. Warmth slows all waves alike, which stretches time: fitting
 * that is known as baseline signal stretch. The pulse and the trigger may change, and each channel's gain. A path gets a
 * gain and a delay of its own only if it needs them, since they would swallow the shadow of a defect that lies on it.
 */
public final class Drift {
    /** Aluminium slows by about 1 % over 50 °C. */
    private static final double LARGEST_STRETCH = 0.02;

    /** How far each part of a response may have drifted, beside the common gain and trigger, which may be anything. */
    private static final double USUAL = 0.3;

    /** A path needs a response of its own if that leaves no more than this part of what no defect can explain. */
    private static final double FAR_BETTER = 0.25;

    /** Interpolation and filtering leave this much of the baseline's power even if nothing has changed. */
    static final double FINEST = 1e-7;

    private static final int STEPS = 12;

    private final List<SensorPath> paths;
    private final List<Spectrum> before;
    private final List<Spectrum> after;
    private final Clock clock;
    private final Envelope times;
    private final List<Envelope> now;
    private final List<Envelope> correlations;
    /** Roughly how much later the traces come than the baseline's, and how much faster their waves are. */
    private final double lag;

    private final double roughStretch;

    /**
     * The timing that the filtered traces share.
     *
     * @param sent the time about which a change of speed stretches them
     * @param whole where both recordings are whole, if they began together
     */
    record Clock(Band band, double sent, Gate gate, Gate whole) {}

    /** The unknowns that all paths share, beyond their common response. */
    public record Common(Unknowns.Group stretch, Unknowns.Group fade, Unknowns.Group curvature) {
        /** Warmth does not stretch the pulse itself, which changes its spectrum by a tilt and a curvature. */
        public Common(Unknowns unknowns) {
            this(unknowns.add(1, LARGEST_STRETCH), unknowns.add(1, USUAL), unknowns.add(2, USUAL));
        }

        /**
         * Adds the derivatives of a model.
         *
         * @param model the same with its spectrum multiplied by 1, u and u², at times from when the pulse was sent
         */
        public Term slopes(Term term, List<Envelope> model, Band band, double[] since) {
            Envelope rate = model.get(0)
                    .times(new Complex(0, -2 * Math.PI * band.centre()))
                    .plus(new Complex(0, -Math.PI * band.width()), model.get(1));
            return term.slope(rate.times(since))
                    .by(stretch.first())
                    .slope(model.get(0).times(since))
                    .by(fade.first(), new Complex(1 / fadeTime(band)))
                    .slope(model.get(2))
                    .byComplex(curvature.first());
        }

        /** The carrier gains the factor exp(rate·t) in the time t since the pulse was sent. */
        Complex rate(double[] x, Band band) {
            return new Complex(x[fade.first()] / fadeTime(band), -2 * Math.PI * band.centre() * x[stretch.first()]);
        }

        /** The damping changes the waves by exp(fade) in this time, which is about a record's length. */
        static double fadeTime(Band band) {
            return 10 * band.pulseDuration();
        }
    }

    /** The drift as fitted, where some paths have responses of their own. */
    final class Fitted {
        private final Channels channels;
        private final Common common;
        private final IntPredicate own;
        private final RobustFit fit;
        private final double[] x;
        private final Envelope fittedCurvature;

        private Fitted(IntPredicate own) {
            this.own = own;
            Unknowns unknowns = new Unknowns();
            channels = new Channels(
                    unknowns,
                    paths,
                    new Channels.Priors(
                            new Response(100, Math.PI, Math.hypot(USUAL, lag * Math.PI * clock.band.width()), USUAL),
                            new Response(1, 1, 0, 0),
                            new Response(1, 1, 3, 0),
                            Unknowns.FIXED));
            common = new Common(unknowns);
            channels.start(unknowns, correlations, clock.band, true);
            unknowns.start(common.stretch.first(), roughStretch);
            IntStream.range(0, paths.size()).filter(own.negate()).forEach(p -> channels.tie(unknowns, p));
            double power = Samples.median(now.size(), p -> now.get(p).energy()) / times.size();
            fit = RobustFit.of(unknowns, this::terms, FINEST * power + Double.MIN_NORMAL, STEPS);
            x = fit.values();
            fittedCurvature = curved(x);
        }

        /** The curvature's factor at each frequency of the spectra. */
        private Envelope curved(double[] values) {
            Complex curvature = new Complex(values[common.curvature.at(0)], values[common.curvature.at(1)]);
            return before.get(0)
                    .values()
                    .with(f -> curvature
                            .multiply(Math.pow(Response.across(clock.band, f), 2))
                            .exp());
        }

        private DoubleFunction<Complex> factor(double[] values, int p, Envelope curved) {
            Response response = channels.of(values, p);
            return f -> {
                int i = (int) Math.round(curved.index(f));
                return response.at(clock.band, f).multiply(new Complex(curved.re(i), curved.im(i)));
            };
        }

        private List<Term> terms(double[] values) {
            Envelope curved = curved(values);
            UnaryOperator<Envelope> stretching =
                    stretching(times, values[common.stretch.first()], values[common.fade.first()]);
            return Parallel.map(paths.size(), 1e5, p -> term(p, factor(values, p, curved), stretching));
        }

        private Term term(int p, DoubleFunction<Complex> factor, UnaryOperator<Envelope> stretching) {
            Envelope model = envelope(before.get(p).times(factor));
            Envelope tilted = tilted(model, before.get(p));
            List<Envelope> parts = List.of(model, tilted, tilted(tilted, before.get(p))).stream()
                    .map(stretching)
                    .toList();
            Term term =
                    channels.slopes(new Term().leaving(now.get(p).minus(parts.get(0))), p, parts.get(0), parts.get(1));
            return common.slopes(term, parts, clock.band, Kernels.of(times.size(), i -> times.place(i) - clock.sent));
        }

        /** A path's later trace brought back to the baseline's state, less the baseline. */
        Spectrum change(int p) {
            Envelope later = envelope(after.get(p));
            double stretch = x[common.stretch.first()];
            Envelope back = stretched(later, later, -stretch / (1 + stretch), -x[common.fade.first()]);
            DoubleFunction<Complex> factor = factor(x, p, fittedCurvature);
            Envelope undone =
                    envelope(after.get(p).of(back).times(f -> factor.apply(f).reciprocal()));
            Gate whole = whole();
            double fade = clock.band.pulseDuration() / 4;
            return after.get(p)
                    .of(undone.minus(envelope(before.get(p)))
                            .times(Kernels.of(
                                    later.size(),
                                    i -> Samples.ramp(1 + (later.place(i) - whole.from()) / fade)
                                            * Samples.ramp(1 + (whole.to() - later.place(i)) / fade))));
        }

        /** The baseline's times for which the later recording is whole too. */
        Gate whole() {
            return shifted(-delay());
        }

        /** How much later the traces come than the baseline's. */
        double delay() {
            return Samples.median(paths.size(), p -> channels.of(x, p).seconds(clock.band));
        }

        /** The relative change in the waves' speed. */
        double speedChange() {
            return x[common.stretch.first()];
        }

        Response response(int p) {
            return channels.of(x, p);
        }

        /** Null unless the path has one. */
        Response ownResponse(int p) {
            return own.test(p) ? channels.own(x, p) : null;
        }

        /** The later traces at independent times. */
        List<Envelope> signals() {
            return now;
        }

        /** What the fit leaves of them. */
        List<Envelope> residuals() {
            return fit.errors().residuals();
        }

        /** The energy that is left over that of the later trace, on the median path. */
        double left() {
            return Samples.median(
                    paths.size(),
                    p -> residuals().get(p).energy()
                            / Math.max(
                                    Double.MIN_NORMAL,
                                    now.get(p).minus(residuals().get(p)).energy()));
        }

        /** A path's baseline at the same times, perhaps with the drift that all paths share. */
        Envelope expected(int path, boolean drifted) {
            Response response = drifted ? channels.common(x) : Response.NONE;
            return stretched(
                    envelope(before.get(path).times(f -> response.at(clock.band, f))),
                    times,
                    drifted ? speedChange() : 0,
                    0);
        }

        /** The part of a path's residual that no defect can have made, since it is not the same the other way. */
        private double unexplainable(int p, int reverse) {
            Envelope residual = residuals().get(p);
            if (reverse < 0) {
                return residual.energy();
            }
            Envelope other = now.get(reverse).minus(residuals().get(reverse));
            Complex ratio = other.dot(now.get(p).minus(residual)).divide(other.energy() + Double.MIN_NORMAL);
            return residual.plus(ratio.negate(), residuals().get(reverse)).energy();
        }
    }

    Drift(List<SensorPath> paths, List<Spectrum> before, List<Spectrum> after, Clock clock) {
        this.paths = paths;
        this.before = before;
        this.after = after;
        this.clock = clock;
        Gate lags = new Gate(-clock.gate.duration() / 2, clock.gate.duration() / 2);
        lag = Samples.median(
                Parallel.map(
                                paths.size(),
                                1e5,
                                p -> before.get(p)
                                        .correlation(after.get(p), lags)
                                        .peak())
                        .stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        Gate whole = shifted(lag);
        times = Envelope.axis(whole.from(), whole.to(), 1 / clock.band.width());
        now = Parallel.map(paths.size(), 1e5, p -> stretched(envelope(after.get(p)), times, 0, 0));
        roughStretch = roughStretch();
        double pulse = clock.band.pulseDuration();
        correlations = Parallel.map(paths.size(), 1e5, p -> {
            Envelope old = envelope(before.get(p));
            Envelope found = before.get(p)
                    .of(stretched(old, old, roughStretch, 0))
                    .correlation(after.get(p).of(envelope(after.get(p))), new Gate(lag - pulse, lag + pulse));
            double offset = 2 * Math.PI * (clock.band.centre() - before.get(p).carrier());
            return found.times(found.with(t -> new Complex(0, offset * t).exp()));
        });
    }

    /** Where a recording that comes so much later than the other is whole, and the other too. */
    private Gate shifted(double later) {
        Gate whole = clock.whole;
        double most = whole.duration() / 2;
        return new Gate(
                whole.from() + Math.max(0, Math.min(most, later)), whole.to() + Math.min(0, Math.max(-most, later)));
    }

    private Envelope envelope(Spectrum spectrum) {
        double margin = clock.band.pulseDuration() / 2;
        return spectrum.envelope(new Gate(clock.gate.from() - margin, clock.gate.to() + margin));
    }

    /** Its spectrum times u, which is a derivative in time. */
    private Envelope tilted(Envelope envelope, Spectrum of) {
        return envelope.slope()
                .times(new Complex(0, 1 / (Math.PI * clock.band.width())))
                .plus(new Complex(Response.across(clock.band, of.carrier())), envelope);
    }

    /** Takes a trace to what it would be at some times, if its waves were faster by a share. */
    private UnaryOperator<Envelope> stretching(Envelope at, double stretch, double fade) {
        double carrier = before.get(0).carrier();
        double[] places = Kernels.of(at.size(), i -> at.place(i) + stretch * (at.place(i) - clock.sent));
        Envelope turn = at.with(t -> new Complex(
                        fade * (t - clock.sent) / Common.fadeTime(clock.band),
                        -2 * Math.PI * carrier * stretch * (t - clock.sent))
                .exp());
        return trace -> at.with(
                        Kernels.of(places.length, i -> trace.reAt(places[i])),
                        Kernels.of(places.length, i -> trace.imAt(places[i])))
                .times(turn);
    }

    private Envelope stretched(Envelope trace, Envelope at, double stretch, double fade) {
        return stretching(at, stretch, fade).apply(trace);
    }

    /** Steps that turn the carrier by a radian at the end of the record cannot pass over the best stretch. */
    private double roughStretch() {
        double step =
                1 / (2 * Math.PI * clock.band.centre() * (clock.whole.to() - Math.min(clock.sent, clock.whole.from())));
        int steps = (int) Math.min(200, LARGEST_STRETCH / step);
        List<Integer> few =
                Samples.thinned(IntStream.range(0, paths.size()).boxed().toList(), 12);
        Response late = new Response(0, 0, lag * Math.PI * clock.band.width(), 0);
        List<Envelope> old = few.stream()
                .map(p -> envelope(before.get(p).times(f -> late.at(clock.band, f))))
                .toList();
        double[] likeness = Kernels.of(2 * steps + 1, s -> {
            UnaryOperator<Envelope> stretching = stretching(times, (s - steps) * step, 0);
            return Samples.sum(
                    few.size(),
                    i -> likeness(stretching.apply(old.get(i)), now.get(few.get(i)))
                            .abs());
        });
        return (Samples.indexOfMax(likeness) - steps) * step;
    }

    /** The complex correlation coefficient. */
    static Complex likeness(Envelope a, Envelope b) {
        return a.dot(b).divide(Math.max(Double.MIN_NORMAL, Math.sqrt(a.energy()) * Math.sqrt(b.energy())));
    }

    /** All paths get their own responses if most need them, as when each was recorded with a range or a trigger of its own. */
    Fitted fitted() {
        Fitted tied = new Fitted(p -> false);
        if (paths.size() == 1) {
            return tied;
        }
        Fitted free = new Fitted(p -> true);
        int[] reverse = SensorPath.reverses(paths);
        double[] ratios =
                Kernels.of(paths.size(), p -> free.unexplainable(p, reverse[p]) / tied.unexplainable(p, reverse[p]));
        if (Samples.median(ratios) < 2 * FAR_BETTER) {
            return free;
        }
        return Kernels.min(ratios) < FAR_BETTER ? new Fitted(p -> ratios[p] < FAR_BETTER) : tied;
    }

    /** The energy of the plain difference over that of the baseline, on the median path. */
    double plainDifference() {
        return Samples.median(paths.size(), p -> {
            Envelope old = stretched(envelope(before.get(p)), times, 0, 0);
            return now.get(p).minus(old).energy() / Math.max(Double.MIN_NORMAL, old.energy());
        });
    }
}
