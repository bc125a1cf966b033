package org.chladni.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.conditioning.Residuals;
import org.chladni.data.Measurement;
import org.chladni.data.NoiseEstimate;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.imaging.traces.TraceIndicator;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.screening.Line;
import org.chladni.screening.OnlyNoise;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.transform.FarFieldTransform;

/**
 * An image made from measurements alone, with an account of how.
 *
 * @param choices the method, filter and region that were used
 * @param spectra one for each frequency, unless the method has none
 * @param notes the reasons for what was chosen automatically, and how the far field was obtained
 */
public record Indicator(
        Image image, Imaging choices, List<Spectrum> spectra, List<String> notes, List<Warning> warnings) {
    /** With fewer rows or columns than this, a matrix has no small singular values to tell inside from outside. */
    private static final int FEWEST_TO_INVERT = 12;

    /** A grid with fewer steps than these can miss a bright spot. */
    private static final int STEPS_PER_WAVELENGTH = 4;

    private static final int STEPS_PER_PULSE = 8;

    /** Adds up one image for each frequency that holds more than noise, each scaled to a maximum of 1. */
    public static Indicator of(List<Measurement> data, List<NoiseEstimate> noise, int modes, Imaging asked) {
        Region region = asked.region() != null ? asked.region() : RegionFinder.widest(data.get(0));
        Map<Boolean, List<Integer>> silent = IntStream.range(0, data.size())
                .boxed()
                .collect(Collectors.partitioningBy(f -> OnlyNoise.is(data.get(f), noise.get(f), region)));
        List<Integer> heard = silent.get(false);
        List<Warning> warnings = new ArrayList<>();
        if (heard.isEmpty()) {
            warnings.add(
                    new Warning(
                            "only noise",
                            "Nothing in the data rises above their noise, so the image shows only noise. Check the wavenumber and the order of the stations, or measure with less noise."));
            return sum(data, noise, modes, asked, warnings);
        }
        if (heard.size() < data.size()) {
            warnings.add(
                    new Warning(
                            "silent frequencies",
                            "The data at wavenumber "
                                    + Text.numbers(silent.get(true).stream()
                                            .map(f -> data.get(f).wavenumber())
                                            .toList())
                                    + " hold only noise, and are left out of the image. Keep to the band that the sources excite."));
        }
        return sum(
                heard.stream().map(data::get).toList(),
                heard.stream().map(noise::get).toList(),
                modes,
                asked,
                warnings);
    }

    private static Indicator sum(
            List<Measurement> data, List<NoiseEstimate> noise, int modes, Imaging asked, List<Warning> warnings) {
        List<String> notes = new ArrayList<>();
        Imaging choices = asked.method(chooseMethod(data, asked, notes));
        MatrixIndicator method = choices.method().ofMatrices();
        choices = choices.with(method.filter(choices));
        if (choices.method() == Method.FACTORIZATION && data.stream().anyMatch(FarFieldTransform::isFacing)) {
            choices = Factorization.onLimitedAperture(choices);
            notes.add("a limited aperture needs |Re F| + |Im F|");
        }
        choices = framed(data, choices, notes);
        Grid grid = new Grid(choices.region(), choices.grid());

        List<Spectrum> spectra = new ArrayList<>();
        double[][] sum = new double[grid.size()][grid.size()];
        double shortest = Double.POSITIVE_INFINITY;
        for (int f = 0; f < data.size(); f++) {
            Layer layer = method.layer(data.get(f), noise.get(f).error(), modes, choices, grid);
            layer.image().addTo(sum);
            warnings.addAll(layer.warnings());
            shortest = Math.min(shortest, data.get(f).medium().wavelength());
            if (layer.spectrum() != null) {
                spectra.add(layer.spectrum());
            }
            if (f == 0 && layer.transform() != null) {
                notes.add("far field: " + layer.transform());
            }
        }
        if (Math.max(
                        data.get(0).array().sources().count(),
                        data.get(0).array().receivers().count())
                < 3) {
            warnings.add(new Warning(
                    "fewer than three stations",
                    "Fewer than 3 stations are too few to place an obstacle. Use more points."));
        }
        if (grid.step() > shortest / STEPS_PER_WAVELENGTH) {
            warnings.add(new Warning(
                    "coarse grid",
                    "The grid is too coarse for the wavelength: its step is " + Text.number(grid.step(), 3)
                            + " and the wavelength "
                            + Text.number(shortest, 3) + ", so details may fall between the pixels. Use grid "
                            + (long) Math.ceil(STEPS_PER_WAVELENGTH * grid.step() * grid.size() / shortest + 1)
                            + " or a smaller region."));
        }
        if (Line.of(data.get(0))
                .filter(line -> line.confuses(grid.region(), data.get(0).array()))
                .isPresent()) {
            warnings.add(
                    new Warning(
                            "stations on a line",
                            "The stations lie on a line, whose two sides cannot be told apart: each obstacle appears with its mirror image. If you know the side, give a region there."));
        }
        Image image = new Image(grid, sum);
        warnings.addAll(borderWarning(image));
        return new Indicator(image, choices, List.copyOf(spectra), List.copyOf(notes), Warnings.merged(warnings));
    }

    /** The choices with a region. The notes say where it came from, unless it was given. */
    static Imaging framed(List<Measurement> data, Imaging choices, List<String> notes) {
        if (choices.region() != null) {
            return choices;
        }
        Optional<Region> indicated = RegionFinder.indicated(data);
        notes.add(indicated.isPresent() ? "region found from the data" : "region around the array");
        return choices.region(
                indicated.isPresent()
                        ? indicated.get()
                        : RegionFinder.around(data.get(0).array()).orElseThrow());
    }

    static List<Warning> borderWarning(Image image) {
        Grid grid = image.grid();
        Point peak = image.peak();
        int last = grid.size() - 1;
        boolean onBorder =
                peak.x() == grid.x(0) || peak.x() == grid.x(last) || peak.y() == grid.y(0) || peak.y() == grid.y(last);
        return onBorder
                ? List.of(new Warning(
                        "peak on the border",
                        "The image is brightest on the border of its region, at "
                                + peak.toString(grid.region().width())
                                + ", so the obstacle may lie outside it. Reconstruct on a larger region."))
                : List.of();
    }

    /** An image of traces, by matchedField unless another method for traces is asked for. */
    public static Indicator of(Residuals residuals, Imaging asked) {
        Imaging choices = asked.method() == null ? asked.method(Method.MATCHED_FIELD) : asked;
        choices = choices.with(MatrixIndicator.noFilter(choices));
        TraceIndicator method = choices.method().ofTraces();
        List<String> notes = new ArrayList<>(method.notes(residuals));
        if (asked.region() == null) {
            notes.add("region around the array");
            choices = choices.region(RegionFinder.around(residuals.array()).orElseThrow());
        }
        Grid grid = new Grid(choices.region(), choices.grid());
        double coarsest = residuals.calibration().wave().pulseLength() / STEPS_PER_PULSE;
        List<Warning> warnings = grid.step() <= coarsest
                ? List.of()
                : List.of(new Warning(
                        "coarse grid for the pulse",
                        "The grid is too coarse for the pulse, so a defect may fall between the pixels. Use grid "
                                + (long) Math.ceil(grid.step() * grid.size() / coarsest) + " or a smaller region."));
        Image image = new Image(grid, method.values(residuals, grid));
        return new Indicator(
                image,
                choices,
                List.of(),
                List.copyOf(notes),
                Stream.concat(warnings.stream(), borderWarning(image).stream()).toList());
    }

    /** The image of a search that has matched the field itself. */
    public static Indicator of(Lattice matched, Imaging asked) {
        return new Indicator(
                new Image(matched.grid(), Kernels.copy(matched.values())),
                asked.method(Method.MATCHED_FIELD).region(matched.grid().region()),
                List.of(),
                List.of(),
                List.of());
    }

    /** The method asked for, or else the sharpest that the data allow. The notes get the reason. */
    private static Method chooseMethod(List<Measurement> data, Imaging asked, List<String> notes) {
        if (asked.method() != null) {
            return asked.method();
        }
        if (Threshold.MOROZOV.equals(asked.filter())) {
            return Method.LINEAR_SAMPLING;
        }
        if (asked.spectrum() == Decomposition.SHARP && data.stream().allMatch(FarFieldTransform::isFacing)) {
            return Method.FACTORIZATION;
        }
        for (Measurement measurement : data) {
            Optional<String> obstruction = FarFieldTransform.obstruction(measurement);
            if (obstruction.isPresent()) {
                ComplexMatrix live = measurement.withoutDeadStations().matrix();
                int fewest = Math.min(live.rows(), live.columns());
                boolean direct =
                        fewest < FEWEST_TO_INVERT && (asked.filter() == null || Filter.NONE.equals(asked.filter()));
                notes.add("not factorization, because " + obstruction.get()
                        + (FarFieldTransform.isFacing(measurement) ? ", though method factorization would hold" : "")
                        + (direct
                                ? "; not linearSampling, because " + fewest + " stations on a side are too few"
                                : ""));
                return direct ? Method.DIRECT_SAMPLING : Method.LINEAR_SAMPLING;
            }
        }
        return Method.FACTORIZATION;
    }
}
