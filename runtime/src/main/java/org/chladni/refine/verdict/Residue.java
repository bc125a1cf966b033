package org.chladni.refine.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;

/**
 * What a fit that stays above the noise has left unexplained. A wrong model leaves the field of a scatterer at the
 * curves: A·T·Bᵀ, where A and B are what the receivers and the sources read of its multipoles, and T is symmetric by
 * reciprocity. An instrument's errors belong to its stations, and so leave a good part that no such T explains.
 *
 * @param atCurves the share of its square beyond the noise that a scatterer at the curves explains, beyond chance
 * @param elsewhere what a scatterer at the likeliest other place adds to that share
 * @param chance the share of random errors that the former explains; near 1 if the stations are too few to tell
 */
public record Residue(double atCurves, double elsewhere, double chance) {
    static final String AT_CURVES =
            "what is left is the wave of a scatterer at the curves, so their edge, inside or shape is wrong";

    /** Errors of sources and of receivers that are independent are half reciprocal, and a wrong model's is wholly so. This is midway. */
    private static final double MOSTLY = 0.75;

    /** One place that holds this share of the residual is an obstacle. Clutter, or an error of the instrument, spreads over many. */
    static final double STANDS_OUT = 0.25;

    /** With more than this explained by chance, too little is left to tell a scatterer from an instrument. */
    private static final double MOST_CHANCE = 0.8;

    /** An obstacle of radius r radiates the angular modes up to κr, and this many more weakly. */
    private static final double SPARE_MODES = 3;

    /** The steps of conjugate gradients for T. The multipoles are nearly orthogonal, so few are needed. */
    private static final int STEPS = 20;

    /** The points of a curve among which its furthest from the centre is sought. */
    private static final int OUTLINE_POINTS = 64;

    /** The most frequencies that are examined; they are spread over all. */
    private static final int MOST_FREQUENCIES = 4;

    /**
     * Examines a residual.
     *
     * @param withAnother the curves and the disk that best matches the residual, or nothing if there is no room for one */
    public static Residue of(Prediction plain, Supplier<List<Shape>> withAnother) {
        double[] own = share(plain, Obstacle.shapes(plain.curves().obstacles()));
        List<Shape> others = own[0] < MOSTLY && own[1] < MOST_CHANCE ? withAnother.get() : List.of();
        double[] more = others.isEmpty() ? own : share(plain, others);
        return new Residue(own[0], more[1] < MOST_CHANCE ? (more[0] - own[0]) : 0, own[1]);
    }

    /** Whether the residual is shown to be the instrument's. */
    boolean isInstrumental() {
        return chance < MOST_CHANCE && atCurves < MOSTLY && elsewhere < STANDS_OUT;
    }

    /** Why it is not. */
    String reason() {
        return chance >= MOST_CHANCE
                ? "the stations are too few to tell a wrong model from an imperfect instrument"
                : atCurves >= MOSTLY ? AT_CURVES : "what is left images as another obstacle";
    }

    /** The share beyond chance that a scatterer at some shapes explains, and that chance. */
    private static double[] share(Prediction plain, List<Shape> shapes) {
        List<Integer> frequencies = Samples.thinned(
                IntStream.range(0, plain.observations().size()).boxed().toList(), MOST_FREQUENCIES);
        List<double[]> parts =
                Parallel.map(frequencies.size(), Prediction.SOLVE_COST, i -> shares(plain, shapes, frequencies.get(i)));
        double chance = Samples.mean(parts.size(), f -> parts.get(f)[2]);
        double share =
                Samples.sum(parts.size(), f -> parts.get(f)[1]) / Samples.sum(parts.size(), f -> parts.get(f)[0]);
        return new double[] {chance < 1 ? (share - chance) / (1 - chance) : 0, chance};
    }

    /** The square beyond the noise, the part of it that a scatterer explains, and the share that it explains by chance. */
    private static double[] shares(Prediction plain, List<Shape> shapes, int f) {
        Observation observation = plain.observations().get(f);
        Measurement data = observation.data();
        ComplexMatrix[] sides = multipoles(shapes, data);
        SplittableRandom random = new SplittableRandom(f);
        ComplexMatrix residual = plain.residual(f);
        double chance = explained(
                sides,
                data,
                ComplexMatrix.of(
                        residual.rows(),
                        residual.columns(),
                        (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian())));
        double share = explained(sides, data, data.withMatrix(residual).balanced());
        // Where stations both send and receive, their errors are reciprocal too, which doubles the chance.
        boolean mirrored = data.reciprocal().isPresent();
        double noise = Math.min(observation.noise(), plain.squares(f));
        return new double[] {
            plain.squares(f) - noise,
            Math.min(plain.squares(f) - noise, share * plain.squares(f) - chance * noise),
            mirrored ? Math.min(1, 2 * chance) : chance
        };
    }

