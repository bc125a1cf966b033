package org.chladni.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;
import org.chladni.support.Progress;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.waves.Medium;
import org.chladni.waves.Monopoles;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Theory;
import org.chladni.waves.Theory.PoleKind;

/**
 * The far-field map of any array that surrounds the obstacle, fitted by regularised least squares.
 *
 * <p>The readings are taken for the field of random wave and decay sources on a curve inside the array, plus white
 * noise. The size of that curve and the weight λ of the noise are those under which the data are most likely, so the
 * truncation follows both the stations and the noise. The same model says how uncertain the far field remains.
 */
final class FittedMap {
    /** The array's inner outline is sampled at this many angles. */
    private static final int ANGLES = 256;

    /** An outline is taken as round if its largest radius is at most this many times its smallest. */
    private static final double ROUND = 1.15;

    /** The largest curve keeps clear of the stations by being this share of their outline. */
    private static final double LARGEST_CURVE = 0.92;

    /** A curve of radius r radiates modes up to κ·r, which is kept below this for each station. */
    private static final double MODES_PER_STATION = 0.6;

    /** The smallest λ tried, relative to σ₁²: the square of the rounding error in the readings. */
    private static final double LEAST_LAMBDA = 1e-28;

    /** The sizes of the candidate curves, relative to the largest. */
    private static final double[] SHRINKAGES = {0.22, 0.38, 0.52, 0.64, 0.76, 0.88, 1};

    private final Stations stations;
    private final Medium medium;
    private final double[] weights;
    private final ComplexMatrix readings;

    /** One candidate curve, with its best λ, the variance of its sources and minus the log of its likelihood. */
    private record Model(List<Point> poles, double lambda, double variance, double cost) {}

    private FittedMap(Stations stations, Medium medium, ComplexMatrix readings) {
        this.stations = stations;
        this.medium = medium;
        // Noise scales with its block, so slopes are brought to the size of displacements and all columns to one size.
        int n = stations.count();
        double slopes = stations.hasSlopes()
                ? readings.block(n, 0, n, readings.columns()).frobeniusNorm()
                : 0;
        double ratio =
                slopes == 0 ? 1 : readings.block(0, 0, n, readings.columns()).frobeniusNorm() / slopes;
        this.weights = Kernels.of(stations.channels(), i -> i < n ? 1 : ratio);
        ComplexMatrix weighted = readings.scaleRows(weights);
        double[] squares = weighted.columnSquares();
        this.readings =
                weighted.scaleColumns(Kernels.of(squares.length, j -> squares[j] == 0 ? 0 : 1 / Math.sqrt(squares[j])));
    }

    /** The map to the given directions, for fields like the columns of the readings. */
    static FarFieldMap of(
            Stations stations, Medium medium, ComplexMatrix readings, List<Point> directions, double noise) {
        FittedMap fit = new FittedMap(stations, medium, readings);
        List<List<Point>> curves = fit.candidates();
        Model best = null;
        // The curves come in order of size, and larger ones take longer, so stop two sizes past the likeliest.
        for (int i = 0, worse = 0; i < curves.size() && worse < 2 * curves.size() / SHRINKAGES.length; i++) {
            Progress.report("Fitting the transform", (double) i / curves.size());
            List<Point> poles = curves.get(i);
            Model model = Progress.during(null, () -> fit.model(poles));
            worse = best == null || model.cost < best.cost ? 0 : worse + 1;
            best = worse == 0 ? model : best;
        }
        FarFieldMap map = fit.map(best, directions, noise);
        if (map.warnings().isEmpty() || !fit.isOneRingWithoutSlopes()) {
            return map;
        }
        // Displacements on one curve cannot tell the decaying part from the wave. As in RingMap, the whole
        // field is then treated as the wave.
        FittedMap waves = new FittedMap(stations, Medium.acoustic(medium.wavenumber()), readings);
        FarFieldMap rough = waves.map(waves.model(best.poles), directions, noise);
        return new FarFieldMap(
                rough.matrix(), rough.method() + ", approximate because one ring has no slopes", map.warnings());
    }

    private boolean isOneRingWithoutSlopes() {
        return Theory.of(medium).hasDecayingPart()
                && !stations.hasSlopes()
                && stations.rings().size() < 2;
    }

    /** Shrunken copies of the array's inner outline and, if that is not round, circles. */
    private List<List<Point>> candidates() {
        Point centre = Coverage.centre(stations);
        DoubleUnaryOperator outline = Coverage.innerRadius(stations, centre);
        double[] radii = Kernels.of(ANGLES, i -> outline.applyAsDouble(2 * Math.PI * i / ANGLES));
        double nearest = Kernels.min(radii);
        double farthest = Kernels.max(radii);
        List<List<Point>> curves = new ArrayList<>();
        for (double shrinkage : SHRINKAGES) {
            curves.add(poles(centre, outline, farthest, shrinkage, farthest / nearest));
            if (farthest > ROUND * nearest) {
                curves.add(poles(centre, angle -> nearest, nearest, shrinkage, 1));
            }
        }
        return curves;
    }

