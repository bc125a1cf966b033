package org.chladni.refine.starts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Shape;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;

/**
 * Starts from a crack or a slot. An image cannot show a width below about half a wavelength, so a narrow patch may hide any
 * thinner obstacle. This start lays a {@link Sliver} along the patch and fits it.
 *
 * @param eager whether it goes before the usual starts. It then needs a narrow patch, and a sliver that explains the data.
 */
record SlenderStart(boolean eager) implements Start {
    static final Start IF_EVIDENT = new SlenderStart(true);
    static final Start ANYWAY = new SlenderStart(false);

    /** The first width over length: slender enough for line sources, and still quick to solve. */
    private static final double FIRST_WIDTH = Math.log(1.0 / 14);
    /** A patch is narrow if its half-width is below this over κ, about half a wavelength, and below this share of its length. */
    private static final double NARROW = 3;

    private static final double ELONGATED = 2.0 / 3;
    /** The first spatial frequency times the half-length. It shows place, length and direction, and has no false minima. */
    private static final double FIRST_DETAIL = 3;

    private static final double FREQUENCY_STEP = 2.5;
    /** A sliver explains the data if it leaves no more than this share of their sum of squares beyond the noise's. */
    private static final double EXPLAINED = 0.03;
    /** The directions that are tried when the patch may not show the right one. */
    private static final int DIRECTIONS = 4;

    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        double highest = clues.data().get(clues.data().size() - 1).wavenumber();
        Optional<Shape> patch = clues.brightPatch().filter(oval -> nature.edge() != null);
        if (patch.isEmpty()) {
            return Optional.empty();
        }
        FourierSeries z = patch.get().series();
        double stretch = z.coefficient(-1).length() + z.coefficient(3).length();
        double half = z.coefficient(1).x() + stretch;
        double halfWidth = z.coefficient(1).x() - stretch;
        if (Boolean.getBoolean("dbg2")) System.err.println("patch " + z.coefficient(0) + " " + half + " " + halfWidth + " " + z.coefficient(-1).angle() / 2);
        if (eager && (halfWidth > ELONGATED * half || halfWidth * clues.continuation().middle().data().wavenumber() > NARROW)) {
            return Optional.empty();
        }
        double frequency = FIRST_DETAIL / half;
        List<Observation> coarse = clues.continuation().upTo(frequency, z.coefficient(0));
        Optional<SliverFit> fit = IntStream.range(0, eager ? 1 : DIRECTIONS)
                .mapToObj(turn -> new Sliver(z.coefficient(0), z.coefficient(-1).angle() / 2 + Math.PI * turn / DIRECTIONS, half, FIRST_WIDTH, 0))
                .flatMap(sliver -> SliverFit.of(sliver, nature, coarse).stream())
                .min(Comparator.comparingDouble(each -> each.prediction().squares()))
                .map(SliverFit::settled)
                .filter(this::isWorthMore);
        while (fit.isPresent() && frequency < 2 * highest) {
            frequency *= FREQUENCY_STEP;
            Sliver sliver = fit.get().sliver();
            fit = SliverFit.of(sliver, nature, clues.continuation().upTo(frequency, sliver.centre())).map(SliverFit::settled).filter(this::isWorthMore);
        }
        return fit.map(found -> new Guess(found.prediction().curves().obstacles(), Guess.Detail.FULL));
    }

    private boolean isWorthMore(SliverFit fit) {
        Prediction prediction = fit.prediction();
        if (Boolean.getBoolean("dbg2")) System.err.println(fit.sliver() + " " + prediction.squares() + " " + prediction.excess());
        double noise = prediction.observations().stream().mapToDouble(Observation::noise).sum();
        return fit.isSlender() && (!eager || prediction.squares() - noise < EXPLAINED * prediction.observations().size());
    }
}
