package org.chladni.conditioning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * What has appeared in one mode since the baseline, with one profile for each pair of stations. A defect's first
 * arrival is told from its later echoes by its onset: the part of the residual's energy so far that it holds.
 */
public final class Echoes {
    /** Interpolation and filtering leave this much of the baseline's power even if nothing has changed. */
    private static final double FINEST = 1e-6;

    /** Where the baseline is quiet, the residual still has noise: this part of what it has in the direct arrival. */
    private static final double QUIET = 0.1;

    private final Propagation wave;
    private final List<Profile> profiles;
    private final Envelope pulse;
    private final List<double[]> floors;
    private final List<double[]> energies;

    Echoes(List<Profile> directed, Propagation wave) {
        this.wave = wave;
        Map<Set<Object>, Profile> pairs = new LinkedHashMap<>();
        directed.forEach(profile -> pairs.merge(profile.path().ends(), profile, Profile::meanWith));
        profiles = List.copyOf(pairs.values());
        pulse = Profile.pulse(wave);
        double imperfection = Math.max(FINEST, imperfection());
        floors = profiles.stream().map(profile -> floor(profile, imperfection)).toList();
        energies = profiles.stream()
                .map(profile -> Profile.energySoFar(profile.residual()))
                .toList();
    }

    /** The part of the direct arrival's energy that the subtraction leaves on a typical path. */
    private double imperfection() {
        double[] parts = profiles.stream()
                .mapToDouble(p ->
                        p.residual().energy(p.directWindow()) / p.baseline().energy(p.directWindow()))
                .filter(Double::isFinite)
                .toArray();
        return parts.length == 0 ? 0 : Samples.median(parts);
    }

    /** The power that an imperfect subtraction leaves at each distance. */
    private static double[] floor(Profile profile, double imperfection) {
        double[] power = profile.baselinePower();
        double[] window = profile.directWindow();
        double direct = Kernels.max(Kernels.of(power.length, i -> power[i] * window[i]));
        double quiet = QUIET * Math.max(direct, QUIET * Kernels.max(power));
        return Kernels.of(power.length, i -> imperfection * (power[i] + quiet) + Double.MIN_NORMAL);
    }

    public Propagation wave() {
        return wave;
    }

    /** Shortest path first. */
    public List<Profile> profiles() {
        return profiles;
    }

    /** The profile of one arrival of size 1 at distance 0. */
    public Envelope pulse() {
        return pulse;
    }

    /** The longest way that the traces cover. */
    public double reach() {
        Envelope axis = profiles.get(0).residual();
        return axis.place(axis.size() - 3);
    }

    /** The residual's energy up to the end of a pulse at a distance, as that pulse's peak power. */
    public double energySoFar(int path, double distance) {
        double[] energy = energies.get(path);
        return Samples.at(energy, profiles.get(path).residual().index(distance), energy[energy.length - 1]);
    }

    /** The power that drift and noise leave at a distance. */
    public double floor(int path, double distance) {
        double[] floor = floors.get(path);
        return Samples.at(floor, profiles.get(path).residual().index(distance), floor[floor.length - 1]);
    }

    /**
     * For each sample of a path's residual, or of a part of it, the square root of its share in all that has come so
     * far. It is near 1 only at a first arrival that stands out of the drift.
     */
    public double[] onsets(int path, Envelope part) {
        double[] power = part.power();
        return Kernels.of(power.length, i -> Math.sqrt(power[i] / (energies.get(path)[i] + floors.get(path)[i])));
    }

    /** Whether the baseline has this mode's direct arrivals, on the paths where they run ahead of a slower mode's. */
    boolean leads(Echoes slower) {
        double gainPerMetre = 1 / slower.wave.groupSpeed() - 1 / wave.groupSpeed();
        int[] apart = IntStream.range(0, profiles.size())
                .filter(p ->
                        profiles.get(p).length() * gainPerMetre > wave.band().pulseDuration())
                .toArray();
        return apart.length >= 3
                && Samples.median(apart.length, i -> {
                            Profile profile = profiles.get(apart[i]);
                            double length = profile.length();
                            double soFar = Samples.at(
                                    Profile.energySoFar(profile.baseline()),
                                    profile.baseline().index(length),
                                    0);
                            // A mode with less than a hundredth of the other's power tells nothing that the other does
                            // not.
                            double faint = 0.01
                                    * slower.profiles.get(apart[i]).baseline().powerAt(length);
                            return profile.baseline().powerAt(length) / (soFar + faint + Double.MIN_NORMAL);
                        })
                        > 0.5;
    }
}
