package org.chladni.flaws;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;

/**
 * Ritz's functions on the inside of a star-shaped curve, x = centre + ρ·z(t): polynomials in ρ times harmonics in t. A
 * vector has the components across and along the curve at t. Every integral of their products is then one in ρ times one
 * in t, and on a disk the harmonics do not mix.
 */
public final class PolarGrid {
    static final int DEFLECTION = 0;
    static final int ACROSS = 1;
    static final int ALONG = 2;

    /** The three ways in which a polynomial φ enters a strain: as φ, φ′ and φ/ρ. */
    private static final int VALUE = 0;

    private static final int SLOPE = 1;
    private static final int OVER = 2;

    /** An integral in t below this share of the largest is zero by symmetry. */
    private static final double ROUNDING = 1e-11;

    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    final Shape shape;
    final int harmonics;

    /** The number of polynomials. Only the first is not zero at the rim. */
    final int polynomials;

    final double[] radii;
    private final Point centre;
    private final double[] weights;

    /** As [way][polynomial][radius]. */
    private final double[][][] radial;

    private final double[] angles;
    private final List<Frame> frames;
    private final Map<Form, List<Integral>> integrals = new ConcurrentHashMap<>();

    /** The quadratic forms that a plate's energy is made of, in a deflection w and a vector v with the strain ε. */
    enum Form {
        /** ε:ε. */
        STRAIN,
        /** (div v)². */
        DILATATION,
        /** |v|². */
        VECTOR,
        /** w². */
        SCALAR,
        /** |∇w + v|². */
        SHEAR
    }

    /** A part of a strain: one way of one component's polynomials, times this function of t for each harmonic. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Part(int component, int way, double[][] values) {}

    /** The integrals in t of two parts, for each two harmonics. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Integral(Part left, Part right, double[][] values) {}

    /** Refuses a curve that hides a part of itself from its centre. */
    public PolarGrid(Shape shape, int harmonics, int degree) {
        this.shape = shape;
        this.harmonics = harmonics;
        polynomials = degree + 1;
        centre = shape.centre();
        for (Frame at : shape.frames(shape.outline().size())) {
            if (!(at.point().minus(centre).dot(at.normal()) > 0)) {
                throw new ChladniException("A profile runs from the centre to the outline, and " + shape
                        + " cannot be seen from its centre near " + at.point()
                        + ". Use a rounder shape, or a flat bottom.");
            }
        }
        // With no more points than harmonics, a thin plate can meet its constraint on shear at each, and does not lock.
        angles = Kernels.of(2 * harmonics + 2, i -> Math.PI * i / (harmonics + 1));
        frames = shape.frames(angles.length);
        // With ρ = sin s the points crowd at the rim, where a profile may be singular.
        GaussIntegrator gauss = RULES.legendre(2 * polynomials, 0, Math.PI / 2);
        radii = Kernels.of(gauss.getNumberOfPoints(), i -> Math.sin(gauss.getPoint(i)));
        weights = Kernels.of(radii.length, i -> gauss.getWeight(i) * Math.cos(gauss.getPoint(i)) * radii[i]);
        radial = radial(radii);
    }

    /** The number of functions of t: 1, sin t, cos t, sin 2t and so on. */
    int functions() {
        return 2 * harmonics + 1;
    }

    /** Those functions at some angles, one a row; or their derivatives. */
    public double[][] fourier(double[] at, boolean derivative) {
        double[][] rows = new double[functions()][];
        Arrays.setAll(rows, j -> {
            int n = (j + 1) / 2;
            double phase = ((derivative ? 1 : 0) - j % 2) * Math.PI / 2;
            return Kernels.of(at.length, i -> (derivative ? n : 1) * Math.cos(n * at[i] + phase));
        });
        return rows;
    }

    public Shape shape() {
        return shape;
    }

    public int harmonics() {
        return harmonics;
    }

