package org.chladni.results;

import java.util.ArrayList;
import java.util.List;
import org.chladni.data.Uncertainty;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Data;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Eigenvalues;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.FarField;
import org.chladni.experiment.Field;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sensitivity;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.forward.SolverOptions;
import org.chladni.imaging.Method;
import org.chladni.stated.Origin;
import org.chladni.stated.Physics;
import org.chladni.stated.Settings;
import org.chladni.traces.TraceChoices;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Waves;

/** The stated settings that have no part in a result, although its reader would think so. */
public final class Unheeded {
    private final List<String> warnings = new ArrayList<>();
    private final Settings settings;
    private final Physics physics;
    private final Result result;

    private Unheeded(Settings settings, Result result) {
        this.settings = settings;
        this.physics = settings.physics();
        this.result = result;
    }

    /** A warning for each of them. */
    public static List<String> by(Result result, Experiment experiment) {
        Settings settings = TraceDetails.settingsOf(experiment);
        Unheeded found = new Unheeded(settings, result);
        if (result instanceof Dispersion) {
            found.inDispersion();
        } else if (result instanceof Eigenvalues) {
            found.solver("eigenvalues, which estimates its own error");
        } else if (result instanceof Field) {
            found.inSteadyWaves();
        } else if (result instanceof Sensitivity
                || (found.isOfData() && settings.origin().isTraces())) {
            found.inTraces();
        } else if (found.isOfData()) {
            found.inSteadyWaves();
            found.inMatrices();
        }
        return found.warnings;
    }

    private boolean isOfData() {
        return result instanceof Data
                || result instanceof FarField
                || result instanceof Reconstruction
                || result instanceof Defects
                || result instanceof Boundary
                || result instanceof Traces;
    }

    private void warnIf(boolean condition, String warning) {
        if (condition) {
            warnings.add(warning);
        }
    }

    private void inDispersion() {
        warnIf(
                physics.theory() != null || physics.waves() != Waves.FLEXURAL,
                "dispersion gives the plate's exact Lamb waves, whatever theory and waves say. For the wavenumber of the stated ones, set a frequency and read setup.wavenumber.");
    }

    private void inSteadyWaves() {
        boolean sound = physics.waves() != Waves.FLEXURAL;
        warnIf(
                sound && (physics.plate() != null || physics.theory() != null || physics.mode() != null),
                "The waves are acoustic, so plate, theory and mode are not used. Say waves flexural to use them, or reset to forget them.");
        warnIf(
                !sound && physics.plate() != null && physics.plate().shape() != null,
                "The plate's shape counts only for traces, so this result is that of an endless plate. Leave the shape out, or use traces.");
    }

    private void inMatrices() {
        TraceChoices choices = settings.traceChoices();
        warnIf(
                choices.gate() != null || choices.band() != null,
                "gate and band are for traces, and these data are matrices. Choose their frequencies with frequency, and say gate auto; band auto.");
        warnIf(
                choices.pulse() != null && !physics.stated() && settings.origin() instanceof Origin.SimulatedMatrices,
                "The pulse is for traces, and these data are matrices at the default wavenumber. Set a frequency, or simulate traces, as in traces rate 1.MHz, samples 600.");
        warnIf(
                result instanceof Defects && !physics.uncertainty().equals(Uncertainty.NONE),
                "locate takes the set-up as stated, so its 95 % radius leaves out the uncertainty. refine includes it.");
        if (settings.origin() instanceof Origin.LoadedMatrices) {
            solver("loaded data");
        }
        Data transformed = result instanceof FarField far
                ? far.data()
                : result instanceof Reconstruction image ? image.data() : null;
        Method method = result instanceof Reconstruction image ? image.choices().method() : null;
        warnIf(
                transformed != null
                        && settings.modes() != FarFieldTransform.ALL_MODES
                        && (transformed.setup().array().isFarField()
                                || (method != null && method != Method.FACTORIZATION)),
                "transform modes is not used, since only the factorization method transforms, and only near-field data. Say transform modes auto.");
    }

    private void inTraces() {
        boolean loaded = settings.origin() instanceof Origin.LoadedTraces;
        warnIf(
                physics.waves() != Waves.FLEXURAL,
                "Traces are taken as Lamb waves of the plate, so waves acoustic is not used. Say waves flexural.");
        warnIf(loaded && settings.noise().level() > 0, "The noise setting is not applied to traces.");
        warnIf(
                physics.stated()
                        && (result instanceof Defects || result instanceof Boundary || result instanceof Sensitivity),
                "This result uses the band of the traces, and not the stated frequency or wavenumber. To narrow it, say band [from, to].");
        Uncertainty stated = physics.uncertainty();
        warnIf(
                result instanceof Boundary && stated.wavenumber() + stated.thickness() + stated.gain() > 0,
                "The baseline of traces calibrates the wavenumber and the gains, so their stated uncertainty is not used. Keep only that of the stations.");
        if (loaded) {
            solver("loaded data");
        }
    }

    private void solver(String user) {
        if (!settings.solver().equals(SolverOptions.AUTOMATIC)) {
            warnings.add("solver sets the accuracy of simulations, and is not used by " + user
                    + ". solver by itself brings back the default.");
        }
    }
}
