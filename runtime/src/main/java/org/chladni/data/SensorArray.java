package org.chladni.data;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Point;

/** The sources, which make the columns of a data matrix, and the receivers, which make its rows. */
public record SensorArray(Stations sources, Stations receivers) {
    /** An array in which every station both sends and receives. */
    public static SensorArray of(Stations stations) {
        return new SensorArray(stations, stations);
    }

    public SensorArray displacementOnly() {
        return new SensorArray(sources.displacementOnly(), receivers.displacementOnly());
    }

    /** Whether the sources and the receivers are the same stations. */
    public boolean isShared() {
        return sources.atInfinity() == receivers.atInfinity()
                && sources.positions().equals(receivers.positions())
                && sources.normals().equals(receivers.normals());
    }

    public boolean isFarField() {
        return sources.atInfinity() && receivers.atInfinity();
    }

    /** The sources, and the receivers if they are other stations. */
    public List<Stations> sides() {
        return isShared() ? List.of(sources) : List.of(sources, receivers);
    }

    /** The places of all stations that are not at infinity. */
    public List<Point> nearPositions() {
        List<Point> positions = new ArrayList<>();
        for (Stations side : sides()) {
            if (!side.atInfinity()) {
                positions.addAll(side.positions());
            }
        }
        return positions;
    }

    @Override
    public String toString() {
        return isShared() ? sources.toString() : "sources: " + sources + "; receivers: " + receivers;
    }
}
