package org.chladni.locate.impact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.conditioning.cleaning.PassiveRecords;
import org.chladni.data.Uncertainty;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.laminates.Laminate;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Defect;
import org.chladni.locate.Findings;
import org.chladni.locate.Pursuit;
import org.chladni.routes.Propagation;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.LambMode;
import org.chladni.waves.Medium;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;

/** What a search for an impact has found, with its doubts. */
public final class Impact {
    /** The standard deviation of a station's coordinates unless it is stated: that of a sensor placed with a ruler. */
    private static final double USUAL_STATIONS = 0.5e-3;

    /** Without the plate's shape, the search covers a square this many times as wide as the array. */
    private static final double BEYOND_ARRAY = 4;

    /** From so many widths away, an array tells only a direction. */
    private static final double FAR_BEYOND = 100;

    /** A place that is a twentieth as likely as the best is a rival. */
    static final double RIVAL = Math.log(20);

    private final Listening listening;
    private final PassiveRecords records;
    private final boolean regionIsStated;
    private final FirstArrivals shown;
    private final LambMode mode;
    private final Area area;
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Defect> found = new ArrayList<>();
    private final List<Point> rivals = new ArrayList<>();

    /** Null if nothing sudden is in the records. */
    private Candidate best;

    /**
     * @param region null for the plate or, if that has no shape, the surroundings of the array
     * @param stated where it is zero, the stations and the plate have their usual errors
     */
    public Impact(Listening listening, Region region, Uncertainty stated) {
        this.listening = listening;
        records = listening.records();
        mode = mode(listening);
        Plate plate = plate(listening);
        regionIsStated = region != null;
        area = area(plate.shape(), region);
        Speeds speeds = Speeds.of(mode, plate);
        Bands chooser = new Bands(records, speeds);
        if (records.event().isEmpty()) {
            shown = chooser.ofNoise();
            return;
        }
        List<FirstArrivals> bands = chooser.of(listening.choices().band());
        double tolerance = stated.inPlate(plate.thickness()).wavenumber();
        Priors priors = new Priors(
                area,
                stated.stations() > 0 ? stated.stations() : USUAL_STATIONS,
                tolerance > 0
                        ? tolerance
                        : speeds.tolerance(bands.get(bands.size() / 2).band.centre()));
        Mending mending = new Mending(bands, priors, plate, mode);
        warnings.addAll(mending.warnings);
        best = mending.search.best().blended(mending.search.priors());
        if (!mending.withheld) {
            judge(mending.search, bands.size());
        }
        shown = best.clearest().arrivals;
    }

    private static LambMode mode(Listening listening) {
        return listening.choices().mode() == null
                ? LambMode.A0
                : listening.choices().mode();
    }

    private static Plate plate(Listening listening) {
        Plate plate = listening.plate();
        if (plate == null) {
            throw new ChladniException("The records need their plate. Name it, as in plate aluminium, thickness 2.mm.");
        }
        if (plate.isComposite() && !(plate.composite() instanceof Laminate)) {
            throw new ChladniException(
                    "An impact is located from known speeds, and a plate composite has none. State its plies, as in"
                            + " plate laminate([0, 90, 90, 0], e1: 130.GPa, e2: 9.GPa, g12: 5.GPa, nu12: 0.3, nu23: 0.45, density: 1570),"
                            + " thickness 2.mm.");
        }
        return plate;
    }

    /** The wave at the centre of a band or, if that is null, far below the cut-off. */
    public static Medium medium(Listening listening, Band band) {
        Plate plate = plate(listening);
        Band used = band == null ? new Band(0, LambMode.cutOff(plate) / 4) : band;
        return new Propagation(mode(listening), plate, used).medium(used.centre(), PlateTheory.KIRCHHOFF);
    }

