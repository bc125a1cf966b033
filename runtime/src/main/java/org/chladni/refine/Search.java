package org.chladni.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.data.Measurement;
import org.chladni.data.NoiseEstimate;
import org.chladni.forward.Scene;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Image;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.imaging.Method;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;
import org.chladni.support.Text;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;

/** Tries starts, edges and numbers of obstacles until a fit reaches the noise, and keeps the best. */
final class Search {
    /** The first spatial frequency of a fit, times the obstacle's radius. */
    private static final double DETAIL = 4;

    /** The ways to start, in the order in which they are tried. */
    private enum Attempt {
        /** The image, and if that fails pursuit. */
        FIRST,
        SECOND_OF_IMAGE,
        PURSUIT_OF_SMALL,
        THIRD_OF_IMAGE,
        OTHER_IMAGE
    }

    /** A fit whose band sweeps less than this share of its area is not challenged. */
    private static final double SHARP = 0.07;

    /** A smaller advantage, odds of about 7 to 1, decides nothing. */
    private static final double UNDECIDED = 4;

    private final List<Measurement> data;
    private final Indicator image;
    private final Refinement choices;
    private final Continuation continuation;
    private final Map<Edge, Double> tried = new EnumMap<>(Edge.class);
    private final Map<Edge, List<List<Obstacle>>> ranked = new EnumMap<>(Edge.class);
    private Starts starts;
    private Fit best;
    private Descent bestDescent;
    private Fit challenged;
    /** Another number of curves or another edge that fits as well, or null. */
    private String rival;

    private int steps;

    Search(List<Measurement> data, Indicator image, Refinement choices, Consumer<Fit> watcher) {
        this.data = data.stream()
                .sorted(Comparator.comparingDouble(Measurement::wavenumber))
                .toList();
        this.image = image;
        this.choices = choices;
        List<Observation> plain = this.data.stream().map(Observation::new).toList();
        this.continuation = new Continuation(plain, descent -> {
            steps++;
            Progress.report("Refining", steps / (steps + 25.0));
            if (watcher != null) {
                watcher.accept(Fit.of(
                        descent,
                        descent.prediction.against(plain.subList(0, descent.prediction.observations.size())),
                        tried));
            }
        });
    }

    Fit run() {
        Waves waves = data.get(0).medium().waves();
        boolean ownEdges =
                choices.edges().isEmpty() && choices.start().stream().anyMatch(obstacle -> obstacle.edge() != null);
        boolean anyEdge = choices.edges().isEmpty() || choices.edges().equals(Refinement.ALL_EDGES);
        List<Edge> edges = ownEdges ? List.of(waves.defaultEdge()) : anyEdge ? waves.edges() : choices.edges();
        edges.forEach(edge -> edge.requireFor(waves));
        if (!choices.start().isEmpty()) {
            new Scene(data.get(0).medium(), given(edges.get(0)))
                    .requireClearOf(data.get(0).array());
        }
        starts = choices.start().isEmpty()
                ? new Starts(
                        continuation, image.image(), data.get(data.size() / 2).wavenumber())
                : null;
        for (Attempt attempt : Attempt.values()) {
            for (Edge edge : promising(edges, attempt)) {
                if (!isDone() || (attempt == Attempt.FIRST && choices.edges().size() > 1)) {
                    attempt(edge, attempt);
                }
            }
            challenge();
            if (best != null && attempt == Attempt.FIRST) {
                addMissed(edges);
                mixEdges(ownEdges ? List.of() : edges);
            }
        }
        if (best == null) {
            throw new ChladniException(
                    "refine finds no bright patch in the image that could be an obstacle clear of the array. Give it a start, as in refine from disk(0.5).");
        }
        dropNeedless();
        Fit fit = Fit.of(bestDescent, continuation.against(bestDescent), tried);
        return rival == null ? fit : fit.failing("the data suit " + rival + " as well as " + kind(fit));
    }

    /** "2 clamped obstacles". */
    private static String kind(Fit fit) {
        return Text.count(
                fit.curves().size(),
                Text.list(
                                fit.curves().stream()
                                        .map(curve -> curve.obstacle().edge().toString())
                                        .distinct()
                                        .sorted()
                                        .toList(),
                                "and")
                        + " obstacle");
    }

