package org.chladni.forward;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;

/**
 * The nodes on all edges, and the conditions that the total field must meet there. A condition with m derivatives is
 * multiplied by the m-th power of a local length, so that the unit of length does not matter.
 */
final class Collocation {
    /** The offset of the nodes at which the conditions are fitted, in units of their spacing. */
    static final double FITTED = 0;

    /** The offset of the nodes half way between those, at which the fit is checked. */
    static final double BETWEEN = 0.5;

    private static final double NODES_PER_POLE = 1.25;

    /** The paper's placement, which has its nodes at equal steps of the curve's parameter, uses more. */
    private static final double EVEN_NODES_PER_POLE = 1.5;

    final Probes probes;

    /** For each node, the number of its scatterer. */
    final int[] owner;

    /** For each node, the parameter of its curve. */
    final double[] parameter;

    Collocation(
            Medium medium,
            List<Scatterer> scatterers,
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
        for (int o = 0; o < scatterers.size(); o++) {
            Spacing spacing = spacings.get(o);
            int nodes = nodes(sources[o], even);
            for (int i = 0; i < nodes; i++) {
                double t = even ? 2 * Math.PI * (i + offset) / nodes : spacing.parameter((i + offset) / nodes);
                Frame frame = scatterers.get(o).shape().frame(t);
                double length = 1 / (1 / spacing.scale.length[spacing.scale.index(t)] + medium.wavenumber());
                List<Stencil> scaled = new ArrayList<>();
                for (Stencil condition : scatterers.get(o).conditions(frame)) {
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
        return (int) Math.ceil((even ? EVEN_NODES_PER_POLE : NODES_PER_POLE) * sources);
    }
}
