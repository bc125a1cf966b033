package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.data.SensorArray;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.routes.Propagation;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;

/** Finds the stations, edges and channels that the baseline shows to be other than stated. */
public final class GeometryCheck {
    /** An exchange of two stations is believed if it raises the clarity of their paths by this much. */
    private static final double CLEARER = 0.15;

    private final Assessment fitted;
    private final SensorArray array;
    private final List<SensorPath> paths;

    GeometryCheck(Assessment fitted) {
        this.fitted = fitted;
        array = fitted.data().array();
        paths = fitted.data().paths();
    }

    /** "station 3", or "receiver 3" where the sources are other stations. */
    public static String name(SensorArray array, Point station, int first) {
        int receiver = array.receivers().positions().indexOf(station);
        return receiver >= 0
                ? (array.isShared() ? "station " : "receiver ") + (receiver + first)
                : "source " + (array.sources().positions().indexOf(station) + first);
    }

    private String name(Point station) {
        return name(array, station, paths.get(0).first());
    }

    /** For stations that are numbered from 1. The shape may be null. */
    public static Optional<String> beyondPlate(SensorArray array, ConvexPolygon shape) {
        return beyondPlate(array, shape, 1);
    }

    static Optional<String> beyondPlate(SensorArray array, ConvexPolygon shape, int first) {
        return array.nearPositions().stream()
                .filter(station -> shape != null && shape.depth(station) <= 0)
                .findFirst()
                .map(station -> "The plate's shape, " + shape + ", does not hold " + name(array, station, first)
                        + " at "
                        + station
                        + ". Lengths are metres, and a rectangle is centred on the origin: move it with .at(x, y).");
    }

    private int[] pathsOf(Point... stations) {
        return IntStream.range(0, paths.size())
                .filter(p -> List.of(stations).stream().anyMatch(paths.get(p)::touches))
                .toArray();
    }

    /** An order of the stations that the arrivals contradict, given the clarity of the clearest arrivals of any speed. */
    Optional<String> wrongOrder(DirectArrivals arrivals, double sent, double clearest) {
        List<Point> stations = array.nearPositions();
        double best = CLEARER;
        String exchange = null;
        for (int a = 0; a < stations.size(); a++) {
            for (int b = a + 1; b < stations.size(); b++) {
                double gain = gainOfExchange(arrivals, sent, stations.get(a), stations.get(b));
                exchange = gain > best ? name(stations.get(a)) + " and " + name(stations.get(b)) : exchange;
                best = Math.max(best, gain);
            }
        }
        if (exchange == null && Math.max(clearest, arrivals.clarity(sent, 0)) >= DirectArrivals.CLEAR * 0.9) {
            return Optional.empty();
        }
        return Optional.of(
                "The direct arrivals do not come in the order of the paths' lengths"
                        + (exchange == null ? "" : "; they fit better with " + exchange + " exchanged")
                        + ". List the stations in the order of the traces, and check their places, the plate and the rate; plot traces shows the arrivals.");
    }

    /** The mean gain in clarity on the paths that the exchange alters, less its standard error. Echoes alone move a clarity by half of a clear one. */
    private double gainOfExchange(DirectArrivals arrivals, double sent, Point a, Point b) {
        Propagation wave = fitted.model().waves().get(0).propagation();
        UnaryOperator<Point> exchanged = p -> p.equals(a) ? b : p.equals(b) ? a : p;
        double[] gains = IntStream.of(pathsOf(a, b))
                .mapToDouble(p -> {
                    SensorPath path = paths.get(p);
                    double longer =
                            wave.length(exchanged.apply(path.from()), exchanged.apply(path.to())) - wave.length(path);
                    return arrivals.share(p, sent + longer / arrivals.speed()) - arrivals.share(p, sent);
                })
                .toArray();
        return gains.length < 2
                ? 0
                : StatUtils.mean(gains)
                        - Math.sqrt(Math.max(StatUtils.variance(gains), Math.pow(DirectArrivals.CLEAR / 2, 2))
                                / gains.length);
    }

