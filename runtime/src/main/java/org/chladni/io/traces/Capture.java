package org.chladni.io.traces;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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
