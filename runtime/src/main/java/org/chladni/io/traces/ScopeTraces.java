package org.chladni.io.traces;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chladni.io.formats.ArrayFormats;
import org.chladni.io.formats.Malformed;
import org.chladni.io.scopes.Scope;
import org.chladni.io.scopes.Waveform;

/** The binary files of instruments. */
record ScopeTraces(Scope scope) implements TraceFormat {
    @Override
    public boolean recognises(String head) {
        return scope.recognises(head);
    }

    @Override
    public Capture read(Path file, Clauses clauses, Remarks remarks) throws IOException {
        List<List<Waveform>> recordings =
                scope.read(ArrayFormats.content(file), clauses.variable(), remarks.notes::add);
        Waveform first = recordings.get(0).get(0);
        Timing timing = new Timing(remarks);
        if (!Double.isNaN(first.step()) && !timing.take("sample interval", first.step(), "")) {
            throw Malformed.damaged("its sample interval is " + first.step());
        }
        timing.take("start", first.start(), "");
        List<List<Channel>> shots = new ArrayList<>();
        for (List<Waveform> recording : recordings) {
            List<Channel> channels = new ArrayList<>();
            for (Waveform waveform : recording) {
                requireAlike(first, waveform);
                Channel channel = Channel.inUnit(waveform.name(), waveform.unit(), waveform.samples(), remarks);
                if (!Double.isNaN(first.step())
                        && recording.size() > 1
                        && Timing.namesTime(channel.label())
                        && TimeAxis.rises(channel.samples())) {
                    remarks.unused(List.of(channel.name()));
                } else {
                    channels.add(channel);
                }
            }
            // A channel can be the times only if the file has no others.
            shots.add(Double.isNaN(first.step()) && channels.size() > 1 ? timing.withoutTimes(channels) : channels);
        }
        return Capture.of(shots, timing.clock(clauses), null);
    }

    private static void requireAlike(Waveform first, Waveform other) {
        if (other.samples().length != first.samples().length
                || Double.compare(other.step(), first.step()) != 0
                || Math.abs(other.start() - first.start()) > first.step() / 2) {
            throw new Malformed(
                    "its channels differ in length, rate or start. Record them alike, or save them in separate files.");
        }
    }
}