    /** ρ, 1 - ρ, and the integrals of Legendre's polynomials. */
    private double[][][] radial(double[] at) {
        double[][][] all = new double[3][polynomials][at.length];
        for (int i = 0; i < at.length; i++) {
            double x = 2 * at[i] - 1;
            double before = 1;
            double last = x;
            for (int p = 0; p < polynomials; p++) {
                double next = p < 2 ? last : ((2 * p - 1) * x * last - (p - 1) * before) / p;
                all[VALUE][p][i] = p == 0 ? at[i] : p == 1 ? 1 - at[i] : (next - before) / (4 * p - 2);
                all[SLOPE][p][i] = p == 0 ? 1 : p == 1 ? -1 : last;
                all[OVER][p][i] = all[VALUE][p][i] / at[i];
                before = p < 2 ? before : last;
                last = next;
            }
        }
        return all;
    }

    /** ∫ factor·left·right·ρ dρ for each two polynomials. */
    double[][] radial(Integral of, double[] factor) {
        double[][] weighted = new double[polynomials][];
        Arrays.setAll(weighted, p -> Kernels.of(radii.length, i -> radial[of.left.way][p][i] * weights[i] * factor[i]));
        return Kernels.times(weighted, Kernels.transpose(radial[of.right.way]));
    }

    /** The integrals of a form. Parts that have the same component and way share one. */
    List<Integral> integrals(Form form) {
        return integrals.computeIfAbsent(form, key -> {
            double[] area = Kernels.of(
                    angles.length,
                    i -> 2
                            * Math.PI
                            / angles.length
                            * frames.get(i).speed()
                            * frames.get(i)
                                    .point()
                                    .minus(centre)
                                    .dot(frames.get(i).normal()));
            Map<List<Integer>, Integral> sums = new LinkedHashMap<>();
            for (List<Part> strain : new Strains(angles, frames).of(form)) {
                for (Part left : strain) {
                    double[][] weighted = scaled(left.values, i -> area[i]);
                    for (Part right : strain) {
                        sums.merge(
                                List.of(left.component, left.way, right.component, right.way),
                                new Integral(left, right, Kernels.times(weighted, Kernels.transpose(right.values))),
                                (a, b) -> new Integral(left, right, sum(a.values, b.values)));
                    }
                }
            }
            dropRounding(sums.values());
            return List.copyOf(sums.values());
        });
    }

    /** Each way brings its own unit of length, so the integrals are compared in the curve's size. */
    private void dropRounding(Iterable<Integral> all) {
        double size = shape.equivalentRadius();
        for (Integral integral : all) {
            double least = ROUNDING
                    * harmonics
                    * harmonics
                    * (integral.left.way == VALUE ? size : 1)
                    * (integral.right.way == VALUE ? size : 1);
            for (double[] row : integral.values) {
                Arrays.setAll(row, j -> Math.abs(row[j]) < least ? 0 : row[j]);
            }
        }
    }

    /** ∮ e·e′ ds for each two functions of t. */
    double[][] alongRim() {
        double[][] values = fourier(angles, false);
        return Kernels.times(
                scaled(values, i -> 2 * Math.PI / angles.length * frames.get(i).speed()), Kernels.transpose(values));
    }

    /**
     * The deflection or the divergence at a point, for each function as [component][function of t][polynomial]; null outside.
     */
    double[][][] reading(Point point, boolean divergence) {
        Point ray = point.minus(centre);
        List<Point> outline = shape.outline();
        int nearest = Samples.indexOfMax(Kernels.of(
                outline.size(), i -> outline.get(i).minus(centre).unit().dot(ray)));
        double t = 2 * Math.PI * nearest / outline.size();
        for (int step = 0; step < 3 && ray.length() > 0; step++) {
            Frame at = shape.frame(t);
            t -= ray.cross(at.point().minus(centre))
                    / (ray.cross(at.tangent())
                            * at.speed()
                            * Math.signum(shape.series().signedArea()));
        }
        double rho = ray.length() / shape.point(t).distance(centre);
        if (rho >= 1) {
            return null;
        }
        double[][][] ways = radial(new double[] {Math.max(rho, 1e-4)});
        double[][][] reading = new double[3][functions()][polynomials];
        for (Part part : new Strains(new double[] {t}, List.of(shape.frame(t)))
                .of(divergence ? Form.DILATATION : Form.SCALAR)
                .get(0)) {
            for (int j = 0; j < functions(); j++) {
                for (int p = 0; p < polynomials; p++) {
                    reading[part.component][j][p] += part.values[j][0] * ways[part.way][p][0];
                }
            }
        }
        return reading;
    }

