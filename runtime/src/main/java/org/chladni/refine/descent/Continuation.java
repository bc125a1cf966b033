package org.chladni.refine.descent;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chladni.data.Measurement;
import org.chladni.fitting.Budget;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.refine.Survey;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Instrument;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.waves.Obstacle;

/**
 * Carries one guess to a fit, from coarse to fine detail. Detail is measured as a spatial frequency: an entry that turns
 * the wave from the direction d to x̂ sees the obstacle at the frequency |κ·(x̂ - d)|, which is at most 2κ.
 */
public final class Continuation {
    /** The highest harmonic of a curve. A step costs the cube of the number of unknowns. */
    private static final int HIGHEST_DEGREE = 40;

    private static final int HIGHEST_OF_CRACK = 9;

    /** The factor between the spatial frequencies of coarse stages: small enough that each fit is a good start for the next. */
    private static final double FREQUENCY_STEP = 1.7;

    /** Beyond this many times the highest wavenumber, near the limit of 2, a stage takes all the data. */
    private static final double NEARLY_ALL = 1.6;

    /** Wavenumbers that differ by more than this factor are worth taking in turn, even from a good guess. */
    private static final double WIDE_BAND = 1.3;

    /**
     * The first spatial frequency of such data is at most these multiples of the lowest and the highest wavenumber. The
     * second is below {@link #NEARLY_ALL}, so the fit never begins with all of them.
     */
    private static final double FIRST_OVER_LOWEST = 3;

    private static final double FIRST_OVER_HIGHEST = 1.5;

    /** The points on each curve that place the centre from which directions are measured. A rough centre will do. */
    private static final int CENTRING_POINTS = 16;

    /** A spatial frequency q shows harmonics up to about q times the radius. A coarse stage allows this many more. */
    private static final int COARSE_SPARE_DEGREES = 3;

    /** A curve that has shrunk to this share of the largest one's area is not wanted by the data, and is dropped. */
    private static final double VANISHED = 1e-4;

    /** A coarse fit goes on to the costly final stage only if its excess or its misfit is below these. */
    private static final double PROMISING_EXCESS = 6;

    private static final double PROMISING_MISFIT = 0.15;

    /** A fit to coarse data that leaves this many times the squares of a rival, which was not made for them, is in a worse valley. */
    private static final double FAR_BEHIND = 2;

    /** A coarse fit below this misfit lacks only detail, and is never given up. */
    private static final double CLOSE_MISFIT = 0.03;

    /** The final stage is repeated at most this often, each time with more harmonics. */
    private static final int FINAL_ROUNDS = 3;

    /** Its spare harmonics in the first round, and those added in each further one. Clean data show more than q·radius. */
    private static final int FINAL_SPARE_DEGREES = 6;

    private static final int DEGREES_PER_ROUND = 8;

    /** A round that leaves more than this share of the sum of squares shows that more harmonics will not help. */
    private static final double USEFUL_ROUND = 0.7;

    /** Below this excess the residual is mostly noise, so that the variance of each entry can be read from it. */
    private static final double MOSTLY_NOISE = 4;

    /** A round is expected to lower the misfit by at most this factor, and no further than the noise. */
    private static final double MOST_IMPROVEMENT = 30;

    /** The solver's tolerance is this many times finer than that expected misfit, so that its error does not shape the curve. */
    private static final double SOLVER_MARGIN = 20;

    /** The range of that tolerance: always finer than in the coarse stages, and never finer than the cleanest fit needs. */
    private static final double COARSEST_TOLERANCE = Prediction.ROUGH_TOLERANCE / 4;

    private static final double FINEST_TOLERANCE = 1e-6;

    /** All frequencies, lowest first, evenly weighted. */
    private final List<Observation> observations;

    private final Instrument instrument;
    private final Consumer<Estimate> watcher;
    private final double lowestWavenumber;
    private final double highestWavenumber;

    /** The watcher sees the estimate before every step. */
    public Continuation(Survey survey, Budget budget, Consumer<Estimate> watcher) {
        List<Measurement> data = survey.data();
        this.instrument = Instrument.of(survey);
        this.observations =
                data.stream().map(each -> new Observation(each, budget)).toList();
        this.watcher = watcher;
        this.lowestWavenumber = data.get(0).wavenumber();
        this.highestWavenumber = survey.highestWavenumber();
    }

