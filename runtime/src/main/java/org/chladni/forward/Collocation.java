package org.chladni.forward;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;

/** The edge conditions at the nodes of all obstacles, scaled so that the unit of length does not matter. */
final class Collocation {
    final Probes probes;

    /** For each node: its obstacle's number and its parameter. */
    final int[] owner;

    final double[] parameter;

    /** Nodes are shifted along the edge by the offset, in units of their spacing. Even nodes, for the paper's placement, are at equal steps of t. */
    Collocation(
            Medium medium,
            List<Obstacle> obstacles,
            List<Spacing> spacings,
            int[] sources,
            double offset,
            boolean even) {
        int total = 0;
        for (int count : sources) {
            total += nodes(count, even);
        }
        owner = new int[total];
        parameter = new double[total];
        List<Point> points = new ArrayList<>();
        List<List<Stencil>> conditions = new ArrayList<>();
        for (int o = 0; o < obstacles.size(); o++) {
            Spacing spacing = spacings.get(o);
            int nodes = nodes(sources[o], even);
            for (int i = 0; i < nodes; i++) {
                double t = even ? 2 * Math.PI * (i + offset) / nodes : spacing.parameter((i + offset) / nodes);
                Frame frame = obstacles.get(o).shape().frame(t);
                double length = 1 / (1 / spacing.scale.length[spacing.scale.index(t)] + medium.wavenumber());
                List<Stencil> scaled = new ArrayList<>();
                for (Stencil condition : obstacles.get(o).edge().conditions(medium, frame)) {
                    scaled.add(condition.times(Math.pow(length, condition.order())));
                }
                owner[points.size()] = o;
                parameter[points.size()] = t;
                points.add(frame.point());
                conditions.add(scaled);
            }
        }
        probes = new Probes(points, conditions::get);
    }

    private static int nodes(int sources, boolean even) {
        return ((even ? 6 : 5) * sources + 3) / 4;
    }
}
