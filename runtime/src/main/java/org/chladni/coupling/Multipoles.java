package org.chladni.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;

/** The displacement that one body sends, for many points: away from the body a short series stands for all its poles. */
public final class Multipoles {
    /** Terms below this share of the field are rounding error. */
    private static final double PRECISION = 1e-14;

    /** Band j of the distance from the centre starts at 2^(j + 1) radii. The last has no end. */
    private static final int BANDS = 8;

    /** Where more orders than this are needed beyond those that travel, the poles are quicker. */
    private static final int MOST_ORDERS = 32;

    private final Medium medium;
    private final Body body;
    private final Point centre;
    private final double radius;
    private final ComplexMatrix weights;
    private final List<CylinderWaves> waves;
    /** The highest order for each band, or -1 where the poles are summed. */
    private final int[] orders = new int[BANDS];
    /** For each kind, the weights of its outgoing waves in the displacement. */
    private final List<ComplexMatrix> series = new ArrayList<>();

    public Multipoles(Medium medium, Body body, ComplexMatrix weights) {
        this.medium = medium;
        this.body = body;
        this.weights = weights;
        centre = body.centre();
        radius = body.radius();
        Stencil value = Stencil.value(medium);
        waves = CylinderWaves.of(medium).stream()
                .filter(kind -> value.coefficient(kind.kind(), 0).x() != 0)
                .toList();
        Arrays.setAll(orders, band -> order(Math.scalb(radius, band + 1)));
        int highest = IntStream.of(orders).max().orElseThrow();
        for (int i = 0; highest >= 0 && i < waves.size(); i++) {
            series.add(waves.get(i)
                    .series(body, highest)
                    .times(weights)
                    .times(value.coefficient(waves.get(i).kind(), 0).x()));
        }
    }

    /** The order that the travelling part needs from this distance on. A decaying part needs no more. */
    private int order(double distance) {
        CylinderWaves wave = waves.get(0);
        int travelling = 2 + (int) (wave.wavenumber() * radius);
        if (radius == 0 || travelling > MOST_ORDERS) {
            return -1;
        }
        double[] regular = wave.regularRadial(travelling + MOST_ORDERS, radius);
        double[] outgoing = wave.outgoingRadial(regular.length, distance)[1];
        for (int m = travelling; m < regular.length && Math.abs(regular[m]) > 1 / CylinderWaves.HUGE; m++) {
            if (Math.abs(regular[m]) * Math.max(1, Math.abs(outgoing[m])) < PRECISION) {
                return m;
            }
        }
        return -1;
    }

    /** The sum of the displacements of several bodies: one row a point. */
    public static ComplexMatrix sum(List<Multipoles> all, List<Point> points) {
        double[][] re = new double[points.size()][all.get(0).weights.columns()];
        double[][] im = new double[points.size()][re[0].length];
        for (Multipoles own : all) {
            own.addTo(re, im, points);
        }
        return ComplexMatrix.wrap(re, im);
    }

    private void addTo(double[][] re, double[][] im, List<Point> points) {
        List<Integer> near = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Point at = points.get(i).minus(centre);
            int band = Math.min(BANDS, Math.getExponent(Math.sqrt(at.dot(at)) / radius)) - 1;
            if (band < 0 || orders[band] < 0) {
                near.add(i);
                continue;
            }
            for (int kind = 0; kind < waves.size(); kind++) {
                waves.get(kind).addOutgoing(re[i], im[i], at, orders[band], series.get(kind));
            }
        }
        if (!near.isEmpty()) {
            ComplexMatrix field = body.outgoing(
                            Probes.values(medium, near.stream().map(points::get).toList()))
                    .times(weights);
            for (int i = 0; i < near.size(); i++) {
                for (int j = 0; j < field.columns(); j++) {
                    re[near.get(i)][j] += field.re(i, j);
                    im[near.get(i)][j] += field.im(i, j);
                }
            }
        }
    }
}
