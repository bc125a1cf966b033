package org.chladni.locate.impact;

import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;

/**
 * Where an impact is sought.
 *
 * @param outline that of the plate, or null
 */
record Area(Region region, ConvexPolygon outline) {
    /** How far a place lies outside; negative within. */
    double beyond(Point place) {
        return Math.max(beyondRegion(place), outline == null ? Double.NEGATIVE_INFINITY : -outline.depth(place));
    }

    double beyondRegion(Point place) {
        return Math.max(
                Math.max(region.x0() - place.x(), place.x() - region.x1()),
                Math.max(region.y0() - place.y(), place.y() - region.y1()));
    }

    double width() {
        return Math.max(region.width(), region.height());
    }
}
