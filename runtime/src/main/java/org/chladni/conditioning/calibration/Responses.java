package org.chladni.conditioning.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.signal.Samples;
import org.chladni.traces.SensorPath;

/** The responses that a fit of the baseline has found. Those of the paths are given beside the usual one. */
final class Responses {
    private final Baseline data;
    private final Channels channels;
    private final double[] x;

    Responses(Baseline data, Channels channels, double[] x) {
        this.data = data;
        this.channels = channels;
        this.x = x;
    }

    /** The median over the paths, which belongs to the pulse. */
    Response usual() {
        int n = data.paths().size();
        return new Response(
                Samples.median(n, p -> channels.of(x, p).gain()),
                0,
                Samples.median(n, p -> channels.of(x, p).delay()),
                Samples.median(n, p -> channels.of(x, p).tilt()));
    }

    /** Of each receiver, for the end 0, or each source, by its number. */
    Map<Integer, Response> ofChannels(int end) {
        Map<Integer, Response> found = new TreeMap<>();
        for (int p = 0; p < data.paths().size(); p++) {
            SensorPath path = data.paths().get(p);
            found.put(end == 0 ? path.receiver() : path.source(), channels.end(x, p, end));
        }
        return found;
    }

    /** The deviation of the phase that a path has beyond its channels', in radians. */
    double jitter() {
        return Math.sqrt(Samples.mean(
                data.paths().size(), p -> Math.pow(channels.own(x, p).phase(), 2)));
    }

    /** A path that was not fitted has the response of its channels. */
    Map<SensorPath, Response> ofAll() {
        Map<Integer, Response> hearing = ofChannels(0);
        Map<Integer, Response> sending = ofChannels(1);
        Response unusual = usual().inverse();
        Map<SensorPath, Response> responses = new HashMap<>();
        for (SensorPath path : data.all()) {
            Response own = channels.common(x)
                    .and(hearing.getOrDefault(path.receiver(), Response.NONE))
                    .and(sending.getOrDefault(path.source(), Response.NONE));
            responses.put(path, own.and(unusual));
        }
        for (int p = 0; p < data.paths().size(); p++) {
            responses.put(data.paths().get(p), channels.of(x, p).and(unusual));
        }
        return responses;
    }

    /**
     * Echoes that overlap the direct arrivals pass for delays, but alike in both directions. So without phases only what
     * reciprocity shows is kept: how much later a station hears than it sends.
     */
    Map<SensorPath, Response> reciprocal() {
        int[] reverses = SensorPath.reverses(data.paths());
        Map<Integer, Double> late = IntStream.range(0, reverses.length)
                .filter(p -> reverses[p] >= 0)
                .boxed()
                .collect(Collectors.groupingBy(
                        p -> data.paths().get(p).receiver(),
                        Collectors.averagingDouble(p -> channels.of(x, p).delay()
                                - channels.of(x, reverses[p]).delay())));
        Map<SensorPath, Response> responses = ofAll();
        responses.replaceAll(
                (path, own) -> new Response(own.gain(), own.phase(), late.getOrDefault(path.receiver(), 0.0), 0));
        return responses;
    }
}
