package org.chladni.locate;

import org.chladni.conditioning.Profile;
import org.chladni.geometry.Point;

/** A round scatterer as its echoes show it: they come from its near rim, earlier the more sharply the wave turns. */
record Reflector(Point centre, double radius) {
    /** The length of a path's way by this rim: that through the centre, less 2·radius·sin(θ/2). */
    double lengthOf(Profile profile) {
        return profile.lengthVia(centre) - 2 * radius * profile.path().turnAt(centre);
    }
}
