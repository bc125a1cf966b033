package org.chladni.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.Illumination;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.forward.traces.Scattering;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.traces.Band;

/** Scattering matrices over a band: the polynomial through those at a few frequencies, times the pulses. */
final class Spectra {
    /** Chebyshev's points span this share of the band, beyond which the pulse has a five-thousandth of its energy. */
    private static final double SPAN = 0.85;

    private static final int FEWEST = 4;
    private static final int MOST = 14;

    /** Entries below this share of the largest are zero by symmetry, or of no account. */
    private static final double NEGLIGIBLE = 1e-4;

    final double[] frequencies;
    private final Change change;

    /** Lagrange's polynomials, as [point][frequency]. */
    private final double[][] polynomials;

    /** The polynomials are in a variable that is given for each frequency of the window, and has these values at the points. */
    Spectra(Change change, double[] frequencies, double[] points, double[] variable) {
        this.change = change;
        this.frequencies = frequencies;
        polynomials = new double[points.length][];
        Arrays.setAll(
                polynomials,
                j -> Kernels.of(variable.length, f -> {
                    double product = 1;
                    for (int i = 0; i < points.length; i++) {
                        product *= i == j ? 1 : (variable[f] - points[i]) / (points[j] - points[i]);
                    }
                    return product;
                }));
    }

    /** For matrices whose phases turn by so many radians from the middle of the band to its ends. A start needs fewer points. */
    static Spectra over(Change change, double turn, boolean fine) {
        int count = (int) Math.min(MOST, fine ? FEWEST + 1 + turn : FEWEST + turn / 2);
        Band band = change.window().band();
        double[] points = Kernels.of(count, j -> -SPAN * Math.cos(Math.PI * (j + 0.5) / count));
        Envelope across = change.window().across();
        // A polynomial of high degree grows quickly beyond its points.
        return new Spectra(
                change,
                Kernels.of(count, j -> band.centre() + points[j] * band.width() / 2),
                points,
                Kernels.of(across.size(), f -> Math.max(-SPAN, Math.min(SPAN, across.re(f)))));
    }

    /** What a defect with these matrices adds, under an illumination of at least its orders. */
    Illumination.Scattered scattered(Illumination lit, List<ComplexMatrix> matrices, int[] orders) {
        List<int[]> modes = Scattering.modes(orders);
        double least = Math.pow(
                NEGLIGIBLE
                        * matrices.stream()
                                .mapToDouble(ComplexMatrix::maxAbs)
                                .max()
                                .orElseThrow(),
                2);
        List<List<Envelope>> pulses = pulses();
        List<List<int[]>> arriving = new ArrayList<>();
        List<List<Envelope>> entries = new ArrayList<>();
        for (int m = 0; m < modes.size(); m++) {
            arriving.add(new ArrayList<>());
            entries.add(new ArrayList<>());
            for (int n = 0; n < modes.size(); n++) {
                if (matrices.get(matrices.size() - 1).absSquared(m, n)
                                + matrices.get(0).absSquared(m, n)
                        > least) {
                    arriving.get(m).add(modes.get(n));
                    entries.get(m)
                            .add(entry(matrices, m, n)
                                    .times(pulses.get(modes.get(m)[0]).get(modes.get(n)[0])));
                }
            }
        }
        Envelope none = change.window().across().zero();
        return lit.scattered((wave, station) -> {
            List<Envelope> sent =
                    new ArrayList<>(Collections.nCopies(lit.of(wave, station).size(), none));
            for (int m = 0; m < modes.size(); m++) {
                if (modes.get(m)[0] == wave && !entries.get(m).isEmpty()) {
                    List<Envelope> waves = new ArrayList<>();
                    for (int[] mode : arriving.get(m)) {
                        List<Envelope> all = lit.of(mode[0], station);
                        waves.add(all.get(all.size() / 2 + mode[1]));
                    }
                    sent.set(sent.size() / 2 + modes.get(m)[1], Envelope.sumOfProducts(entries.get(m), waves));
                }
            }
            return sent;
        });
    }

    private Envelope entry(List<ComplexMatrix> matrices, int m, int n) {
        double[] re = new double[polynomials[0].length];
        double[] im = new double[re.length];
        for (int j = 0; j < polynomials.length; j++) {
            Kernels.add(re, matrices.get(j).re(m, n), polynomials[j], 0, re.length);
            Kernels.add(im, matrices.get(j).im(m, n), polynomials[j], 0, re.length);
        }
        return change.window().across().with(re, im);
    }

    /** What is sent as one wave and heard as another has the geometric mean of their pulses. */
    private List<List<Envelope>> pulses() {
        List<Envelope> own =
                change.model().waves().stream().map(BenchModel.Wave::pulse).toList();
        if (own.size() == 1) {
            return List.of(own);
        }
        Envelope a = own.get(0);
        Envelope b = own.get(1);
        Complex usual = a.dot(b).sqrt();
        // The root of the ratio is taken about its mean, so that it has no jump.
        Envelope mean = a.with(f -> b.at(f)
                .multiply(a.at(f).conjugate())
                .divide(usual.multiply(usual))
                .sqrt()
                .multiply(usual)
                .multiply(a.at(f))
                .divide(a.at(f).abs() + Double.MIN_NORMAL));
        return List.of(List.of(a, mean), List.of(mean, b));
    }
}
