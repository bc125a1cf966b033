package org.chladni.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.ChangeTerms;
import org.chladni.conditioning.Illumination;
import org.chladni.fitting.Budget;
import org.chladni.forward.traces.Scattering;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.waves.PlateTheory;

/**
 * Round defects and straight cracks of many sizes, from which the one is picked that leaves least of a change. A defect's
 * matrix depends mostly on its size in wavelengths, so those of the next sizes stand for its own at other frequencies.
 */
final class Catalogue {
    /** The factor between sizes. At the largest, the phase of an echo then errs by under a quarter turn. */
    private static final double RATIO = 1.15;

    /** The sizes times the wavenumber: from a point, through the least that shows an inside, to 3.5 wavelengths across. */
    private static final double SMALLEST = 0.15;

    private static final double SMALLEST_THINNING = 0.6;
    private static final double LARGEST = 11;

    /** The shares of the wall that are left. The wavenumber inside rises in about equal steps. */
    private static final double[] LEASTS = {1.8, 1.3, 0.9, 0.78, 0.64, 0.53, 0.44, 0.37, 0.31, 0.26, 0.22};

    /** A crack is tried in this many directions for each radian of the wave along half of it, and in at least six. */
    private static final double DIRECTIONS = 3;

    /** A sketch that sends this many times the change's energy is too large, and so are all larger ones. */
    private static final double TOO_STRONG = 4;

    /** More pairs than these would not change the choice. */
    private static final int MOST_PAIRS = 40;

    private final Scatterings scatterings;
    private final Spectra spectra;
    private final Propagation wave;
    private final Map<Sketch, ComplexMatrix> matrices = new ConcurrentHashMap<>();

    /** A sketch, with its energy and what it takes out of the change, both over the change's. */
    record Match(Sketch sketch, double energy, double gain) {}

    /** It knows only the strongest wave. */
    Catalogue(Change change, PlateTheory theory, Budget budget) {
        wave = change.model().waves().get(0).propagation();
        scatterings = new Scatterings(List.of(wave), theory, budget);
        Envelope k = change.model().waves().get(0).guide().wavenumbers();
        spectra = new Spectra(
                change,
                new double[] {wave.band().centre()},
                new double[] {-1, 0, 1},
                Kernels.of(
                        k.size(),
                        f -> Math.max(-1.5, Math.min(1.5, Math.log(k.re(f) / wave.wavenumber()) / Math.log(RATIO)))));
    }

    private double size(int index) {
        return SMALLEST * Math.pow(RATIO, index) / wave.wavenumber();
    }

    /** The sketches of one kind at a place, up to a size, the best first. */
    List<Match> ranked(Kind kind, ChangeTerms terms, Point place, double to, Change rest) {
        double least = (kind.isThinning() ? SMALLEST_THINNING : SMALLEST) / wave.wavenumber();
        double most = Math.min(to, LARGEST / wave.wavenumber());
        Illumination lit = terms.at(place, w -> w > 0 ? 0 : scatterings.orders(RATIO * most)[0]);
        List<Change.Pair> pairs = Samples.thinned(rest.pairs(), MOST_PAIRS);
        List<UnaryOperator<Sketch>> variants = new ArrayList<>();
        for (int i = 0; kind.isThinning() && i < LEASTS.length; i++) {
            double share = LEASTS[i];
            variants.add(sketch -> sketch.withLeast(share));
            variants.add(sketch -> sketch.withLeast(share).withPower(1));
        }
        if (variants.isEmpty()) {
            variants.add(sketch -> sketch);
        }
        return Parallel.map(variants.size(), 1e7, v -> {
                    List<Match> row = new ArrayList<>();
                    for (int s = 0; size(s) < most && row.stream().allMatch(match -> match.energy < TOO_STRONG); s++) {
                        row.addAll(size(s) < least ? List.of() : matches(kind, variants.get(v), s, lit, pairs));
                    }
                    return row;
                })
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(match -> -match.gain))
                .toList();
    }

    private List<Match> matches(
            Kind kind, UnaryOperator<Sketch> variant, int size, Illumination lit, List<Change.Pair> pairs) {
        Sketch sketch = variant.apply(Sketch.of(kind, size(size)));
        int[] orders = scatterings.orders(sketch.size());
        List<ComplexMatrix> three;
        try {
            three = IntStream.rangeClosed(size - 1, size + 1)
                    .mapToObj(i -> resized(matrix(variant.apply(Sketch.of(kind, size(i)))), orders[0]))
                    .toList();
        } catch (ChladniException beyondTheory) {
            return List.of();
        }
        int directions = kind.isCrack() ? (int) Math.max(6, DIRECTIONS * sketch.size() * wave.wavenumber()) : 1;
        double all = Samples.sum(pairs.size(), p -> pairs.get(p).signal().energy());
        return Parallel.map(directions, 1e6, d -> {
            double angle = Math.PI * d / directions;
            Illumination.Scattered scattered = spectra.scattered(
                    lit,
                    d == 0
                            ? three
                            : three.stream()
                                    .map(matrix -> Scattering.turned(matrix, orders, angle))
                                    .toList(),
                    orders);
            List<Envelope> signals = pairs.stream().map(scattered::on).toList();
            return new Match(
                    kind.isCrack() ? sketch.with(Sketch.Trait.ANGLE, angle) : sketch,
                    Samples.sum(pairs.size(), p -> signals.get(p).energy()) / all,
                    1
                            - Samples.sum(
                                            pairs.size(),
                                            p -> pairs.get(p)
                                                    .signal()
                                                    .minus(signals.get(p))
                                                    .energy())
                                    / all);
        });
    }

    private ComplexMatrix matrix(Sketch sketch) {
        ComplexMatrix known = matrices.get(sketch);
        if (known == null) {
            known = scatterings
                    .of(sketch, sketch, spectra.frequencies, scatterings.orders(sketch.size()))
                    .get(0);
            matrices.put(sketch, known);
        }
        return known;
    }

    private static ComplexMatrix resized(ComplexMatrix matrix, int order) {
        int shift = matrix.rows() / 2 - order;
        return ComplexMatrix.of(
                2 * order + 1,
                2 * order + 1,
                (m, n) -> Math.min(m, n) + shift < 0 || Math.max(m, n) + shift >= matrix.rows()
                        ? Complex.ZERO
                        : matrix.get(m + shift, n + shift));
    }
}
