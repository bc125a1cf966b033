package org.chladni.dsl.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Result;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.figure.plots.Curve;
import org.chladni.figure.plots.HeatMap;
import org.chladni.laminates.Laminate;
import org.chladni.laminates.Ply;
import org.chladni.report.Provenance;
import org.chladni.report.Report;
import org.chladni.results.Composition;
import org.chladni.results.ResultKinds;
import org.chladni.results.Unheeded;
import org.chladni.stated.Origin;
import org.chladni.stated.Settings;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.waves.Plate;

/** Gathers from a session what its report shows. */
public final class Reporting {
    /** More stations than this are a scan, whose places would fill a page. */
    private static final int MOST_STATIONS = 32;

    private final Session session;
    private final ScriptState state;
    private final Experiment experiment;
    private final Path file;
    private final List<String> doubts = new ArrayList<>();

    public Reporting(Session session, Path file) {
        this.session = session;
        this.file = file;
        state = session.state();
        experiment = state.experiment();
    }

    /** Whether a file of this name is one. */
    public static boolean isReport(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".html") || lower.endsWith(".htm");
    }

    /**
     * The latest result of each kind and the pictures that were asked for, as far as they are of the present settings and
     * data. A picture of one result stands for that result, and a later one replaces it.
     */
    @SuppressWarnings("ReferenceEquality") // Results are told apart by identity.
    public List<Composition> current() {
        List<Composition> all = new ArrayList<>();
        List<String> stale = new ArrayList<>();
        for (Result result : state.latestResults()) {
            if (state.isStale(result)) {
                stale.add(ResultKinds.of(result).name());
            } else {
                all.add(Composition.of(result));
            }
        }
        int results = all.size();
        for (Composition picture : state.pictures(true)) {
            Result subject = Composition.subjectOf(picture);
            int same = 0;
            while (same < all.size() && Composition.subjectOf(all.get(same)) != subject) {
                same++;
            }
            boolean replaced = results > 0
                    && all.subList(0, results).stream()
                            .anyMatch(other -> Composition.subjectOf(other).getClass() == subject.getClass());
            if (same < all.size()) {
                all.set(same, picture);
            } else if (picture.isComposed() || !(replaced || state.isStale(subject))) {
                all.removeIf(other ->
                        !picture.isComposed() && Composition.subjectOf(other).getClass() == subject.getClass());
                all.add(picture);
            }
        }
        if (state.pictures(false).stream().anyMatch(Composition::isComposed)) {
            stale.add("plots");
        }
        if (all.isEmpty()) {
            loaded().ifPresent(data -> all.add(Composition.of(data)));
        }
        if (all.isEmpty()) {
            throw new ChladniException(
                    stale.isEmpty()
                            ? "There is no result to report yet. Make one first, as in locate or reconstruct."
                            : "All results (" + Text.list(stale, "and")
                                    + ") are from before the latest settings. Work them out again before the report.");
        }
        if (!stale.isEmpty()) {
            doubt("The report leaves out what is from before the latest settings or data: " + Text.list(stale, "and")
                    + ".");
        }
        return all;
    }

    private Optional<Result> loaded() {
        return experiment
                .loadedTraces()
                .map(Result.class::cast)
                .or(() -> experiment.loaded().map(Result.class::cast));
    }

    private void doubt(String text) {
        doubts.add(text);
        session.warnOfResult(text);
    }

    /** The title may be null. A shard writes no report of its part of a sweep. */
    public void write(List<Composition> pictures, String title) {
        if (pictures.stream()
                .anyMatch(picture -> Composition.subjectOf(picture) instanceof SweepTable table
                        && session.sweeps().divert(table, file))) {
            return;
        }
        List<Report.Item> items = pictures.stream().map(this::item).toList();
        // The rows of a series have the warnings of its recordings already.
        if (pictures.stream()
                .allMatch(picture ->
                        TraceDetails.seriesOf(Composition.subjectOf(picture)).isEmpty())) {
            loaded().ifPresent(data -> doubts.addAll(data.warnings()));
        }
        Provenance provenance = provenance();
        provenance.doubts().forEach(session::warnOfResult);
        String data = TraceDetails.settingsOf(experiment).origin().file();
        AtomicFile.write(
                file,
                new Report(items, state.styling(), session::warnOfResult)
                        .html(
                                title != null
                                        ? title
                                        : items.stream().allMatch(Report.Item::stale)
                                                ? "Report on earlier results"
                                                : data == null ? "Report on a calculation" : "Report on " + data,
                                plate(),
                                setUp(pictures),
                                doubts,
                                provenance));
        session.saved(file);
    }

    private Report.Item item(Composition picture) {
        boolean stale = picture.parts().stream().anyMatch(state::isStale);
        if (stale) {
            doubt("The report marks its "
                    + ResultKinds.of(Composition.subjectOf(picture)).fileName()
                    + " as from before the latest settings or data.");
        }
        Set<String> warnings = new LinkedHashSet<>();
        for (Result part : picture.parts()) {
            warnings.addAll(part.warnings());
            warnings.addAll(stale ? List.of() : Unheeded.by(part, experiment));
        }
        // What a statement was warned of, such as an angle in degrees or stations out of order, may spoil any result.
        session.transcript().warnings().stream()
                .filter(text -> !text.endsWith(ScriptState.STALE))
                .forEach(warnings::add);
        return new Report.Item(picture, stale, List.copyOf(warnings));
    }

    /** That of the loaded traces, whose file may state it, or of the settings; null if there is none. */
    private Plate plate() {
        return experiment
                .loadedTraces()
                .map(Traces::plate)
                .orElse(TraceDetails.settingsOf(experiment).physics().plate());
    }

    /** Dispersion curves depend on their plate alone. */
    private List<String> setUp(List<Composition> pictures) {
        List<Result> results = pictures.stream()
                .flatMap(picture -> picture.parts().stream())
                .filter(part -> !(part instanceof Curve || part instanceof HeatMap))
                .toList();
        if (!results.isEmpty() && results.stream().allMatch(Dispersion.class::isInstance)) {
            return results.stream()
                    .map(result -> ((Dispersion) result).plate())
                    .distinct()
                    .flatMap(plate ->
                            Summaries.joined(List.of(Summaries.line("plate", plate.toString())), constants(plate))
                                    .stream())
                    .toList();
        }
        List<String> lines = settingsAndData();
        lines.addAll(1, constants(plate()));
        return lines;
    }

    /** What the name of a plate, which may be null, does not say. */
    private static List<String> constants(Plate plate) {
        if (plate != null && plate.composite() instanceof Laminate laminate) {
            Ply ply = laminate.ply();
            return List.of(Summaries.line(
                    "plies",
                    laminate.degrees().stream().map(Text::number).collect(Collectors.joining("/", "at ", "°")),
                    "e1 " + gigapascals(ply.e1()) + ", e2 " + gigapascals(ply.e2()) + ", g12 " + gigapascals(ply.g12()),
                    "nu12 " + Text.number(ply.nu12()) + ", nu23 " + Text.number(ply.nu23()),
                    "density " + Text.number(ply.density()) + " kg/m³"));
        }
        return plate == null || plate.isComposite()
                ? List.of()
                : List.of(Summaries.line(
                        "material",
                        "Young's modulus " + gigapascals(plate.material().youngs()),
                        "Poisson's ratio " + Text.number(plate.material().poisson()),
                        "density " + Text.number(plate.material().density()) + " kg/m³"));
    }

    private static String gigapascals(double pascals) {
        return Text.number(pascals / 1e9) + " GPa";
    }

    /** The settings that bear on the data, and what loading has found. */
    private List<String> settingsAndData() {
        Settings settings = TraceDetails.settingsOf(experiment);
        List<String> lines = new ArrayList<>(settings.toString().lines().toList());
        if (!settings.origin().isTraces()) {
            loaded().ifPresent(data -> lines.addAll(data.summary()));
            return lines;
        }
        Traces traces = experiment.loadedTraces().orElseGet(experiment::traces);
        Set<String> kept = settings.origin() instanceof Origin.LoadedTraces
                ? Set.of("uncertain")
                : Set.of("uncertain", "obstacle", "noise", "solver");
        lines.removeIf(line -> !kept.contains(Summaries.label(line)));
        Plate plate = traces.plate();
        lines.add(
                0,
                Summaries.line(
                        "plate",
                        plate == null ? "not stated" : plate.toString(),
                        plate == null || plate.shape() == null ? "" : "shape " + plate.shape() + " in metres"));
        SensorArray array = TraceDetails.arrayOf(traces);
        if (array != null) {
            lines.add(
                    1,
                    Summaries.line(
                            "stations",
                            array.toString(),
                            array.isShared() ? "" : places("sources ", array.sources()),
                            places(array.isShared() ? "" : "receivers ", array.receivers())));
        }
        lines.addAll(traces.summary());
        return lines;
    }

    private static String places(String name, Stations stations) {
        return stations.count() > MOST_STATIONS
                ? ""
                : stations.positions().stream()
                        .map(at -> "(" + millimetres(at.x()) + ", " + millimetres(at.y()) + ")")
                        .collect(Collectors.joining(", ", name + "at ", " mm"));
    }

    private static String millimetres(double metres) {
        return Text.number(Math.rint(1e5 * metres) / 100);
    }

    private Provenance provenance() {
        Export export = new Export(session.transcript(), session.given(), session.running(), file);
        List<String> unsure = new ArrayList<>(export.doubts());
        Path folder = file.toAbsolutePath().normalize().getParent();
        Map<String, Path> files = new LinkedHashMap<>();
        session.folders().stamps().forEach((read, then) -> {
            if (export.mayRead(read)) {
                then.keySet().forEach(one -> files.put(shown(one, folder), one));
                if (!then.equals(Folders.stampsOf(read))) {
                    unsure.add(
                            shown(read, folder) + " has changed since it was read. The report lists what is there now,"
                                    + " which may give other results.");
                }
            }
        });
        return new Provenance(export.script(), files, unsure);
    }

    private static String shown(Path input, Path folder) {
        return (input.startsWith(folder) ? folder.relativize(input) : input).toString();
    }
}
