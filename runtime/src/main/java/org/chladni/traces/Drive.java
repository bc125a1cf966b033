package org.chladni.traces;

/**
 * The signal that was fed to the sources, as it was recorded.
 *
 * @param name the file or channel that it came from
 * @param signal one trace
 */
public record Drive(String name, Signals signal) implements Pulse {
    @Override
    public String toString() {
        return name;
    }
}