    /** The share of the measured entries' square that the best symmetric T explains. */
    private static double explained(ComplexMatrix[] sides, Measurement data, ComplexMatrix entries) {
        UnaryOperator<ComplexMatrix> measured = all -> data.isComplete()
                ? all
                : ComplexMatrix.of(all.rows(), all.columns(), (i, j) -> data.has(i, j) ? all.get(i, j) : Complex.ZERO);
        ComplexMatrix rest = measured.apply(entries);
        double whole = rest.frobeniusNorm();
        ComplexMatrix direction = null;
        double before = 0;
        for (int step = 0; step < STEPS; step++) {
            ComplexMatrix back = sides[0].adjoint().times(rest).times(sides[1].conjugate());
            ComplexMatrix gradient = back.plus(back.transpose()).times(0.5);
            double square = Math.pow(gradient.frobeniusNorm(), 2);
            direction = direction == null ? gradient : gradient.plus(direction.times(square / before));
            before = square;
            ComplexMatrix change = measured.apply(sides[0].times(direction).times(sides[1].transpose()));
            if (!(change.frobeniusNorm() > 0)) {
                break;
            }
            rest = rest.minus(change.times(square / Math.pow(change.frobeniusNorm(), 2)));
        }
        return 1 - Math.pow(rest.frobeniusNorm() / whole, 2);
    }

    /** A and B. Their columns are the cosine and sine modes of a circle around each curve, for each part of the field. */
    private static ComplexMatrix[] multipoles(List<Shape> shapes, Measurement data) {
        Medium medium = data.medium();
        Stations[] stations = {data.array().receivers(), data.array().sources()};
        Incident[] fields = {stations[0].asReceivers(), stations[1].asSources()};
        ComplexMatrix[] sides = new ComplexMatrix[2];
        for (int o = 0; o < shapes.size(); o++) {
            Point centre = shapes.get(o).centre();
            double reach = shapes.get(o).points(OUTLINE_POINTS).stream()
                    .mapToDouble(centre::distance)
                    .max()
                    .orElseThrow();
            int modes = (int) Math.ceil(medium.wavenumber() * reach + SPARE_MODES);
            List<Frame> circle = Shapes.circle(reach).at(centre.x(), centre.y()).frames(4 * modes);
            // A mode's values and slopes on the circle never vanish together, and in a plate they span its decaying
            // part too.
            Stencil value = Stencil.value(medium);
            Probes probes = new Probes(
                    circle.stream().map(Frame::point).toList(),
                    i -> List.of(value, value.along(circle.get(i).normal()).times(1 / medium.wavenumber())));
            double[][] harmonics = new double[2 * (2 * modes + 1)][];
            Arrays.setAll(
                    harmonics,
                    m -> Kernels.of(
                            probes.rows(),
                            row -> row / circle.size() != m % 2
                                    ? 0
                                    : Math.cos(2 * Math.PI * Math.floorDiv(m / 2 + 1, 2) * row / circle.size()
                                            + (m / 2 % 2) * Math.PI / 2)));
            for (int side = 0; side < 2; side++) {
                ComplexMatrix own = fields[side]
                        .at(medium, probes)
                        .leftTimes(harmonics)
                        .transpose()
                        .scaleRows(stations[side].channelWeights(medium));
                sides[side] = o == 0 ? own : sides[side].beside(own);
            }
        }
        // Both sides get the same scale for a mode, which keeps T symmetric.
        double[] out = sides[0].columnSquares();
        double[] in = sides[1].columnSquares();
        double[] scales =
                Kernels.of(out.length, m -> 1 / Math.sqrt(Math.sqrt(out[m]) * Math.sqrt(in[m]) + Double.MIN_NORMAL));
        return new ComplexMatrix[] {sides[0].scaleColumns(scales), sides[1].scaleColumns(scales)};
    }
}
