package org.chladni.refine.starts;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;

/**
 * Starts from a slot. An image cannot show a width below about half a wavelength, so a narrow patch may hide any
 * thinner obstacle. This start lays a {@link Sliver} along the patch and fits it.
 *
 * @param eager whether it goes before the usual starts. It then needs a narrow patch, and a sliver that explains the data.
 */
record SlenderStart(boolean eager) implements Start {
    static final Start IF_EVIDENT = new SlenderStart(true);
    static final Start ANYWAY = new SlenderStart(false);

    /** Before a sliver, which is slow to fit, a crack is laid along such a patch. */
    static final Start CRACK_IF_EVIDENT = (clues, nature) -> clues.brightOvals().stream()
            .limit(1)
            .filter(oval -> nature.edge() != null && isNarrow(Sliver.like(oval), clues))
            .findFirst()
            .map(oval -> new Guess(List.of(nature.cracked().around(oval)), Guess.Detail.USUAL));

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
    /** One that leaves more than this share is not worth a fit, even when the other starts have failed. */
    private static final double HOPELESS = 0.3;
    /** The directions tried in a patch that is not narrow, and so may not show the right one. */
    private static final int DIRECTIONS = 3;

    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        double highest = clues.continuation().highestWavenumber();
        List<Sliver> patches = clues.brightOvals().stream().map(Sliver::like).toList();
        if (patches.isEmpty()
                || nature.edge() == null
                || nature.isCrack()
                || (eager && !isNarrow(patches.get(0), clues))) {
            return Optional.empty();
        }
        Sliver largest = eager ? patches.get(0) : Collections.max(patches, Comparator.comparingDouble(Sliver::half));
        double frequency = FIRST_DETAIL / largest.half();
        List<Observation> coarse = clues.continuation().upTo(frequency, largest.centre());
        Optional<SliverFit> fit = patches.stream()
                .limit(eager ? 1 : patches.size())
                .flatMap(patch -> IntStream.range(0, isNarrow(patch, clues) ? 1 : DIRECTIONS)
                        .mapToObj(turn -> new Sliver(
                                patch.centre(),
                                patch.angle() + Math.PI * turn / DIRECTIONS,
                                patch.half(),
                                FIRST_WIDTH,
                                0)))
                .flatMap(sliver -> SliverFit.of(sliver, nature, coarse).stream())
                .min(Comparator.comparingDouble(each -> each.prediction().squares()))
                .map(SliverFit::settled)
                .filter(this::isWorthMore);
        while (fit.isPresent() && frequency < 2 * highest) {
            frequency *= FREQUENCY_STEP;
            Sliver sliver = fit.get().sliver();
            fit = SliverFit.of(sliver, nature, clues.continuation().upTo(frequency, sliver.centre()))
                    .map(SliverFit::settled)
                    .filter(this::isWorthMore);
        }
        return fit.map(found -> new Guess(found.prediction().curves().obstacles(), Guess.Detail.FULL));
    }

    private static boolean isNarrow(Sliver patch, Clues clues) {
        double share = Math.exp(patch.logWidth());
        return share < ELONGATED
                && share * patch.half() * clues.continuation().middle().data().wavenumber() < NARROW;
    }

    private boolean isWorthMore(SliverFit fit) {
        Prediction prediction = fit.prediction();

        double noise = prediction.observations().stream()
                .mapToDouble(Observation::noise)
                .sum();
        return fit.isSlender()
                && prediction.squares() - noise
                        < (eager ? EXPLAINED : HOPELESS)
                                * prediction.observations().size();
    }
}
