package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Spectrum;
import org.chladni.support.Summaries;
import org.chladni.support.Text;

/** The singular values behind an image, one spectrum for each frequency. */
public record Spectra(Setup setup, Imaging choices, List<Spectrum> spectra) implements Result {
    /** The values at the first frequency, largest first, on the filter's scale. */
    public List<Double> values() {
        return spectra.get(0).values();
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        for (Spectrum spectrum : spectra) {
            List<Double> t = spectrum.values();
            lines.add(Summaries.line(
                    "spectrum",
                    "κ = " + Text.number(spectrum.wavenumber(), 4),
                    t.size() + " values from " + Text.number(t.get(0), 3) + " to "
                            + Text.number(t.get(t.size() - 1), 3),
                    choices.filter() + " keeps "
                            + spectrum.factors().stream()
                                    .filter(factor -> factor >= 0.5)
                                    .count()));
        }
        return lines;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}