    private Area area(ConvexPolygon outline, Region stated) {
        List<Point> places = records.paths().stream().map(SensorPath::to).toList();
        if (Set.copyOf(places).size() < PassiveRecords.FEWEST) {
            throw new ChladniException("An impact can be located from three or more receivers at different places, but "
                    + records.recording().name() + " has "
                    + Text.count(Set.copyOf(places).size(), "sound record") + ". "
                    + records.warnings().stream()
                            .map(warning -> warning.text() + " ")
                            .collect(Collectors.joining())
                    + "Record with more sensors.");
        }
        if (outline != null) {
            for (SensorPath path : records.paths()) {
                if (outline.depth(path.to()) < -4 * USUAL_STATIONS) {
                    throw new ChladniException(
                            "Receiver " + Mending.number(path) + " at " + path.to() + " lies beyond the plate, "
                                    + outline + ". Place the shape with .at, or check the stations.");
                }
            }
            if (stated != null && !outline.meets(stated)) {
                throw new ChladniException(
                        "The region, " + stated + ", lies beyond the plate, " + outline + ". Give one on it, or none.");
            }
        }
        double width = Region.boundingSquare(places).width();
        if (stated != null && stated.width() > FAR_BEYOND * width) {
            throw new ChladniException("The region, " + stated + ", is far too wide for an array of "
                    + Quantity.metres(width) + ". Lengths are metres, as in region [-200.mm, 200.mm].");
        }
        Region usual = outline != null
                ? outline.box(1e-3)
                : Region.boundingSquare(places).grown(BEYOND_ARRAY);
        return new Area(stated != null ? stated : usual, outline);
    }

    private void judge(ImpactSearch search, int bands) {
        Alignment clearest = best.clearest();
        double cells = bands * Pursuit.cells(area.region(), clearest.arrivals.wavelength());
        double surprise = Math.max(0, Pursuit.surprise(clearest.gain(), Alignment.PULSE, cells) / Math.log(10));
        String when = " at " + Listening.when(records.event().orElseThrow());
        if (Mending.isInterference(best)) {
            warnings.add(new Warning(
                    "interference",
                    "What happens" + when
                            + " is in all records at once, and shows no dispersion, so it is taken for electrical"
                            + " interference. If an impact follows it, give a gate that begins after it."));
        } else if (surprise < Findings.THRESHOLD
                || Samples.mean(best.count(), best::misfit) > Mending.EXPLAINED
                || clearest.misfit() > ImpactSearch.AGREES
                || best.chance() < Mending.UNLIKELY * Mending.UNLIKELY
                // Any three bursts can be aligned, and so can a few that were picked from many.
                || ((best.spare() == 0 || !warnings.isEmpty()) && mode == LambMode.A0 && !best.hasDispersed())) {
            warnings.add(
                    new Warning(
                            "unexplained event",
                            "Something happens" + when + ", but no place in " + area.region()
                                    + " m explains it. Check the rate, the plate,"
                                    + " the order of the stations and the region; or give a gate, if an impact comes at another time."));
        } else {
            found.add(new Defect(best.place().x(), best.place().y(), radius(search), surprise));
            addDoubts();
        }
    }

    /** It holds every rival too: other lengths that fit the records, and other places that fit these lengths. */
    private double radius(ImpactSearch search) {
        double radius = best.radius(2 * area.width());
        List<Candidate> others = new ArrayList<>(search.rivals(RIVAL).stream()
                .filter(rival -> !rival.source().hasCrestsOf(best.source()))
                .toList());
        for (Point valley : best.ranges().valleys()) {
            Candidate twin =
                    new Candidate(best.source(), best.ranges(), best.ranges().at(valley), best.bands());
            if (twin.cost() < best.cost() + RIVAL && best.ranges().parts(best.place(), valley, 2 * RIVAL)) {
                others.add(0, twin);
            }
        }
        for (Candidate rival : others) {
            double distance = rival.place().distance(best.place());
            double own = best.radius(distance / 2);
            if (distance > 0 && own < 0.45 * distance) {
                double theirs = rival.radius(distance / 2);
                radius = Math.max(radius, distance + theirs);
                if (rivals.stream().allMatch(place -> place.distance(rival.place()) > theirs)) {
                    rivals.add(rival.place());
                }
            }
        }
        return radius;
    }

