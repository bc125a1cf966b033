package org.chladni.refine.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.Stations;
import org.chladni.data.Uncertainty;
import org.chladni.experiment.Experiment;
import org.chladni.fitting.Budget;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Survey;
import org.chladni.refine.descent.Continuation;
import org.chladni.refine.descent.Estimate;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.model.Instrument;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;

/** The candidates are real fits of two disks, seen by a small array. */
class RankingTest {
    private static final Shape LEFT = Shapes.disk(0.3).at(-0.8, 0);
    private static final Shape RIGHT = Shapes.disk(0.4).at(0.7, 0.3);

    private static final Survey SURVEY = Survey.of(
            new Experiment()
                    .waves(Waves.ACOUSTIC)
                    .obstacle(LEFT, RIGHT)
                    .measure(Stations.atInfinity(12))
                    .wavenumber(3)
                    .noise(new Noise(0.05, NoiseModel.GAUSSIAN, 1))
                    .data()
                    .measurements(),
            Uncertainty.NONE);
    private static final Continuation FITS = new Continuation(SURVEY, new Budget(Budget.USUAL), step -> {});

    private static Ranking with(Ranking ranking, Edge edge, Shape... shapes) {
        Guess guess = new Guess(
                Stream.of(shapes).map(shape -> new Obstacle(shape, edge)).toList(), Guess.Detail.FULL);
        Estimate estimate = FITS.fit(guess).orElseThrow();
        return ranking.with(Candidate.of(estimate, FITS.evenlyWeighted(estimate)), guess);
    }

    @Test
    void theFitThatReachesTheNoiseWinsInEitherOrderAndEarlierRankingsStayAsTheyWere() {
        Ranking wrong = with(Ranking.EMPTY, Edge.HARD, RIGHT);
        Ranking right = with(Ranking.EMPTY, Edge.SOFT, LEFT, RIGHT);
        for (Ranking both : List.of(with(wrong, Edge.SOFT, LEFT, RIGHT), with(right, Edge.HARD, RIGHT))) {
            assertThat(both.best().kind()).isEqualTo("2 soft obstacles");
            assertThat(both.result(List.of()).warnings()).isEmpty();
            assertThat(both.result(List.of()).edgeComparison()).matches("misfit soft \\d\\.\\d %, hard \\d+ %");
        }
        assertThat(wrong.leastMisfits()).containsOnlyKeys("hard");
        assertThat(wrong.result(List.of()).failure()).contains("stays well above the noise");
        assertThat(Ranking.EMPTY.isEmpty()).isTrue();
    }

    @Test
    void equalEvidenceIsATieOnlyBetweenDifferentKinds() {
        Ranking right = with(Ranking.EMPTY, Edge.SOFT, LEFT, RIGHT);
        Candidate best = right.best();
        Guess guess = new Guess(best.obstacles(), Guess.Detail.FULL);
        List<FittedCurve> hard = best.curves().stream()
                .map(curve -> new FittedCurve(new Obstacle(curve.shape(), Edge.HARD), curve.band()))
                .toList();
        assertThat(right.with(best, guess).result(List.of()).failed()).isFalse();
        assertThat(right.with(new Candidate(best.estimate(), best.plain(), hard, null), guess)
                        .result(List.of())
                        .failure())
                .isEqualTo("the data cannot tell 2 soft obstacles from 2 hard obstacles");
    }

    @Test
    void misfitAndNoiseAreShownToTwoDigits() {
        FittedCurve curve = new FittedCurve(new Obstacle(LEFT, Edge.CLAMPED), List.of());
        assertThat(new Fit(
                                List.of(curve),
                                0.004,
                                0.00408,
                                List.of(),
                                Map.of(),
                                Instrument.STATED,
                                false,
                                null,
                                List.of())
                        .description())
                .isEqualTo("clamped edge, misfit 0.40 %, estimated noise 0.41 %");
        assertThat(DoubleStream.of(0.05, 0.0999, 0.2, 0.999, 2e-5, 2.2e-7, 0).mapToObj(Fit::percent))
                .containsExactly("5.0 %", "10 %", "20 %", "100 %", "0.0020 %", "2.2e-7", "0");
    }
}
