package org.chladni.routes;

import java.util.Comparator;
import java.util.Optional;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;

/**
 * The routes of a composite. Each is as long as the way that a wave with the given wavenumber and group speed would take as
 * much time for. An edge is a mirror only if it runs along an axis of the material.
 */
record AnisotropicRoutes(Routes plain, SlownessCurve curve, double wavenumber, double speed) implements Routes {
    @Override
    public Optional<ConvexPolygon> outline() {
        return plain.outline();
    }

    @Override
    public Fan from(Point source, double reach) {
        Fan fan = plain.from(source, reach * curve.fastest() / speed);
        return point -> fan.to(point).stream()
                .map(this::along)
                .filter(route -> route.length() <= reach)
                .sorted(Comparator.comparingDouble(Route::length))
                .toList();
    }

    @Override
    public Route along(Route route) {
        SlownessCurve.Ray out = curve.along(route.leaving().times(route.length()));
        SlownessCurve.Ray back = curve.along(route.back().times(route.length()));
        double length = speed * (out.delay() + back.delay()) / 2;
        return new Route(
                length,
                out.vector().times(1 / wavenumber),
                back.vector().times(1 / wavenumber),
                route.bounces(),
                (out.phase() + back.phase()) / 2 - wavenumber * length,
                (out.gain() + back.gain()) / 2);
    }
}
