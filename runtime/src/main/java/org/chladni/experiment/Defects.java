package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.chladni.conditioning.Residuals;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.locate.Defect;
import org.chladni.locate.Findings;
import org.chladni.locate.MatrixSearch;
import org.chladni.locate.Reach;
import org.chladni.locate.impact.Impact;
import org.chladni.locate.impact.Listening;
import org.chladni.series.Finding;
import org.chladni.series.Observation;
import org.chladni.series.SeriesRow;
import org.chladni.series.Sighting;
import org.chladni.series.Sought;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warnings;

/** The defects that the data support, strongest first. Of a series, they are those of its latest recording. */
public final class Defects implements Result, Iterable<Defect> {
    /** The kinds of warning after which finding nothing does not show that there is nothing. */
    private static final Set<String> UNSOUND =
            Set.of("unexplained change", "changed station", "unexplained event", "other speeds", "interference");

    private final Reconstruction image;
    private final Findings findings;
    private final Region searched;

    /** Null unless the data are traces. */
    private final Reach reach;

    /** Null unless they are of one. */
    private final Series series;

    /** Their row in a series, whose numbers they take; else null. */
    private final SeriesRow row;

    /** Null unless an impact was sought. */
    private final Impact impact;

    private Defects(Reconstruction image, Findings findings, Region searched, Reach reach) {
        this(image, findings, searched, reach, null, null, null);
    }

    private Defects(
            Reconstruction image,
            Findings findings,
            Region searched,
            Reach reach,
            Impact impact,
            Series series,
            SeriesRow row) {
        this.impact = impact;
        this.row = row;
        this.series = series;
        this.reach = reach;
        this.image = image;
        this.findings = findings;
        this.searched = searched;
    }

    static Defects inMatrices(Reconstruction image, boolean regionIsStated) {
        Region region = image.choices().region();
        return new Defects(
                image, MatrixSearch.of(image.data().screened().kept(), region, regionIsStated), region, null);
    }

    /** The picture grows to hold a defect that was found beyond the array. */
    static Defects inTraces(Traces traces, Imaging choices, BiFunction<Residuals, Imaging, Reconstruction> imaging) {
        boolean stated = choices.region() != null;
        Reach reach = traces.search(choices.region());
        Region region = reach.region;
        Findings findings = reach.search.findings();
        List<Point> places =
                new ArrayList<>(findings.defects().stream().map(Defect::centre).toList());
        boolean within = places.stream().allMatch(region::contains);
        places.addAll(List.of(new Point(region.x0(), region.y0()), new Point(region.x1(), region.y1())));
        Region shown = within ? region : Region.boundingSquare(places);
        return new Defects(
                imaging.apply(
                        reach.search.residuals(),
                        choices.region(stated && within ? shown : shown.grown(within ? 1.06 : 1.2))),
                findings,
                region,
                reach);
    }

    /** The impact in each recording of an experiment. Any sources and any baseline are ignored. */
    static Defects impactIn(Experiment experiment, Imaging choices) {
        Settings settings = experiment.settings();
        if (!settings.origin().isTraces()) {
            throw new ChladniException(
                    "locate impact needs a record from each receiver. Load them, as in load \"knock.npy\", rate 500.kHz.");
        }
        if (Series.loadedIn(settings) != null) {
            return of(Series.of(experiment, Sought.IMPACTS, one -> impactIn(one, choices), Defects::observed));
        }
        Traces traces = experiment.loadedTraces().orElseGet(experiment::traces);
        SensorArray array = TraceDetails.arrayOf(traces);
        Listening listening = TraceDetails.listeningOf(traces)
                .orElseGet(() -> Listening.of(
                        traces.recording(),
                        array == null ? settings.array() : array,
                        traces.plate(),
                        settings.traceChoices()));
        Impact impact =
                new Impact(listening, choices.region(), settings.physics().uncertainty());
        Reconstruction image = new Reconstruction(
                Data.loaded(
                                Setup.of(listening, impact.medium()),
                                List.of(),
                                new Recording(
                                        traces.recording().name(),
                                        List.of(),
                                        Recording.Header.EMPTY,
                                        Normalization.CHLADNI,
                                        List.of(),
                                        List.of()),
                                impact.inputWarnings())
                        .trusted(),
                impact.provenance(),
                Indicator.of(impact.picture(choices.grid()), choices));
        return new Defects(image, impact.findings(), impact.region(), null, impact, null, null);
    }

    Sought sought() {
        return impact == null ? Sought.PLACES : Sought.IMPACTS;
    }

    static Defects of(Series series) {
        Defects latest = (Defects) series.latest();
        Function<Series, Defects> within = rows -> new Defects(
                latest.image,
                latest.findings,
                latest.searched,
                latest.reach,
                latest.impact,
                rows,
                series.history().latest());
        return within.apply(series.withLatest(within.apply(null)));
    }

