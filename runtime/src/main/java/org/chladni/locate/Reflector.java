package org.chladni.locate;

import org.chladni.geometry.Point;
import org.chladni.traces.SensorPath;

/** A round scatterer as its echoes show it: they come from its near rim, earlier the more sharply the wave turns. */
record Reflector(Point centre, double radius) {
    /** The length of a path's way by this rim: that through the centre, less 2·radius·sin(θ/2). */
    double lengthOf(SensorPath path) {
        return path.lengthVia(centre) - 2 * radius * path.turnAt(centre);
    }
}
