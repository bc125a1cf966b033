package org.chladni.stated;

import org.chladni.data.Recording;
import org.chladni.traces.Sampling;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;

/** Where an experiment's data come from: they are matrices or traces, and simulated or loaded. */
public sealed interface Origin {
    /** The name of the file that was read, or null for a simulation. */
    default String file() {
        return null;
    }

    /** The solver's matrices of the stated scene. */
    record SimulatedMatrices() implements Origin {}

    /** The matrices of a file, with the noise setting applied to them if withNoise is set. */
    record LoadedMatrices(Recording recording, boolean withNoise) implements Origin {
        @Override
        public String file() {
            return recording.name();
        }
    }

    /** Traces of the stated scene and pulse. */
    record SimulatedTraces(Sampling sampling) implements Origin {}

    /** The series is null for a single recording. Otherwise the recording is the last of it that could be read. */
    record LoadedTraces(TraceRecording recording, TraceSeries series) implements Origin {
        @Override
        public String file() {
            return series == null ? recording.name() : series.name();
        }
    }

    default boolean isTraces() {
        return this instanceof SimulatedTraces || this instanceof LoadedTraces;
    }
}
