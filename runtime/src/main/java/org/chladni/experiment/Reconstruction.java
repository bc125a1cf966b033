package org.chladni.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.chladni.forward.Scene;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Decomposition;
import org.chladni.imaging.Filter;
import org.chladni.imaging.Image;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.imaging.OwnImage;
import org.chladni.imaging.OwnIndicator;
import org.chladni.imaging.RegionFinder;
import org.chladni.imaging.Spectrum;
import org.chladni.linalg.Kernels;
import org.chladni.resonance.Excluded;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;

/** An image of the obstacle, with the data and the choices that made it. */
public final class Reconstruction implements Result {
    /** Points this many times 1/κ from the obstacle count as outside when the image is scored. */
    private static final double MARGIN = 1.5;

    /** An obstacle is dark inside if a quarter of it is below this share of the peak. */
    private static final double DARK = 0.25;

    private final Data data;
    private final Indicator indicator;

    /** Null unless the image was made from traces, and not from their matrix. */
    private final Traces traces;

    private volatile List<Warning> excluded;

    /** The line that says what was imaged, if that was the records of an impact, which make no matrix; else null. */
    private final String records;

    Reconstruction(Data data, Indicator indicator, Traces traces) {
        this(data, indicator, traces, null);
    }

    Reconstruction(Data data, String records, Indicator indicator) {
        this(data, indicator, null, records);
    }

    private Reconstruction(Data data, Indicator indicator, Traces traces, String records) {
        this.records = records;
        this.traces = traces;
        this.data = data;
        this.indicator = indicator;
    }

    static Reconstruction ofMatrices(Experiment experiment, Imaging choices) {
        Data data = experiment.data();
        Settings settings = experiment.settings();
        Imaging framed = settings.origin().isTraces()
                ? RegionFinder.wholeIfSparse(data.measurements().get(0).array(), choices)
                : choices;
        return new Reconstruction(
                data, Indicator.of(data.screened().mended(), data.estimates(), settings.modes(), framed), null);
    }

    /** The image of an indicator of the user's own, for the language. Its choices name no method. */
    public static Reconstruction of(Experiment experiment, Imaging choices, OwnIndicator own) {
        Data data = experiment.data();
        Imaging framed = experiment.loadedTraces().isPresent()
                ? RegionFinder.wholeIfSparse(data.measurements().get(0).array(), choices)
                : choices;
        return new Reconstruction(data, OwnImage.of(data.screened().mended(), framed, own), null);
    }

    public Data data() {
        return data;
    }

    /** Null unless the image was made from traces. */
    Traces traces() {
        return traces;
    }

    Indicator indicator() {
        return indicator;
    }

    public Image image() {
        return indicator.image();
    }

    /** The method, filter and region that were used. */
    public Imaging choices() {
        return indicator.choices();
    }

    /** The indicator as values[y][x], both ascending. */
    public double[][] values() {
        return image().values();
    }

    public double[] x() {
        return image().grid().xs();
    }

    public double[] y() {
        return image().grid().ys();
    }

    public double at(double x, double y) {
        return image().at(x, y);
    }

    public Point peak() {
        return image().peak();
    }

    public double mean() {
        return image().mean();
    }

    /** The filter's α, at the first frequency. */
    public double alpha() {
        requireBuiltIn("α");
        OptionalDouble alpha = indicator.spectra().isEmpty()
                ? OptionalDouble.empty()
                : indicator.spectra().get(0).alpha();
        return alpha.orElseThrow(() -> new ChladniException(
                "The filter " + choices().filter() + " has no single α. Only tikhonov and cutoff have one."));
    }

    /** The singular values with the filter's factors. */
    public Spectra spectrum() {
        requireBuiltIn("spectrum");
        if (indicator.spectra().isEmpty()) {
            throw new ChladniException("The method " + choices().method()
                    + " uses no singular values. Reconstruct with another method to see them.");
        }
        return new Spectra(data.setup(), choices(), indicator.spectra());
    }

    /**
     * The area under the ROC curve: the chance that a pixel inside the true obstacle is brighter than one more than
     * 1.5/κ outside it.
     */
    public double auc() {
        List<Shape> truth = truth("auc");
        double[] inside = pixels(Polygons.inside(truth));
        double[] outside = pixels(Polygons.near(truth, margin()).negate());
        if (inside.length == 0 || outside.length == 0) {
            throw new ChladniException(
                    "The score auc needs pixels both inside the obstacle and well outside it. Use a larger region or a finer grid.");
        }
        double wins = 0;
        int below = 0;
        int notAbove = 0;
        for (double value : inside) {
            while (below < outside.length && outside[below] < value) {
                below++;
            }
            while (notAbove < outside.length && outside[notAbove] <= value) {
                notAbove++;
            }
            wins += (below + notAbove) / 2.0;
        }
        return wins / inside.length / outside.length;
    }

    /**
     * Pearson's correlation of the image with the ideal one, which is 1 up to 1.5/κ from the true obstacle and 0 beyond.
     * {@link #auc} asks only which pixel is the brighter, so it rewards a smear that falls off slowly.
     */
    public double correlation() {
        Predicate<Point> near = Polygons.near(truth("correlation"), margin());
        Grid grid = image().grid();
        int n = grid.size();
        double correlation = new PearsonsCorrelation()
                .correlation(
                        Kernels.of(n * n, i -> near.test(grid.point(i / n, i % n)) ? 1 : 0),
                        Kernels.of(n * n, i -> image().value(i / n, i % n)));
        if (Double.isNaN(correlation)) {
            throw new ChladniException(
                    "The score correlation needs pixels both at the obstacle and well outside it, and an image that varies. Use a larger region or a finer grid.");
        }
        return correlation;
    }