    public double highestWavenumber() {
        return highestWavenumber;
    }

    /** The evenly weighted data of the lowest frequency. */
    public Observation lowest() {
        return observations.get(0);
    }

    /** The same of the middle frequency, where a pulse is strongest. */
    public Observation middle() {
        return observations.get(observations.size() / 2);
    }

    /** The data that show detail up to a spatial frequency. */
    public List<Observation> upTo(double frequency, Point centre) {
        return observations.stream()
                .filter(each -> each.data().wavenumber() <= Math.max(lowestWavenumber, frequency / 2))
                .map(each -> each.upTo(frequency, centre))
                .toList();
    }

    /** An estimate's prediction against the evenly weighted data of the frequencies that it has used. */
    public Prediction evenlyWeighted(Estimate estimate) {
        Prediction prediction = estimate.prediction();
        return prediction.against(
                observations.subList(0, prediction.observations().size()));
    }

    /** Fits from a guess. The result is empty if its curves cannot be solved. */
    public Optional<Estimate> fit(Guess guess) {
        return fit(guess, null);
    }

    /** The same, but it is given up as soon as it falls far behind a rival, which may be null. */
    public Optional<Estimate> fit(Guess guess, Prediction rival) {
        return coarseStages(guess, rival)
                .map(coarse -> isPromising(coarse.prediction()) && !isBehind(coarse.prediction(), rival)
                        ? finalStages(coarse)
                        : coarse);
    }

    /** Moves ovals by a few steps to fit the lowest frequency. The result is empty if they cannot be solved. */
    public Optional<Prediction> settle(List<Obstacle> ovals, double tolerance) {
        List<ShapePrior> priors = Collections.nCopies(ovals.size(), ShapePrior.mild(true));
        return Prediction.of(
                        Curves.of(ovals, shape -> Curves.OVAL_DEGREE).seenBy(instrument), List.of(lowest()), tolerance)
                .map(first -> new Descent(first, tolerance, longestStep(2 * lowestWavenumber))
                        .run(Stage.SETTLING, priors, watcher)
                        .prediction());
    }

    /** A step changes the phase at a spatial frequency by at most one radian, within which the linear model holds. */
    private static double longestStep(double frequency) {
        return 1 / frequency;
    }

    private static boolean isPromising(Prediction coarse) {
        return coarse.excess() < PROMISING_EXCESS || coarse.misfit() < PROMISING_MISFIT;
    }

    /** Fits with ever more of the data, and ends with all of them evenly weighted. */
    private Optional<Estimate> coarseStages(Guess guess, Prediction rival) {
        List<Obstacle> obstacles = guess.obstacles();
        List<ShapePrior> priors = obstacles.stream()
                .map(obstacle -> ShapePrior.mild(Curves.isPolar(obstacle.shape())))
                .toList();
        Point centre = Region.boundingSquare(obstacles.stream()
                        .flatMap(obstacle -> obstacle.shape().points(CENTRING_POINTS).stream())
                        .toList())
                .centre();
        Instrument fitted = instrument;
        for (double frequency = firstFrequency(guess); ; frequency *= FREQUENCY_STEP) {
            boolean allData = frequency > NEARLY_ALL * highestWavenumber;
            double resolved = Math.min(frequency, 2 * highestWavenumber);
            Curves curves = Curves.of(obstacles, shape -> degree(shape, COARSE_SPARE_DEGREES, resolved))
                    .seenBy(fitted);
            Optional<Prediction> first =
                    Prediction.of(curves, allData ? observations : upTo(frequency, centre), Prediction.ROUGH_TOLERANCE);
            if (first.isEmpty()) {
                return Optional.empty();
            }
            Estimate estimate = new Descent(first.get(), Prediction.ROUGH_TOLERANCE, longestStep(resolved))
                    .run(allData ? Stage.ALL_DATA : Stage.PART_OF_DATA, priors, watcher);
            if (!allData && isBehind(estimate.prediction(), rival)) {
                return Optional.empty();
            }
            Curves reached = estimate.prediction().curves();
            List<Integer> kept = notVanished(reached);
            if (allData && kept.size() == reached.count()) {
                return Optional.of(estimate);
            }
            fitted = reached.instrument();
            obstacles = kept.stream().map(reached.obstacles()::get).toList();
            priors = kept.stream().map(estimate.priors()::get).toList();
        }
    }

