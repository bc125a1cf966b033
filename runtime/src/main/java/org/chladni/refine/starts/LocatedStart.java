package org.chladni.refine.starts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.forward.Scene;
import org.chladni.forward.Solution;
import org.chladni.forward.Solver;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.refine.Nature;
import org.chladni.refine.Property;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Probes;

/**
 * Starts from disks near the places where locate has found defects. A large defect can show there as two places, one at
 * each end, so disks are taken one at a time, each with the centre, radius and property that explain most of what is left.
 * A disk at z scatters about G(source, z)·f(angle)·Φ_H(z, receiver), where f is its far-field pattern, and the data are
 * calibrated, so they show its strength.
 *
 * @param turn the data are compared up to this spatial frequency over κ; backscatter depends too finely on the outline
 */
record LocatedStart(double turn, Guess.Detail detail) implements Start {
    /** The radii tried, times κ: from a disk that scatters like a point to one that is three wavelengths across. */
    private static final double[] RADII = {0.3, 0.55, 0.85, 1.2, 1.7, 2.3, 3, 3.8, 4.8, 6, 7.5, 9.5};

    /** The contrasts tried, as powers of the one that the plan begins with. */
    private static final double[] CONTRASTS = {0.35, 0.7, 1.2, 1.9};

    /** Centres are tried at this many steps on each side of a place, in steps of 1/κ, which is a sixth of a wavelength. */
    private static final int STEPS = 12;

    /** The angles at which a pattern is tabulated over half a turn: several on each of the largest disk's lobes. */
    private static final int ANGLES = 120;

    /** The patterns need only be rough. */
    private static final double TOLERANCE = 10 * Prediction.ROUGH_TOLERANCE;

    /** A further disk must explain this share of what is left, and this share of the whole. Less may be the first one's ovalness. */
    private static final double USEFUL_OF_REST = 0.4;

    private static final double USEFUL_OF_ALL = 0.02;

    /** Disks stay this many times their radius from stations and from each other, to leave the solver a gap. */
    private static final double CLEARANCE = 1.25;

    private record Template(Obstacle disk, double radius, ComplexMatrix pattern) {}

    private record Match(Point centre, Template template, double squares) {}

    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        Observation whole = clues.continuation().middle();
        Medium medium = whole.data().medium();
        List<Template> templates = templates(medium, nature);
        List<Point> centres = centres(clues.places(), 1 / medium.wavenumber());
        List<Obstacle> found = new ArrayList<>();
        ComplexMatrix rest = whole.matrix();
        while (found.size() < clues.places().size()) {
            ComplexMatrix left = rest;
            Observation coarse = whole.upTo(
                    turn * medium.wavenumber(), Region.boundingSquare(centres).centre());
            Optional<Match> best =
                    Samples.each(centres.size(), 1e5, c -> match(centres.get(c), templates, found, coarse, left))
                            .stream()
                            .flatMap(Optional::stream)
                            .min(Comparator.comparingDouble(Match::squares));
            double before = coarse.squares(left);
            if (best.isEmpty()
                    || (!found.isEmpty()
                            && before - best.get().squares < Math.max(USEFUL_OF_REST * before, USEFUL_OF_ALL))) {
                break;
            }
            Match disk = best.get();
            found.add(disk.template.disk.withShape(Ovals.disk(disk.centre, disk.template.radius)));
            View view = new View(whole.data(), disk.centre);
            rest = rest.minus(
                    ComplexMatrix.of(rest.rows(), rest.columns(), (i, j) -> view.scattered(disk.template, i, j)));
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(new Guess(found, detail));
    }