    private void addDoubts() {
        if (best.clearest().misfit() > Mending.POOR) {
            warnings.add(new Warning(
                    "poor fit",
                    "The first arrivals fit the stated plate poorly, so the impact may lie far outside its radius. Check the"
                            + " rate, the stations and the plate, which for fibres is plate laminate(…)."));
        }
        FirstArrivals arrivals = best.clearest().arrivals;
        Optional<Warning> inLine = Findings.mirrorWarning(arrivals.places, arrivals.wavelength());
        if (!rivals.isEmpty()) {
            warnings.add(new Warning(
                    "rival places",
                    (rivals.size() == 1 ? "Two" : "Several") + " places fit the records about equally: "
                            + Text.list(
                                    Stream.concat(
                                                    Stream.of(best.place()),
                                                    rivals.stream().limit(3))
                                            .map(Impact::millimetres)
                                            .toList(),
                                    "and")
                            + " mm. The radius holds " + (rivals.size() == 1 ? "both. " : "all. ")
                            + inLine.map(Warning::text)
                                    .orElse("Give a region or the plate's shape, or add a sensor.")));
        }
        if (area.beyondRegion(best.place()) > -arrivals.wavelength() / 20) {
            warnings.add(
                    new Warning(
                            "impact on the border",
                            "The best place is on the border of the search, so the impact may lie beyond it. Give a larger region."));
        }
        if (best.chance() < Mending.UNLIKELY) {
            warnings.add(
                    new Warning(
                            "lengths disagree",
                            "The times of arrival disagree by more than the errors of the stations would explain, and the radius is widened for"
                                    + " that. Check the stations, the rate and the plate, or state the uncertainty of the stations."));
        }
        if (!best.reversed().isEmpty()) {
            warnings.add(new Warning(
                    "reversed sensors",
                    "The sign of " + (best.reversed().size() == 1 ? "receiver " : "receivers ")
                            + Text.list(
                                    best.reversed().stream()
                                            .map(r -> Mending.number(arrivals.paths.get(r)))
                                            .toList(),
                                    "and")
                            + " is opposite to that of the others, which the place allows for. Check the wiring."));
        }
    }

    private static String millimetres(Point place) {
        return "(" + Math.round(1000 * place.x()) + ", " + Math.round(1000 * place.y()) + ")";
    }

    public Findings findings() {
        return new Findings(found, 0, warnings);
    }

    /** The doubts about the records themselves. */
    public List<Warning> inputWarnings() {
        TraceRecording recording = records.recording();
        return Stream.concat(
                        Warnings.ofFile(recording.name(), recording.warnings()).stream(), records.warnings().stream())
                .toList();
    }

    public Region region() {
        return area.region();
    }

    public Medium medium() {
        return medium(listening, shown.band);
    }

    /** The line of a summary that says what was searched. */
    public String provenance() {
        return Summaries.line(
                "traces",
                records.recording().name(),
                Text.count(shown.count(), "record"),
                found.isEmpty() ? "" : mode + ", clearest from " + shown.band);
    }

    /** The line that says what came of it. */
    public String outcome() {
        return Summaries.line(
                "located",
                found.isEmpty() ? "no impact" : "1 impact",
                best == null
                        ? "nothing sudden stands out of the noise"
                        : found.isEmpty()
                                ? ""
                                : "the misfit of the first arrivals is "
                                        + Text.percent(best.clearest().misfit()),
                "searched " + area.region() + " m");
    }

    /** The steered power over the plate or the stated region; else about the array and the places that were found. */
    public Lattice picture(int size) {
        Region region = regionIsStated ? area.region() : area.region().grown(1.06);
        if (!regionIsStated && area.outline() == null) {
            List<Point> places = new ArrayList<>(listening.array().nearPositions());
            places.addAll(rivals);
            found.forEach(one -> places.add(one.centre()));
            region = Region.boundingSquare(places).grown(1.5);
        }
        double[] signs = best == null ? Kernels.of(shown.count(), r -> 1) : best.source().signs;
        return new Steering(shown, signs).over(new Grid(region, size));
    }
}
