package org.chladni.conditioning;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.routes.Propagation;
import org.chladni.support.Memo;
import org.chladni.traces.SensorPath;

/**
 * What a defect has added to calibrated traces, in the forms that searches, images and data are made from.
 *
 * @param array the stations as stated
 * @param directed one for each path, in the main wave
 * @param modes in that wave and, if the sensors also send and hear a faster one, in that too. Their paths are the same
 * @param change in the model that holds or, if none does, in that of the main wave
 * @param foci its back-projections, which a search and its picture share
 */
public record Residuals(
        SensorArray array,
        Calibration calibration,
        List<Profile> directed,
        List<Echoes> modes,
        Change change,
        Memo<Region, Lattice> foci) {
    static Residuals of(
            SensorArray array, Calibration calibration, List<SensorPath> paths, Comparison comparison, double end) {
        Propagation wave = calibration.wave();
        Function<List<Spectrum>, List<Spectrum>> calibrated = spectra -> IntStream.range(0, paths.size())
                .mapToObj(p -> spectra.get(p)
                        .times(f -> calibration
                                .model()
                                .responses()
                                .get(paths.get(p))
                                .inverse()
                                .at(wave.band(), f)))
                .toList();
        List<Spectrum> changes = calibrated.apply(comparison.changes());
        List<Spectrum> baselines = calibrated.apply(comparison.before());
        Function<Propagation, List<Profile>> profiles =
                mode -> Profile.of(paths, changes, baselines, mode, calibration.sent(), end);
        List<Profile> directed = profiles.apply(wave);
        Echoes echoes = new Echoes(directed, wave);
        Propagation other = wave.tellsOther() ? wave.other() : wave;
        Echoes faster = other.groupSpeed() > wave.groupSpeed() ? new Echoes(profiles.apply(other), other) : null;
        BenchModel model = calibration.phased().orElse(calibration.model());
        return new Residuals(
                array,
                calibration,
                directed,
                faster != null && faster.leads(echoes) ? List.of(echoes, faster) : List.of(echoes),
                Change.of(model, model.matched().isEmpty() ? paths : model.matched(), paths, comparison),
                new Memo<>());
    }

    /** In the main wave. */
    public Echoes echoes() {
        return modes.get(0);
    }

    /** The change, if the model predicts its phases. */
    public Optional<Change> phased() {
        return calibration.phased().map(model -> change);
    }

    /** For a search that has found the phases of no use. */
    public Residuals withoutPhases() {
        return new Residuals(array, calibration.withoutPhases(), directed, modes, change, foci);
    }

    /** The same without the paths of a station. */
    public Residuals without(Point station) {
        return new Residuals(
                array,
                calibration,
                directed,
                modes.stream()
                        .map(mode -> new Echoes(
                                mode.profiles().stream()
                                        .filter(profile -> !profile.path().touches(station))
                                        .toList(),
                                mode.wave()))
                        .toList(),
                change.without(station),
                new Memo<>());
    }
}
