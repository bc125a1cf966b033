package org.chladni.locate.impact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.conditioning.cleaning.PassiveRecords;
import org.chladni.geometry.Region;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/** Chooses the bands and the receivers in which an event is sought. */
final class Bands {
    /** A band is left out if the records end within this many of its ticks, or its slow waves need more to cross the array. */
    private static final int FEWEST_TICKS = 8;

    private static final int MOST_TICKS = 400;

    /** Further receivers add little but echoes. */
    private static final int MOST_RECEIVERS = 16;

    private final PassiveRecords records;
    private final Speeds speeds;
    private final double width;

    Bands(PassiveRecords records, Speeds speeds) {
        this.records = records;
        this.speeds = speeds;
        width = Region.boundingSquare(
                        records.paths().stream().map(SensorPath::to).toList())
                .width();
    }

    /** The stated band or, if that is null, those from zero to frequencies half an octave apart, narrowest first. */
    List<FirstArrivals> of(Band stated) {
        PassiveRecords.Event event = records.event().orElseThrow();
        List<Band> bands = stated == null ? ladder(event) : List.of(checked(stated, event));
        List<SensorPath> paths = earliest(bands.get(bands.size() / 2));
        return Parallel.map(
                bands.size(),
                1e6,
                b -> FirstArrivals.of(records, event, paths, bands.get(b), speeds, travel(bands.get(b))));
    }

    /** Records without an event still have a picture, which is that of their middle. */
    FirstArrivals ofNoise() {
        Gate gate = records.gate();
        Band band =
                new Band(0, Math.min(highest(), records.recording().signals().rate() / 4));
        PassiveRecords.Event middle = new PassiveRecords.Event(gate.from() + gate.duration() / 2, band.centre(), band);
        return FirstArrivals.of(
                records, middle, records.paths(), band, speeds, Math.min(travel(band), MOST_TICKS / band.high()));
    }

    private double highest() {
        return Math.min(speeds.highest(), records.recording().signals().rate() / 2);
    }

    private List<Band> ladder(PassiveRecords.Event event) {
        double after = records.gate().to() - event.time();
        List<Band> bands = new ArrayList<>();
        // Waves that are longer than the array is wide say nothing of a place.
        for (double high = Math.min(highest(), event.band().high());
                high * after > FEWEST_TICKS && speeds.wavenumber(high / 2) * width > 2 * Math.PI;
                high /= Math.sqrt(2)) {
            Band band = new Band(0, high);
            if (travel(band) * high < MOST_TICKS) {
                bands.add(0, band);
            }
        }
        if (bands.isEmpty()) {
            throw new ChladniException("The event in " + records.recording().name() + " stands out from " + event.band()
                    + " and is followed for " + Quantity.seconds(after)
                    + ", but no such waves can place it in this plate with an array "
                    + Quantity.metres(width)
                    + " wide. Check the rate, the thickness and the units of the stations, or record for longer.");
        }
        return bands;
    }

    private Band checked(Band band, PassiveRecords.Event event) {
        if (band.centre() > highest()
                || band.high() > records.recording().signals().rate() / 2
                || band.high() < event.band().low() / 2
                || band.low() > event.band().high()) {
            throw new ChladniException("The band, " + band + ", misses the event, which stands out from " + event.band()
                    + ", or reaches beyond " + Quantity.hertz(highest())
                    + ". Frequencies are hertz, as in 50.kHz; check the rate too.");
        }
        double after = records.gate().to() - event.time();
        if (band.width() * after < FEWEST_TICKS) {
            throw new ChladniException("The band, " + band + ", is too narrow for the " + Quantity.seconds(after)
                    + " that follow the event. Make it at least " + Quantity.hertz(FEWEST_TICKS / after) + " wide.");
        }
        return band;
    }

    private List<SensorPath> earliest(Band band) {
        List<SensorPath> all = records.paths();
        if (all.size() <= MOST_RECEIVERS) {
            return all;
        }
        double[] onsets =
                FirstArrivals.of(records, records.event().orElseThrow(), all, band, speeds, travel(band)).onsets;
        return IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(r -> onsets[r]))
                .limit(MOST_RECEIVERS)
                .sorted()
                .map(all::get)
                .toList();
    }

    private double travel(Band band) {
        return 1.5 * width * speeds.slowness(band.low() + band.width() / 4);
    }
}
