package org.chladni.coupling;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;

/** How each body reaches each other one: by series of which lengths, or directly where those would be too long. */
final class Links {
    /** Neighbours that need more orders than this, beyond those that travel, are cheaper to link directly. */
    private static final int MOST_ORDERS = 36;

    /** A decaying part is left out where it has fallen to this share of the precision, which allows for its large weights. */
    private static final double FADED = 1e-3;

    /**
     * @param kinds how many kinds of pole reach this far; later ones decay faster. With 0 the link is direct
     * @param regular the highest order about the target
     * @param outgoing the highest order about the source
     */
    record Link(int kinds, int regular, int outgoing) {
        static final Link DIRECT = new Link(0, -1, -1);

        boolean isDirect() {
            return kinds == 0;
        }

        /** The series about a body is as long whether it sends or receives. */
        Link reversed() {
            return new Link(kinds, /* regular= */ outgoing, /* outgoing= */ regular);
        }

        /** The complex products for one field. */
        int cost() {
            return kinds * CylinderWaves.terms(regular) * CylinderWaves.terms(outgoing);
        }
    }

    private final List<CylinderWaves> waves;
    private final List<? extends Body> bodies;
    private final double precision;
    private final double highestWavenumber;
    /** By target and source; null from a body to itself. */
    private final Link[][] links;
    /** By body, kind and order: the size of the regular wave on its circle, as its conditions magnify it. */
    private final double[][][] sizes;

    /** @param precision the error allowed in one link, as a share of the fields */
    Links(List<CylinderWaves> waves, List<? extends Body> bodies, List<Probes> probes, double precision) {
        this.waves = waves;
        this.bodies = bodies;
        this.precision = precision;
        highestWavenumber = Theory.of(waves.get(0).medium()).highestWavenumber();
        int count = bodies.size();
        sizes = new double[count][][];
        Arrays.setAll(
                sizes,
                o -> waves.stream()
                        .map(kind -> sizes(kind, bodies.get(o), probes.get(o)))
                        .toArray(double[][]::new));
        links = new Link[count][count];
        Parallel.forEach(count, 2000.0 * count, target -> {
            for (int source = 0; source < target; source++) {
                Link link = link(target, source);
                boolean direct = link.cost()
                        > (double) probes.get(target).rows()
                                * bodies.get(source).fields();
                links[target][source] = direct ? Link.DIRECT : link;
                links[source][target] = direct ? Link.DIRECT : link.reversed();
            }
        });
    }

    /** A derivative multiplies the wave of order m by m. On a small body it also shrinks the incident field, by κ·radius. */
    private double[] sizes(CylinderWaves kind, Body body, Probes probes) {
        IntSummaryStatistics derivatives =
                probes.operators(0).stream().mapToInt(Stencil::order).summaryStatistics();
        double across = highestWavenumber * body.radius();
        double incident = Math.pow(Math.min(1, waves.get(0).wavenumber() * body.radius()), derivatives.getMin());
        double[] radial = kind.regularRadial(MOST_ORDERS + (int) (CylinderWaves.CLEARANCE * across), body.radius());
        return Kernels.of(
                radial.length,
                m -> Math.abs(radial[m])
                        * Math.pow(Math.max(1, m / Math.max(1, across)), derivatives.getMax())
                        / incident);
    }

    private Link link(int target, int source) {
        double distance =
                bodies.get(target).centre().distance(bodies.get(source).centre());
        double own = bodies.get(target).radius();
        double other = bodies.get(source).radius();
        double gap = distance - own - other;
        if (gap < (CylinderWaves.CLEARANCE - 1) * Math.max(own, other)) {
            return Link.DIRECT;
        }
        int kinds = 0;
        int regular = 0;
        int outgoing = 0;
        // At long waves the travelling and the decaying series nearly cancel, so they are cut at the same order.
        for (CylinderWaves kind : waves) {
            if (!kind.travels() && Math.exp(-kind.wavenumber() * gap) < FADED * precision) {
                break;
            }
            regular = Math.max(regular, order(kind, target, distance - other));
            outgoing = Math.max(outgoing, order(kind, source, distance - own));
            kinds++;
        }
        if (Math.max(regular, outgoing) == Integer.MAX_VALUE) {
            return Link.DIRECT;
        }
        int top = regular + outgoing;
        boolean finite = Math.abs(waves.get(0).outgoingRadial(top, distance)[1][top]) < CylinderWaves.HUGE
                && Math.abs(sizes[target][0][regular]) > 1 / CylinderWaves.HUGE
                && Math.abs(sizes[source][0][outgoing]) > 1 / CylinderWaves.HUGE;
        return finite ? new Link(kinds, regular, outgoing) : Link.DIRECT;
    }

    /** The last order that counts in the series Σ O_m(pole)·R_m(x) of a pole at a distance, for x on a body's circle. */
    private int order(CylinderWaves kind, int body, double distance) {
        double[] size = sizes[body][kind.kind()];
        double[][] radial = kind.outgoingRadial(size.length, distance);
        // Below the order κ·radius a term may be small only because J has a zero there.
        for (int m = 2 + (int) (highestWavenumber * bodies.get(body).radius()); m < size.length; m++) {
            if (size[m] * (Math.abs(radial[0][m]) + Math.abs(radial[1][m])) < precision) {
                return m;
            }
        }
        return Integer.MAX_VALUE;
    }

    /** Null if the two are one body. */
    Link between(int target, int source) {
        return links[target][source];
    }

    /** The highest order of one kind in any series about a body, or -1 if it needs none. */
    int highest(int body, int kind) {
        return Arrays.stream(links[body])
                .filter(link -> link != null && link.kinds > kind)
                .mapToInt(Link::regular)
                .max()
                .orElse(-1);
    }
}