    /** After the first round, an edge that fitted far worse than the best is given up. */
    private List<Edge> promising(List<Edge> edges, Attempt attempt) {
        boolean early = attempt == Attempt.FIRST || tried.isEmpty();
        return early
                ? edges
                : edges.stream()
                        .filter(edge -> tried.getOrDefault(edge, 0.0)
                                <= (edge == edges.get(0) ? 3 : 1.2) * Collections.min(tried.values()))
                        .toList();
    }

    private boolean isDone() {
        return best != null && reachesNoise();
    }

    /**
     * Little of a wave enters a narrow gap, so one pinched curve can imitate several obstacles, and several can imitate
     * one. Unless the best fit is sharp and has no neck, other numbers of curves are fitted too.
     */
    private void challenge() {
        if (best == null || starts == null || best.equals(challenged)) {
            return;
        }
        List<Obstacle> split = obstacles().stream()
                .flatMap(obstacle -> Patches.lobes(obstacle.shape().points(120)).stream()
                        .map(lobe -> new Obstacle(Starts.oval(List.of(lobe), 0), obstacle.edge())))
                .toList();
        if (split.size() > best.curves().size()) {
            follow(split, DETAIL);
        }
        if (reachesNoise() && Fit.doubt(best.curves()) > SHARP) {
            pursue(obstacles().get(0).edge(), image.choices().region().width() / 11);
        }
        if (reachesNoise() && Fit.doubt(best.curves()) > SHARP && best.curves().size() > 1) {
            follow(
                    ranked(obstacles().get(0).edge()).stream()
                            .filter(start -> start.size() == 1)
                            .findFirst()
                            .orElse(List.of()),
                    DETAIL);
        }
        challenged = best;
    }

    private boolean reachesNoise() {
        return Fit.reachesNoise(continuation.against(bestDescent));
    }

    private List<Obstacle> obstacles() {
        return new ArrayList<>(best.curves().stream().map(FittedCurve::obstacle).toList());
    }

    /** The user's curves, anticlockwise and smooth enough to fit. */
    private List<Obstacle> given(Edge edge) {
        return choices.start().stream()
                .map(obstacle -> new Obstacle(
                        Contours.simplified(obstacle.shape())
                                .orElseGet(() ->
                                        Starts.oval(List.of(obstacle.shape().outline()), 0)),
                        choices.edges().isEmpty() && obstacle.edge() != null ? obstacle.edge() : edge))
                .toList();
    }

    private void attempt(Edge edge, Attempt attempt) {
        if (starts == null) {
            if (attempt == Attempt.FIRST || attempt == Attempt.SECOND_OF_IMAGE) {
                follow(given(edge), attempt == Attempt.FIRST ? DETAIL : DETAIL / 2);
            }
            return;
        }
        switch (attempt) {
            case FIRST -> {
                follow(nth(ranked(edge), 0), DETAIL);
                if (!isDone()) {
                    pursue(edge, Double.POSITIVE_INFINITY);
                }
            }
            case SECOND_OF_IMAGE -> follow(nth(ranked(edge), 1), DETAIL);
            case THIRD_OF_IMAGE -> follow(nth(ranked(edge), 2), DETAIL / 2);

            case PURSUIT_OF_SMALL -> pursue(edge, image.choices().region().width() / 11);
            case OTHER_IMAGE ->
                follow(
                        nth(new Starts(continuation, secondImage(), data.get(0).wavenumber()).ranked(edge), 0),
                        DETAIL / 2);
        }
    }

    private void pursue(Edge edge, double largest) {
        follow(continuation.gathered(edge, image.choices().region(), largest), Double.POSITIVE_INFINITY);
    }

    private List<List<Obstacle>> ranked(Edge edge) {
        return ranked.computeIfAbsent(edge, starts::ranked);
    }

    private static List<Obstacle> nth(List<List<Obstacle>> candidates, int n) {
        return n < candidates.size() ? candidates.get(n) : List.of();
    }