    /** Every other pole lies deeper, so that no wavenumber is a resonance of the curve. */
    private List<Point> poles(
            Point centre, DoubleUnaryOperator radius, double largest, double shrinkage, double elongation) {
        double waves = medium.wavenumber() * largest;
        double scale = shrinkage * Math.min(LARGEST_CURVE, MODES_PER_STATION * stations.count() / waves);
        // The radiating modes with a margin, and those that decay like scale^m until they are exp(-18) at the array.
        int modes = (int) Math.min(stations.count() + 8, elongation * (1.2 * scale * waves + 8 - 18 / Math.log(scale)));
        double deeper = 1 - Math.min(0.1, 1 / (scale * waves));
        List<Point> poles = new ArrayList<>();
        for (int i = 0; i < 2 * modes; i++) {
            double angle = Math.PI * i / modes;
            poles.add(centre.plus(Point.polar(scale * (i % 2 == 0 ? 1 : deeper) * radius.applyAsDouble(angle), angle)));
        }
        return poles;
    }

    /** The columns of H0, then those of K0 at the strength that a point source gives it. */
    private ComplexMatrix basis(List<Point> poles) {
        Monopoles z = new Monopoles(medium, stations.probes(medium), poles);
        ComplexMatrix basis = z.hankel(0);
        List<PoleKind> kinds = Theory.of(medium).poles();
        for (int kind = 1; kind < kinds.size() && kinds.get(kind).inSource() != 0; kind++) {
            double strength = 2
                    / Math.PI
                    * Math.abs(kinds.get(kind).inSource() / kinds.get(0).inSource());
            basis = basis.beside(ComplexMatrix.wrap(z.k(kind), new double[basis.rows()][poles.size()])
                    .times(strength));
        }
        return basis.scaleRows(weights);
    }

    /** Along singular vector i the readings have variance τ²·(σ_i² + λ), and τ² is eliminated. */
    private Model model(List<Point> poles) {
        Svd svd = Svd.left(basis(poles));
        double[] sigma = svd.values();
        ComplexMatrix along = svd.u().adjoint().times(readings);
        double[] energy = along.transpose().columnSquares();
        int m = readings.rows();
        int rest = m - sigma.length;
        double outside =
                rest == 0 ? 0 : Math.pow(readings.minus(svd.u().times(along)).frobeniusNorm(), 2);
        Model best = null;
        for (double lambda = sigma[0] * sigma[0]; lambda > LEAST_LAMBDA * sigma[0] * sigma[0]; lambda /= 2) {
            double logs = rest * Math.log(lambda);
            double sum = outside / lambda;
            for (int i = 0; i < sigma.length; i++) {
                logs += Math.log(sigma[i] * sigma[i] + lambda);
                sum += energy[i] / (sigma[i] * sigma[i] + lambda);
            }
            double cost = logs + m * Math.log(sum);
            best = best == null || cost < best.cost ? new Model(poles, lambda, sum / m, cost) : best;
        }
        return best;
    }

    private FarFieldMap map(Model model, List<Point> directions, double noise) {
        Svd svd = Svd.of(basis(model.poles));
        double[] sigma = svd.values();
        double[] kept = Kernels.of(sigma.length, i -> sigma[i] * sigma[i] / (sigma[i] * sigma[i] + model.lambda));
        ComplexMatrix far = PlaneWaves.hankelFarField(medium, model.poles, directions);
        ComplexMatrix modes = far.times(svd.v().block(0, 0, model.poles.size(), sigma.length));
        ComplexMatrix q = modes.scaleColumns(
                        Kernels.of(sigma.length, i -> sigma[i] / (sigma[i] * sigma[i] + model.lambda)))
                .times(svd.u().adjoint());
        double unexplained = Math.pow(far.frobeniusNorm(), 2) - Kernels.dot(modes.columnSquares(), kept);
        double error = Math.sqrt(Math.max(0, model.variance * unexplained))
                / q.times(readings).frobeniusNorm();
        List<Warning> warnings = new ArrayList<>();
        if (FarFieldMap.isWorthWarning(error, noise)) {
            warnings.add(Warning.atWavenumber(
                    isOneRingWithoutSlopes() ? "uncertain far field of one ring" : "uncertain far field",
                    medium.wavenumber(),
                    stations.count() + " stations are too few for wavenumber " + Text.number(medium.wavenumber())
                            + ", or the obstacle is not well inside them: the far field is uncertain by about "
                            + Text.percent(error)
                            + ". Use more points" + (isOneRingWithoutSlopes() ? " or a second ring" : "")
                            + ", or method linearSampling."));
        }
        return new FarFieldMap(
                q.scaleColumns(weights),
                "fitted with " + Math.round(Arrays.stream(kept).sum()) + " terms",
                warnings);
    }
}
