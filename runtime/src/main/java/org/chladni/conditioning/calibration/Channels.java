package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;

/**
 * The paths' responses as unknowns of a fit. Each is the product of one that all paths have in common, one for the channel
 * at each end, and one of the path's own. This is seismology's surface-consistent model.
 */
public final class Channels {
    /** The usual path starts with at least this share of the strongest one's gain. */
    private static final double FAINTEST = 1e-6;

    /** The fewest paths whose median tells what belongs to their channel from what belongs to one of them. */
    static final int FEWEST_PATHS = 3;

    private static final int POLISHES = 12;

    /** For each path its two channels, or -1 for one with too few paths. */
    private final int[][] ends;

    private final List<int[]> members = new ArrayList<>();
    private final Unknowns.Group[] common = new Unknowns.Group[Response.PARTS];
    private final Unknowns.Group[] shared = new Unknowns.Group[Response.PARTS];
    private final Unknowns.Group[] own = new Unknowns.Group[Response.PARTS];

    /**
     * The deviation of each part at each level; zero holds it where it starts.
     *
     * @param confidence in those of the channels and the paths, as in {@link Unknowns.Group}
     */
    public record Priors(Response common, Response channel, Response own, double confidence) {}

    /** Each source and each receiver is a channel. */
    public Channels(Unknowns unknowns, List<SensorPath> paths, Priors priors) {
        this(unknowns, paths, path -> 2 * path.receiver(), path -> 2 * path.source() + 1, priors);
    }

    public Channels(
            Unknowns unknowns,
            List<SensorPath> paths,
            ToIntFunction<SensorPath> oneEnd,
            ToIntFunction<SensorPath> otherEnd,
            Priors priors) {
        int[][] named = paths.stream()
                .map(path -> new int[] {oneEnd.applyAsInt(path), otherEnd.applyAsInt(path)})
                .toArray(int[][]::new);
        ends = new int[paths.size()][];
        Arrays.setAll(ends, p -> new int[] {-1, -1});
        for (int name :
                Arrays.stream(named).flatMapToInt(IntStream::of).distinct().toArray()) {
            int[] theirs = IntStream.range(0, named.length)
                    .filter(p -> named[p][0] == name || named[p][1] == name)
                    .toArray();
            if (theirs.length >= FEWEST_PATHS) {
                IntStream.of(theirs).forEach(p -> ends[p][named[p][0] == name ? 0 : 1] = members.size());
                members.add(theirs);
            }
        }
        for (int part = 0; part < Response.PARTS; part++) {
            common[part] = unknowns.add(1, priors.common.part(part));
            shared[part] = unknowns.add(members.size(), priors.channel.part(part), priors.confidence, false);
            own[part] = unknowns.add(paths.size(), priors.own.part(part), priors.confidence, true);
        }
    }

    /**
     * Starts from each path's cross-correlation with its model over the lag, whose peak is the path's complex gain.
     *
     * @param atPeaks false where the peaks may be those of echoes, to start without delays
     */
    public void start(Unknowns unknowns, List<Envelope> correlations, Band band, boolean atPeaks) {
        double[] lags =
                Kernels.of(ends.length, p -> atPeaks ? correlations.get(p).peak() : 0);
        double[] delays = Kernels.of(lags.length, p -> lags[p] * Math.PI * band.width());
        double[] left = polish(unknowns, 2, delays, Samples::median, (a, b) -> a - b);
        List<Complex> gains = IntStream.range(0, lags.length)
                .mapToObj(p -> correlations.get(p).at(lags[p] - left[p] / (Math.PI * band.width())))
                .toList();
        // Under a wrong model most paths may have no gain at all, and the others must not be infinitely stronger.
        double usual = Math.max(
                        Samples.median(gains.size(), p -> gains.get(p).abs()),
                        FAINTEST
                                * Kernels.max(Kernels.of(
                                        gains.size(), p -> gains.get(p).abs())))
                + Double.MIN_NORMAL;
        double[] sizes = Kernels.of(
                gains.size(), p -> Math.log(Math.max(usual / 10, gains.get(p).abs())));
        polish(unknowns, 0, sizes, Samples::median, (a, b) -> a - b);
        double[] phases = polish(
                unknowns,
                1,
                Kernels.of(gains.size(), p -> gains.get(p).getArgument()),
                angles -> Arrays.stream(angles)
                        .mapToObj(angle -> Point.polar(1, angle))
                        .reduce(Point.ORIGIN, Point::plus)
                        .angle(),
                (a, b) -> Math.IEEEremainder(a - b, 2 * Math.PI));
        for (int p = 0; own[1].deviation() > 0 && p < phases.length; p++) {
            unknowns.start(own[1].at(p), phases[p]);
        }
    }