    /** With h = z·n and g = z·τ, the derivatives along the curve and across it are ∂t/(ρ·|z′|) and (∂ρ - g·∂τ)/h. */
    private final class Strains {
        private final List<Frame> at;
        private final double[][] value;
        private final double[][] slope;
        private final double[][] bent;

        Strains(double[] t, List<Frame> at) {
            this.at = at;
            double direction = Math.signum(shape.series().signedArea());
            value = fourier(t, false);
            slope = scaled(fourier(t, true), i -> direction / at.get(i).speed());
            bent = scaled(value, i -> at.get(i).curvature());
        }

        /** The strains whose squares add up to a form. */
        List<List<Part>> of(Form form) {
            List<Part> stretch = List.of(new Part(ALONG, OVER, slope), new Part(ACROSS, OVER, bent));
            List<Part> turn = List.of(new Part(ACROSS, OVER, slope), new Part(ALONG, OVER, scaled(bent, i -> -1)));
            List<Part> tilt = List.of(new Part(DEFLECTION, OVER, slope));
            return switch (form) {
                case STRAIN ->
                    List.of(
                            across(ACROSS, turn),
                            stretch,
                            times(plus(turn, across(ALONG, stretch)), i -> Math.sqrt(0.5)));
                case DILATATION -> List.of(plus(across(ACROSS, turn), stretch));
                case VECTOR -> List.of(itself(ACROSS), itself(ALONG));
                case SCALAR -> List.of(itself(DEFLECTION));
                case SHEAR -> List.of(plus(across(DEFLECTION, tilt), itself(ACROSS)), plus(tilt, itself(ALONG)));
            };
        }

        private List<Part> itself(int component) {
            return List.of(new Part(component, VALUE, value));
        }

        /** A component of the derivative across the curve, given the same of that along it. */
        private List<Part> across(int component, List<Part> along) {
            return times(
                    plus(
                            List.of(new Part(component, SLOPE, value)),
                            times(
                                    along,
                                    i -> -at.get(i)
                                            .point()
                                            .minus(centre)
                                            .dot(at.get(i).tangent()))),
                    i -> 1 / at.get(i).point().minus(centre).dot(at.get(i).normal()));
        }
    }

    private static List<Part> plus(List<Part> a, List<Part> b) {
        Map<List<Integer>, Part> sums = new LinkedHashMap<>();
        Stream.concat(a.stream(), b.stream())
                .forEach(part -> sums.merge(
                        List.of(part.component, part.way),
                        part,
                        (one, other) -> new Part(one.component, one.way, sum(one.values, other.values))));
        return List.copyOf(sums.values());
    }

    private static List<Part> times(List<Part> parts, IntToDoubleFunction factor) {
        return parts.stream()
                .map(part -> new Part(part.component, part.way, scaled(part.values, factor)))
                .toList();
    }

    private static double[][] scaled(double[][] rows, IntToDoubleFunction factor) {
        double[] factors = Kernels.of(rows[0].length, factor);
        return Arrays.stream(rows)
                .map(row -> Kernels.of(row.length, i -> row[i] * factors[i]))
                .toArray(double[][]::new);
    }

    private static double[][] sum(double[][] a, double[][] b) {
        double[][] sum = Kernels.copy(a);
        for (int j = 0; j < sum.length; j++) {
            Kernels.add(sum[j], 1, b[j], 0, b[j].length);
        }
        return sum;
    }
}
