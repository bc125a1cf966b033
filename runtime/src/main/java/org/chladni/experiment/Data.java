package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import org.chladni.data.Measurement;
import org.chladni.data.NoiseEstimate;
import org.chladni.forward.Accuracy;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Rows;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** Measurements at one or more frequencies, simulated or loaded, with what is known of their errors. */
public final class Data implements Result {
    private final Setup setup;
    private final List<Measurement> measurements;
    private final List<Measurement> clean;
    private final Accuracy accuracy;
    private final List<String> warnings;
    private volatile List<NoiseEstimate> estimates;

    /** The clean data and the accuracy are null for data that were not simulated. */
    Data(
            Setup setup,
            List<Measurement> measurements,
            List<Measurement> clean,
            Accuracy accuracy,
            List<String> warnings) {
        this.setup = setup;
        this.measurements = List.copyOf(measurements);
        this.clean = clean;
        this.accuracy = accuracy;
        this.warnings = List.copyOf(warnings);
    }

    public Setup setup() {
        return setup;
    }

    /** One for each frequency. */
    public List<Measurement> measurements() {
        return measurements;
    }

    public List<ComplexMatrix> matrices() {
        return measurements.stream().map(Measurement::matrix).toList();
    }

    /** The matrix of data at a single frequency. */
    public ComplexMatrix matrix() {
        return only(matrices());
    }

    static ComplexMatrix only(List<ComplexMatrix> matrices) {
        if (matrices.size() > 1) {
            throw new ChladniException(
                    "There are " + matrices.size() + " matrices, one for each frequency. Pick one, as in matrices[0].");
        }
        return matrices.get(0);
    }

    /** The solver's boundary residual, the worst of all frequencies. */
    public double residual() {
        requireSimulated("solver residual");
        return accuracy.residual();
    }

    /** ‖noisy - clean‖/‖clean‖ in the spectral norm, the largest of all frequencies. */
    public double actualNoise() {
        requireSimulated("actual noise");
        return Rows.max(Rows.of(clean.size(), f -> {
            ComplexMatrix exact = clean.get(f).filled();
            ComplexMatrix noisy = measurements.get(f).filled();
            return noisy.equals(exact) ? 0 : noisy.minus(exact).norm() / exact.norm();
        }));
    }

    /** The same ratio as the data alone suggest it. */
    public double estimatedNoise() {
        return Rows.max(Rows.of(measurements.size(), f -> estimates().get(f).error()));
    }

    List<NoiseEstimate> estimates() {
        if (estimates == null) {
            List<NoiseEstimate> all = new ArrayList<>();
            for (Measurement measurement : measurements) {
                all.add(NoiseEstimate.of(measurement));
            }
            estimates = all;
        }
        return estimates;
    }

    private void requireSimulated(String what) {
        if (accuracy == null) {
            throw new ChladniException("Loaded data have no " + what + "; only simulated data do. See estimatedNoise.");
        }
    }

    /** The lines that every result made from these data begins with. */
    List<String> provenance() {
        List<String> lines = new ArrayList<>(setup.summary());
        String estimate = "estimated "
                + Summaries.range(
                        Rows.of(measurements.size(), f -> estimates().get(f).error()), Text::share) + " from "
                + estimates().get(0).source();
        if (accuracy != null) {
            lines.add(Summaries.line("solver", accuracy.toString()));
            lines.add(
                    Summaries.line("noise", setup.noise().toString(), "actual " + Text.share(actualNoise()), estimate));
        } else {
            lines.add(Summaries.line("noise", estimate));
        }
        return lines;
    }

    @Override
    public List<String> summary() {
        List<String> lines = provenance();
        double missing =
                Rows.max(Rows.of(measurements.size(), f -> measurements.get(f).missingShare()));
        lines.add(Summaries.line(
                "data",
                measurements.get(0).matrix().size() + " (receivers × sources)",
                measurements.size() > 1 ? measurements.size() + " frequencies" : "",
                accuracy == null ? "from " + setup.file() : "",
                accuracy == null || missing > 0 ? Text.percent(missing) + " missing" : ""));
        return lines;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}