    private static boolean isBehind(Prediction own, Prediction rival) {
        return rival != null
                && own.excess() > MOSTLY_NOISE
                && own.misfit() > CLOSE_MISFIT
                && own.squares()
                        > FAR_BEHIND * rival.against(own.observations()).squares();
    }

    private double firstFrequency(Guess guess) {
        double radius = guess.obstacles().stream()
                .mapToDouble(obstacle -> Curves.extent(obstacle.shape()))
                .max()
                .orElseThrow();
        double frequency = guess.detail().frequencyTimesRadius / radius;
        return highestWavenumber > WIDE_BAND * lowestWavenumber
                ? Math.min(
                        frequency,
                        Math.min(FIRST_OVER_LOWEST * lowestWavenumber, FIRST_OVER_HIGHEST * highestWavenumber))
                : frequency;
    }

    private static List<Integer> notVanished(Curves curves) {
        double[] areas = Kernels.of(curves.count(), o -> Math.pow(Curves.extent(curves.shape(o)), 2));
        return IntStream.range(0, curves.count())
                .filter(o -> areas[o] > VANISHED * Kernels.max(areas))
                .boxed()
                .toList();
    }

    /** The degree that a spatial frequency shows, plus some spare harmonics. It is never below the curve's present degree. */
    private static int degree(Shape shape, int spare, double frequency) {
        if (shape.isOpen()) {
            // Each unknown of a crack costs a solve in each step.
            return Math.max(shape.series().degree(), (int)
                    Math.min(HIGHEST_OF_CRACK, 1 + spare / 3.0 + frequency * Curves.extent(shape) / 2));
        }
        int wanted = (int) Math.ceil(spare + frequency * shape.equivalentRadius());
        return Math.max(
                Math.min(HIGHEST_DEGREE, wanted),
                Math.max(Curves.OVAL_DEGREE, shape.series().degree() - 1));
    }

    /** Weighs the entries by their noise, allows more detail, and solves as finely as the noise requires. */
    private Estimate finalStages(Estimate coarse) {
        Estimate estimate = coarse;
        double frequency = 2 * highestWavenumber;
        for (int round = 0; round < FINAL_ROUNDS; round++) {
            Prediction before = evenlyWeighted(estimate);
            boolean weighted = before.excess() < MOSTLY_NOISE;
            double tolerance = finalTolerance(before.misfit());
            int spare = FINAL_SPARE_DEGREES + DEGREES_PER_ROUND * round;
            Curves curves = Curves.of(before.curves().obstacles(), shape -> degree(shape, spare, frequency))
                    .seenBy(before.curves().instrument());
            Optional<Prediction> first =
                    Prediction.of(curves, weighted ? weightedByNoise(before) : observations, tolerance);
            if (first.isEmpty()) {
                break;
            }
            estimate = new Descent(first.get(), tolerance, longestStep(frequency))
                    .run(Stage.FINAL, estimate.priors(), watcher);
            Prediction after = evenlyWeighted(estimate);
            // A fit that has reached the noise needs another round only if this one was not yet weighted by the noise.
            if (after.excess() < 1
                    ? weighted || after.misfit() < Observation.FINEST
                    : after.squares() > USEFUL_ROUND * before.squares()) {
                break;
            }
        }
        return estimate;
    }

    private List<Observation> weightedByNoise(Prediction close) {
        return IntStream.range(0, observations.size())
                .mapToObj(f -> observations.get(f).weighedBy(close.predicted(f)))
                .toList();
    }

    private double finalTolerance(double misfit) {
        double noise = observations.stream()
                .mapToDouble(each -> Math.sqrt(each.noise()))
                .min()
                .orElseThrow();
        double expectedMisfit = Math.max(noise, misfit / MOST_IMPROVEMENT);
        return Math.max(FINEST_TOLERANCE, Math.min(COARSEST_TOLERANCE, expectedMisfit / SOLVER_MARGIN));
    }
}