    /** Tukey's polish: takes the middle of all paths, then of each channel's in turn. Returns what is left. */
    private double[] polish(
            Unknowns unknowns,
            int part,
            double[] values,
            ToDoubleFunction<double[]> middle,
            DoubleBinaryOperator less) {
        double[] left = values.clone();
        List<int[]> groups =
                new ArrayList<>(List.of(IntStream.range(0, left.length).toArray()));
        groups.addAll(shared[part].deviation() > 0 ? members : List.of());
        double[] effects = new double[groups.size()];
        for (int pass = 0; pass < POLISHES * groups.size(); pass++) {
            int[] group = groups.get(pass % groups.size());
            double effect = middle.applyAsDouble(Kernels.of(group.length, i -> left[group[i]]));
            IntStream.of(group).forEach(p -> left[p] = less.applyAsDouble(left[p], effect));
            effects[pass % groups.size()] = less.applyAsDouble(effects[pass % groups.size()], -effect);
        }
        for (int g = 0; g < effects.length; g++) {
            unknowns.start(g == 0 ? common[part].first() : shared[part].at(g - 1), effects[g]);
        }
        return left;
    }

    /** Starts where another fit of the same paths ended. */
    public void resume(Unknowns unknowns, RobustFit earlier, Channels theirs) {
        for (int part = 0; part < Response.PARTS; part++) {
            unknowns.resume(common[part], earlier, theirs.common[part]);
            unknowns.resume(shared[part], earlier, theirs.shared[part]);
            unknowns.resume(own[part], earlier, theirs.own[part]);
        }
    }

    /** Gives a path no response of its own. */
    public void tie(Unknowns unknowns, int path) {
        for (Unknowns.Group group : own) {
            unknowns.start(group.at(path), 0);
            unknowns.deviation(group.at(path), 0);
        }
    }

    public Response common(double[] x) {
        return response(x, common, 0);
    }

    /** That of the channel at a path's end, 0 or 1. */
    public Response end(double[] x, int path, int end) {
        return ends[path][end] < 0 ? Response.NONE : response(x, shared, ends[path][end]);
    }

    public Response own(double[] x, int path) {
        return response(x, own, path);
    }

    public Response of(double[] x, int path) {
        return common(x).and(end(x, path, 0)).and(end(x, path, 1)).and(own(x, path));
    }

    private static Response response(double[] x, Unknowns.Group[] level, int index) {
        return Response.of(Kernels.of(Response.PARTS, part -> x[level[part].at(index)]));
    }

    /** Adds the derivatives of a path's model, given that and the same with its spectrum multiplied by u. */
    public Term slopes(Term term, int path, Envelope model, Envelope tilted) {
        for (int part = 0; part < Response.PARTS; part++) {
            if (part % 2 == 0) {
                term.slope(part == 0 ? model : tilted);
            }
            Complex factor = part == 1 || part == 2 ? Complex.I : Complex.ONE;
            term.by(common[part].first(), factor).by(own[part].at(path), factor);
            for (int end : ends[path]) {
                if (end >= 0) {
                    term.by(shared[part].at(end), factor);
                }
            }
        }
        return term;
    }
}