    /**
     * The stations whose paths the model fails on while it explains the others', and those that it has had to move by
     * half a wavelength, or to delay as much in both directions.
     */
    Optional<Warning> misplaced() {
        BenchModel model = fitted.model();
        BenchModel.Wave wave = model.waves().get(0);
        double limit = wave.propagation().wavelength() / 2;
        List<String> suspects = new ArrayList<>();
        for (int s = 0; s < array.nearPositions().size() && model.phased() && wave.misfit() < BenchModel.HOLDS; s++) {
            Point station = array.nearPositions().get(s);
            int[] own = pathsOf(station);
            IntToDoubleFunction delay = end -> delays(end)
                    .getOrDefault(
                            (end == 0 ? array.receivers() : array.sources())
                                    .positions()
                                    .indexOf(station),
                            0.0);
            double both = Math.sqrt(Math.max(0, delay.applyAsDouble(0) * delay.applyAsDouble(1)));
            if (own.length >= Channels.FEWEST_PATHS
                    && (Samples.median(own.length, i -> fitted.misfits().get(own[i]))
                                    > Math.max(BenchModel.HOLDS, 2 * wave.misfit())
                            || model.array().nearPositions().get(s).distance(station)
                                            + both * wave.propagation().groupSpeed()
                                    > limit)) {
                suspects.add(name(station));
            }
        }
        return suspects.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "misplaced station",
                        String.join(", ", suspects),
                        "The direct arrivals at " + Text.list(suspects, "and") + " miss their stated lengths. Check "
                                + (suspects.size() == 1 ? "its place" : "their places and order")
                                + "; plot traces shows the arrivals."));
    }

    /** An edge is named if its echoes have another phase by half a turn, or half their size. The stated shape may be null. */
    Optional<Warning> wrongShape(ConvexPolygon stated) {
        ConvexPolygon found = fitted.model().routes().outline().orElse(null);
        if (stated == null || found == null) {
            return Optional.ofNullable(stated)
                    .map(
                            shape -> new Warning(
                                    "other shape",
                                    "The baseline's echoes are not those of the shape " + shape
                                            + ", so only the direct waves are modelled, and a defect outside the array may be missed. Check the shape's"
                                            + " size and its place among the stations. Ribs, bolts and clamps have echoes too."
                                            + (fitted.model().plate().isComposite()
                                                    ? " In a composite, only edges along its axes are modelled."
                                                    : "")
                                            + (fitted.holds()
                                                    ? ""
                                                    : " The direct waves do not fit either, so a place may be far off: check the mode, the stations and the rate.")));
        }
        BenchModel.Wave wave = fitted.model().waves().get(0);
        List<String> faults = new ArrayList<>();
        for (int e = 0; e < stated.edges(); e++) {
            Point middle = stated.corner(e).plus(stated.corner(e + 1)).times(0.5);
            double shift = found.depth(e, middle);
            double size = wave.guide().edges().get(e).abs();
            if (size < BenchModel.HOLDS || Math.abs(shift) > wave.propagation().wavelength() / 4) {
                faults.add("the edge through " + middle
                        + (size < BenchModel.HOLDS
                                ? " returns only " + Text.percent(size) + " of the wave"
                                : " lies " + Quantity.metres(Quantity.rough(Math.abs(shift))) + " further "
                                        + (shift > 0 ? "out" : "in")));
            }
        }
        double turn = turn();
        if (Math.abs(turn) * stated.square().width() / 2 > wave.propagation().wavelength() / 8) {
            faults.add("the stations stand turned by " + Text.number(Math.toDegrees(turn), 2) + "° against the edges");
        }
        return faults.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "other edge",
                        "By the baseline's echoes, " + Text.list(faults, "and") + ", unlike the shape " + stated
                                + ". The edges are used as measured. Check the shape, unless an edge is damped."));
    }

    /** The angle by which the fit has turned the stations together: Σ r × r′ over Σ r · r′, about their centre. */
    private double turn() {
        List<Point> stated = array.nearPositions();
        List<Point> found = fitted.model().array().nearPositions();
        Point centre = Polygons.mean(stated);
        int count = Math.min(stated.size(), found.size());
        return Samples.sum(
                        count,
                        s -> stated.get(s).minus(centre).cross(found.get(s).minus(centre)))
                / Samples.sum(
                        count, s -> stated.get(s).minus(centre).dot(found.get(s).minus(centre)));
    }

    /** What the model has corrected of the instrument's timing. */
    List<String> corrections() {
        List<String> notes = new ArrayList<>();
        for (int end = 0; end < 2 && fitted.model().holds(); end++) {
            late(end).ifPresent(notes::add);
        }
        Band band = fitted.model().window().band();
        if (fitted.model().holds() && fitted.responses().jitter() > BenchModel.HOLDS / 4) {
            notes.add("jitter of "
                    + Quantity.seconds(Quantity.rough(fitted.responses().jitter() / (2 * Math.PI * band.centre())))
                    + " corrected");
        }
        return notes;
    }

    /** Of each receiver, for the end 0, or each source. */
    private Map<Integer, Double> delays(int end) {
        Map<Integer, Double> delays = new TreeMap<>();
        fitted.responses()
                .ofChannels(end)
                .forEach((channel, own) ->
                        delays.put(channel, own.seconds(fitted.model().window().band())));
        return delays;
    }

    /** The channels of one side that come after a gap in their delays, wider than the spread on both sides of it. */
    private Optional<String> late(int end) {
        Band band = fitted.model().window().band();
        Map<Integer, Double> delays = delays(end);
        List<Double> sorted = delays.values().stream().sorted().toList();
        int after = IntStream.range(1, sorted.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> sorted.get(i) - sorted.get(i - 1)))
                .orElse(0);
        double gap = after == 0 ? 0 : sorted.get(after) - sorted.get(after - 1);
        if (gap < 1 / (4 * band.centre()) || 2 * gap < sorted.get(sorted.size() - 1) - sorted.get(0)) {
            return Optional.empty();
        }
        List<String> names = delays.keySet().stream()
                .filter(channel -> delays.get(channel) >= sorted.get(after))
                .map(channel -> String.valueOf(channel + 1))
                .toList();
        double lateness = Samples.mean(names.size(), i -> sorted.get(after + i)) - Samples.mean(after, sorted::get);
        return Optional.of((end == 0 ? "receiver" : "source") + (names.size() > 1 ? "s " : " ")
                + Text.list(names, "and") + " late by " + Quantity.seconds(Quantity.rough(lateness)) + ", corrected");
    }
}