    private double margin() {
        return MARGIN
                / data.setup().media().stream()
                        .mapToDouble(Medium::wavenumber)
                        .max()
                        .orElseThrow();
    }

    private List<Shape> truth(String score) {
        List<Shape> truth = data.setup().truth();
        if (truth.isEmpty()) {
            throw new ChladniException(
                    "The score " + score + " compares the image with the truth. State the truth with obstacle.");
        }
        if (truth.stream().anyMatch(Shape::isOpen)) {
            throw new ChladniException(
                    "The score " + score
                            + " compares pixels inside and outside, and a crack has no inside. Use refine, and read boundary.distance.");
        }
        return truth;
    }

    private void requireBuiltIn(String what) {
        if (choices().method() == null) {
            throw new ChladniException("An image by your own method has no " + what
                    + ". Keep your own in a variable, or reconstruct with a built-in method.");
        }
    }

    private double[] pixels(Predicate<Point> where) {
        Grid grid = image().grid();
        int n = grid.size();
        return IntStream.range(0, n * n)
                .filter(i -> where.test(grid.point(i / n, i % n)))
                .mapToDouble(i -> image().value(i / n, i % n))
                .sorted()
                .toArray();
    }

    /** "factorization, tikhonov(auto), α = 1.2e-12". */
    public String methodText() {
        Imaging choices = choices();
        StringBuilder text = new StringBuilder(
                choices.method() == null ? "your own method" : choices.method().toString());
        List<Spectrum> spectra = indicator.spectra();
        if (!spectra.isEmpty()) {
            text.append(", ").append(Filter.NONE.equals(choices.filter()) ? "no filter" : choices.filter());
            if (spectra.get(0).alpha().isPresent()) {
                text.append(", α = ")
                        .append(Summaries.range(
                                Kernels.of(
                                        spectra.size(),
                                        f -> spectra.get(f).alpha().orElseThrow()),
                                a -> Text.number(a, 3)));
            }
        }
        return choices.spectrum() == Decomposition.SVD ? text.toString() : text + ", spectrum " + choices.spectrum();
    }

    /** The lines that say what was imaged. */
    List<String> provenance() {
        return records != null ? List.of(records) : traces == null ? data.provenance() : List.of(traces.provenance());
    }

    /** The doubts about what was imaged. */
    List<String> inputWarnings() {
        return traces == null ? data.warnings() : traces.warnings();
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>(provenance());
        lines.add(Summaries.line("method", methodText(), String.join("; ", indicator.notes())));
        lines.add(Summaries.line(
                "image",
                choices().grid() + " × " + choices().grid() + " on " + choices().region()
                        + (data.setup().metric() ? " m" : ""),
                "brightest at " + peak().toString(choices().region().width())));
        return lines;
    }

    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        if (!indicator.spectra().isEmpty()) {
            indicator.spectra().get(0).alpha().ifPresent(alpha -> numbers.put("alpha", alpha));
        }
        if (records == null) {
            numbers.put("estimatedNoise", data.estimatedNoise());
        }
        numbers.put("peakX", peak().x());
        numbers.put("peakY", peak().y());
        numbers.put("mean", mean());
        return numbers;
    }

    @Override
    public List<String> warnings() {
        if (excluded == null) {
            excluded = excludedWarning();
        }
        return Summaries.joined(inputWarnings(), Warnings.texts(indicator.warnings(), excluded));
    }

    /** Like the scores, this reads the stated obstacle. The search is made only for an image that is dark inside it. */
    private List<Warning> excludedWarning() {
        Setup setup = data.setup();
        if (setup.obstacles().isEmpty()
                || setup.media().size() > 1
                || indicator.spectra().isEmpty()
                || setup.obstacles().stream()
                        .anyMatch(obstacle -> obstacle.edge() == null
                                ? setup.media().get(0).isPlate() || !(obstacle.inside() instanceof Inside.Fluid)
                                : obstacle.edge().waves()
                                        != setup.media().get(0).waves())
                || setup.truth().stream().noneMatch(this::isDarkInside)) {
            return List.of();
        }
        Medium medium = setup.media().get(0);
        return Excluded.near(new Scene(medium, setup.obstacles())).stream()
                .mapToObj(
                        value -> Warning.atWavenumber(
                                "excluded wavenumber",
                                medium.wavenumber(),
                                "The wavenumber " + Text.number(medium.wavenumber(), 4) + " is near "
                                        + Text.number(value, 4)
                                        + ", an excluded wavenumber of this obstacle, at which the inside of the image goes dark. Change the wavenumber by a tenth, or use several."))
                .toList();
    }

    private boolean isDarkInside(Shape shape) {
        Image image = image();
        int n = image.grid().size();
        int[] inside = Polygons.pointsInside(shape, image.grid());
        int dark = 0;
        for (int i : inside) {
            dark += image.value(i / n, i % n) < DARK ? 1 : 0;
        }
        return dark > inside.length / 4;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}