    private static List<Template> templates(Medium medium, Nature nature) {
        List<Obstacle> disks = new ArrayList<>();
        for (double radius : RADII) {
            Obstacle disk = nature.around(Ovals.disk(Point.ORIGIN, radius / medium.wavenumber()));
            Property.of(disk)
                    .ifPresentOrElse(
                            property -> Arrays.stream(CONTRASTS)
                                    .forEach(power -> disks.add(Obstacle.inclusion(
                                            disk.shape(),
                                            property.filling(Math.pow(property.ratio(disk), power), disk.inside())))),
                            () -> disks.add(disk));
        }
        Stations directions = Stations.atInfinity(Stations.directions(0, Math.PI, ANGLES + 1));
        return Samples.each(disks.size(), Prediction.SOLVE_COST, d -> {
                    try {
                        Solution solution = Progress.during(
                                null,
                                () -> Solver.sketch(
                                        new Scene(medium, List.of(disks.get(d))), Incident.planeWave(0), TOLERANCE));
                        return Optional.of(new Template(
                                disks.get(d), disks.get(d).shape().equivalentRadius(), solution.at(directions)));
                    } catch (ChladniException aboveCutOff) {
                        return Optional.<Template>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** The points of one lattice that are near any of the places. */
    private static List<Point> centres(List<Point> places, double step) {
        Set<Point> lattice = new LinkedHashSet<>();
        for (Point place : places) {
            for (int i = -STEPS; i <= STEPS; i++) {
                for (int j = -STEPS; j <= STEPS; j++) {
                    lattice.add(
                            new Point(Math.round(place.x() / step) + i, Math.round(place.y() / step) + j).times(step));
                }
            }
        }
        return List.copyOf(lattice);
    }

    private static Optional<Match> match(
            Point centre, List<Template> templates, List<Obstacle> taken, Observation coarse, ComplexMatrix rest) {
        double room = DoubleStream.concat(
                        coarse.data().array().nearPositions().stream().mapToDouble(centre::distance),
                        taken.stream()
                                .mapToDouble(disk ->
                                        centre.distance(disk.shape().series().coefficient(0))
                                                - CLEARANCE * disk.shape().equivalentRadius()))
                .min()
                .orElseThrow();
        View view = new View(coarse.data(), centre);
        return templates.stream()
                .filter(template -> CLEARANCE * template.radius < room)
                .map(template -> new Match(
                        centre,
                        template,
                        coarse.squares(rest.minus(ComplexMatrix.of(
                                rest.rows(), rest.columns(), (i, j) -> view.scattered(template, i, j))))))
                .min(Comparator.comparingDouble(Match::squares));
    }

    /** The array as seen from one centre: the product of the two ways' fields, and the angle by which the wave turns. */
    private static final class View {
        private final Complex[][] ways;
        private final int[][] angles;

        View(Measurement data, Point centre) {
            Medium wave = Medium.acoustic(data.wavenumber());
            Probes here = Probes.values(wave, List.of(centre));
            Stations receivers = data.array().receivers();
            Stations sources = data.array().sources();
            ComplexMatrix out = receivers.asSources().at(wave, here);
            ComplexMatrix in =
                    sources.asSources().at(wave, here).times(data.medium().sourceStrength());
            ways = new Complex[receivers.count()][sources.count()];
            angles = new int[receivers.count()][sources.count()];
            for (int i = 0; i < ways.length; i++) {
                for (int j = 0; j < ways[i].length; j++) {
                    Point leaving = receivers.positions().get(i).minus(centre);
                    Point arriving = centre.minus(sources.positions().get(j));
                    ways[i][j] = out.get(0, i).multiply(in.get(0, j));
                    angles[i][j] = (int) Math.round(
                            ANGLES / Math.PI * Math.abs(Math.atan2(arriving.cross(leaving), arriving.dot(leaving))));
                }
            }
        }

        Complex scattered(Template template, int receiver, int source) {
            return ways[receiver][source].multiply(template.pattern.get(angles[receiver][source], 0));
        }
    }

    @Override
    public boolean applies(Clues clues) {
        return !clues.hasGivenCurves() && !clues.places().isEmpty();
    }
}
