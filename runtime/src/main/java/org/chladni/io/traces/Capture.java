package org.chladni.io.traces;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.io.formats.Malformed;
import org.chladni.support.Text;
import org.chladni.traces.Drive;
import org.chladni.traces.TraceRecording;

/**
 * The traces of one file, before they are given to paths.
 *
 * @param shots the channels that were recorded together, once for each source; most files hold one shot
 * @param header what else the file says
 * @param baselines those that were saved with the traces
 */
record Capture(
        List<List<Channel>> shots, Clock clock, TraceRecording.Header header, List<TraceRecording.Baseline> baselines) {
    /** The drive is null if there is none. */
    static Capture of(List<List<Channel>> shots, Clock clock, Drive drive) {
        return new Capture(shots, clock, new TraceRecording.Header(null, null, drive, false, false), List.of());
    }

    /** With each shot cut into several of so many samples; as it is for 0. */
    Capture split(int samples, Remarks remarks) {
        int length = shots.get(0).get(0).samples().length;
        if (samples == 0 || samples == length) {
            return this;
        }
        if (shots.size() > 1 || length % samples != 0) {
            throw new Malformed("it holds " + Text.count(shots.size(), "shot") + " of " + length
                    + " samples, and only one that is a multiple of " + samples
                    + " can be split. Correct samples, or leave it out.");
        }
        remarks.notes.add("split into " + length / samples + " shots, one for each source");
        return new Capture(
                IntStream.range(0, length / samples)
                        .mapToObj(shot -> shots.get(0).stream()
                                .map(channel -> channel.part(shot * samples, (shot + 1) * samples))
                                .toList())
                        .toList(),
                clock,
                header,
                baselines);
    }

    /** With any counts that were saved with the wrong sign put right. */
    Capture unwrapped(Remarks remarks) {
        Iterator<double[]> samples = Counts.unwrapped(
                        shots.stream()
                                .flatMap(List::stream)
                                .map(Channel::samples)
                                .toList(),
                        remarks)
                .iterator();
        List<List<Channel>> mended = new ArrayList<>();
        for (List<Channel> shot : shots) {
            List<Channel> channels = new ArrayList<>();
            shot.forEach(channel -> channels.add(new Channel(channel.name(), channel.label(), samples.next())));
            mended.add(channels);
        }
        return new Capture(mended, clock, header, baselines);
    }
}