    /** What the defect at an index is called in the summary and the picture. */
    int number(int index) {
        return row == null ? index + 1 : row.seen().defects().get(index).defect();
    }

    /** What a series or a report keeps of them. */
    Observation observed() {
        boolean byOnsets = reach != null && reach.search.residuals().phased().isEmpty();
        List<Sighting> sightings = new ArrayList<>();
        for (Defect one : list()) {
            sightings.add(new Sighting(
                    number(sightings.size()),
                    one.centre(),
                    one.uncertainty(),
                    one.score(),
                    one.strength(),
                    byOnsets,
                    null));
        }
        double detectable = count() == 0 && reach != null ? reach.typical() : Double.NaN;
        List<String> warnings = new ArrayList<>(warnings());
        if (Double.isInfinite(detectable)) {
            warnings.add("The plate is not shown to be sound, since " + reach.summary()
                    + ". Check the noise and the drift.");
        }
        boolean doubtful = Double.isInfinite(detectable)
                || findings.warnings().stream().anyMatch(warning -> UNSOUND.contains(warning.kind()))
                || (image.traces() != null && image.traces().plainDifference() == Double.NEGATIVE_INFINITY);
        return new Observation(
                count() > 0 ? Finding.FOUND : doubtful ? Finding.DOUBTFUL : Finding.NOTHING,
                sightings,
                doubtful ? Double.NaN : detectable,
                reach != null && reach.isGuide(),
                image.data().setup().media().get(0).wavelength() / 2,
                warnings);
    }

    Optional<Sensitivity> sensitivity() {
        return Optional.ofNullable(reach)
                .filter(search -> image.traces() != null)
                .map(search -> new Sensitivity(image.traces(), search, Sensitivity.USUAL_GRID));
    }

    /** A row for each recording. */
    public Series series() {
        return inSeries().orElseThrow(Series::absent);
    }

    Optional<Series> inSeries() {
        return Optional.ofNullable(series);
    }

    Region searched() {
        return searched;
    }

    Findings findings() {
        return findings;
    }

    /** The image of the same data. */
    public Reconstruction image() {
        return image;
    }

    public int count() {
        return findings.defects().size();
    }

    public List<Defect> list() {
        return findings.defects();
    }

    /** The defect at an index from 0, or from the end if it is negative. */
    public Defect get(int index) {
        if (index >= count() || index < -count()) {
            throw new ChladniException("There is no defects[" + index + "], since locate found "
                    + (count() == 0 ? "none" : count()) + (series == null ? "" : " in the latest recording")
                    + ". Indices start at 0; ask defects.count first.");
        }
        return list().get(index < 0 ? index + count() : index);
    }

    @Override
    public Iterator<Defect> iterator() {
        return list().iterator();
    }

    @Override
    public List<String> summary() {
        if (series != null) {
            return series.summary();
        }
        List<String> lines = new ArrayList<>(image.provenance());
        boolean metric = image.data().setup().metric();
        lines.add(
                impact != null
                        ? impact.outcome()
                        : Summaries.line(
                                "located",
                                count() == 0 ? "no defect" : Text.count(count(), "defect"),
                                (count() == 0 ? "the best place" : "the next place") + " scores "
                                        + Text.number(Math.rint(10 * findings.nextScore()) / 10)
                                        + ", and a defect needs "
                                        + Text.number(Findings.THRESHOLD),
                                "searched " + searched + (metric ? " m" : "")));
        if (reach != null) {
            lines.add(Summaries.line("search", reach.method(), count() == 0 ? reach.summary() : ""));
        }
        double unit = metric ? 1000 : 1;
        String length = metric ? " mm" : "";
        for (int d = 0; d < count(); d++) {
            Defect defect = get(d);
            // The place is shown to the second digit of its radius.
            double step = Math.pow(10, Math.floor(Math.log10(unit * defect.uncertainty())) - 1);
            DoubleFunction<String> shown = value -> Text.number(Math.rint(unit * value / step) * step, 12);
            lines.add(Summaries.line(
                    impact != null ? sought().noun : "defect " + number(d),
                    "at (" + shown.apply(defect.x()) + ", " + shown.apply(defect.y()) + ")" + length,
                    "95 % radius " + shown.apply(defect.uncertainty()) + length,
                    "score " + Text.number(defect.score(), 2)));
        }
        return lines;
    }

    @Override
    public List<String> warnings() {
        return series != null
                ? series.warnings()
                : Summaries.joined(image.inputWarnings(), Warnings.texts(findings.warnings()));
    }

    /** The count, and the strongest defect if there is one. */
    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("count", (double) count());
        if (count() > 0) {
            numbers.put("x", get(0).x());
            numbers.put("y", get(0).y());
            numbers.put("uncertainty", get(0).uncertainty());
            numbers.put("score", get(0).score());
        }
        return numbers;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}