    /** Fits from a start, and says whether the result is the best so far. A further curve must earn its place. */
    private boolean follow(List<Obstacle> start, double detail) {
        if (start.isEmpty()) {
            return false;
        }
        Optional<Descent> descent = continuation.from(start, detail);
        if (descent.isEmpty()) {
            return false;
        }
        Prediction result = continuation.against(descent.get());
        Fit fit = Fit.of(descent.get(), result, tried);
        if (start.stream().map(Obstacle::edge).distinct().count() == 1 || tried.isEmpty()) {
            tried.merge(start.get(0).edge(), fit.misfit(), Math::min);
        }
        int more = best == null
                ? 0
                : Integer.compare(fit.curves().size(), best.curves().size());
        boolean better = best == null
                || Fit.reachesNoise(result)
                || fit.misfit() < (more > 0 ? 0.85 : more < 0 ? 1.02 : 1) * best.misfit();
        if (isDone()) {
            double advantage = Fit.reachesNoise(result) ? advantage(descent.get()) : Double.NEGATIVE_INFINITY;
            // Curves that the data leave open are no rival to fewer that they fix.
            advantage =
                    more < 0 && fit.failure() == null && best.failure() != null ? Double.POSITIVE_INFINITY : advantage;
            better = advantage > 0;
            boolean undecided = Math.abs(advantage) < UNDECIDED && !kind(fit).equals(kind(best));
            rival = undecided ? kind(better ? best : fit) : advantage > UNDECIDED ? null : rival;
        }
        if (better) {
            best = fit;
            bestDescent = descent.get();
        }
        return better;
    }

    /** Twice the logarithm of the ratio of a fit's evidence to the best one's, under the same weights. */
    private double advantage(Descent other) {
        Prediction held = bestDescent.prediction;
        Prediction compared = other.prediction.against(held.observations);
        return bestDescent.posterior.complexity()
                - other.posterior.complexity()
                + IntStream.range(0, data.size())
                        .mapToDouble(f -> (held.squares(f) - compared.squares(f))
                                / Math.min(held.variance(f), compared.variance(f)))
                        .sum();
    }

    /** Its filter stops at the noise, and it needs no transform; so it fails in other ways than the usual image. */
    private Image secondImage() {
        List<Measurement> low = data.subList(0, (data.size() + 1) / 2);
        List<NoiseEstimate> noise = low.stream()
                .map(each ->
                        new NoiseEstimate(Math.max(0.02, NoiseEstimate.of(each).error()), ""))
                .toList();
        return Indicator.of(
                        low,
                        noise,
                        FarFieldTransform.ALL_MODES,
                        Imaging.DEFAULT
                                .method(Method.LINEAR_SAMPLING)
                                .region(image.choices().region())
                                .grid(80))
                .image();
    }

    /** Adds obstacles that the image missed, for as long as that helps. */
    private void addMissed(List<Edge> edges) {
        for (boolean helped = starts != null; helped && best.curves().size() < Continuation.MOST_GATHERED; ) {
            List<Obstacle> present = obstacles();
            ComplexMatrix residual = continuation.against(bestDescent).residual(0);
            helped = false;
            for (Edge edge : edges) {
                Optional<Shape> disk = reachesNoise()
                        ? Optional.empty()
                        : new Pursuit(data.get(0), edge, image.choices().region())
                                .next(residual, Obstacle.shapes(present), Double.POSITIVE_INFINITY);
                helped |= disk.isPresent()
                        && follow(
                                Stream.concat(present.stream(), Stream.of(new Obstacle(disk.get(), edge)))
                                        .toList(),
                                Double.POSITIVE_INFINITY)
                        && best.curves().size() > present.size();
            }
        }
    }

    /** Gives single obstacles other edges. */
    private void mixEdges(List<Edge> edges) {
        for (int o = 0; o < 4; o++) {
            for (Edge edge : edges) {
                List<Obstacle> changed = obstacles();
                if (!reachesNoise()
                        && changed.size() > 1
                        && o < changed.size()
                        && changed.get(o).edge() != edge) {
                    changed.set(
                            o,
                            new Obstacle(
                                    Starts.oval(List.of(changed.get(o).shape().outline()), 0), edge));
                    follow(changed, DETAIL);
                }
            }
        }
    }

    /** Drops small obstacles that the fit does as well without. */
    private void dropNeedless() {
        for (boolean dropped = true;
                dropped && best.curves().size() > 1 && choices.start().isEmpty(); ) {
            List<Obstacle> fewer = obstacles();
            dropped = (fewer.remove(fewer.size() - 1).shape().area()
                                    < 0.05 * fewer.get(0).shape().area()
                            || Fit.doubt(best.curves()) > SHARP)
                    && follow(fewer, Double.POSITIVE_INFINITY);
        }
    }
}
