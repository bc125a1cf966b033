package org.chladni.io.traces;

import java.util.Arrays;
import java.util.List;
import org.chladni.io.formats.Malformed;
import org.chladni.linalg.Kernels;

/**
 * A converter's counts that were saved with the wrong sign. As an unsigned number of b bits, −1 reads 2ᵇ − 1; and as a
 * signed one, the middle of an unsigned range reads −2ᵇ⁻¹. Either way a trace rests at both ends of the range and leaps
 * between them, and it is smooth once the upper half of the range is put below the lower.
 */
final class Counts {
    /** Two for each cycle of a short burst. Fewer leaps are spikes. */
    private static final int FEWEST_LEAPS = 6;

    /** A sine's step across zero is under twice its neighbours' mean, but a square wave's edge stays far larger. */
    private static final double SMOOTH = 3;

    /** Text with six digits moves a number by up to this share. */
    private static final double ROUNDING = 1e-5;

    /** The share of a signal that is lost in its noise; a coarser rounding hides a defect's echo. */
    private static final double COARSE = 0.01;

    private static final String CURE = " Save them again as signed integers, as with view(\"int16\") in NumPy.";

    private Counts() {}

    /** The values from low to low + width. */
    private record Range(double low, double width) {
        /** That of the whole counts of 8 or more bits that a trace fills; null if it fills none. */
        static Range ofBits(double[] trace) {
            double least = Kernels.min(trace);
            double width = Math.pow(2, Math.rint(Math.log(Kernels.max(trace) - least) / Math.log(2)));
            Range range = new Range(least < 0 ? -width / 2 : 0, width);
            return width >= 1 << Byte.SIZE && range.holds(trace) ? range : null;
        }

        boolean holds(double[] trace) {
            return Arrays.stream(trace)
                    .allMatch(v -> v == Math.rint(v) && Math.abs(v - low - width / 2) <= width * (0.5 + ROUNDING));
        }

        boolean isUpper(double value) {
            return value >= low + width / 2;
        }

        double[] unwrapped(double[] trace) {
            return Kernels.of(trace.length, i -> trace[i] - low - (isUpper(trace[i]) ? width : 0));
        }

        boolean wraps(double[] trace) {
            double[] x = unwrapped(trace);
            int leaps = 0;
            double across = 0;
            double beside = 0;
            for (int i = 2; i < x.length - 1; i++) {
                if (isUpper(trace[i]) != isUpper(trace[i - 1])) {
                    leaps++;
                    across += Math.abs(x[i] - x[i - 1]);
                    beside += (Math.abs(x[i + 1] - x[i]) + Math.abs(x[i - 1] - x[i - 2])) / 2;
                }
            }
            // Values spread evenly, like a sawtooth's, are a quarter of the range from its ends on average.
            return leaps >= FEWEST_LEAPS
                    && across < SMOOTH * beside
                    && SMOOTH * roughness(x) < roughness(trace)
                    && Arrays.stream(x).map(Math::abs).sum() < x.length * width / 5;
        }

        /** Whether the large numbers have lost their last digits, as 32 bits do in single precision or in text. */
        boolean isRounded(double[] trace) {
            double[] x = unwrapped(trace);
            double[] finest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            for (int i = 1; i < x.length; i++) {
                if (x[i] != x[i - 1] && isUpper(trace[i]) == isUpper(trace[i - 1])) {
                    int half = isUpper(trace[i]) ? 1 : 0;
                    finest[half] = Math.min(finest[half], Math.abs(x[i] - x[i - 1]));
                }
            }
            return width * ROUNDING > 1 && finest[1] > Math.max(SMOOTH * finest[0], COARSE * Kernels.max(x));
        }
    }

    private static double roughness(double[] trace) {
        double sum = 0;
        for (int i = 1; i < trace.length; i++) {
            sum += (trace[i] - trace[i - 1]) * (trace[i] - trace[i - 1]);
        }
        return sum;
    }

    /** The traces of one file, unwrapped if they need it. Those that do not are handed back as they are. */
    static List<double[]> unwrapped(List<double[]> traces, Remarks remarks) {
        int scaled = 0;
        int live = 0;
        for (double[] trace : traces) {
            double least = Kernels.min(trace);
            double most = Kernels.max(trace);
            if (!(most > least)) {
                continue;
            }
            live++;
            Range range = Range.ofBits(trace);
            if (range != null && range.wraps(trace)) {
                return unwrapped(traces, range, remarks);
            }
            if (least >= 0 && least < COARSE * most) {
                // A square wave leaps too, but leaves only noise when it is unwrapped.
                Range own = new Range(0, most);
                scaled += own.wraps(trace) && Kernels.max(own.unwrapped(trace)) > COARSE * most ? 1 : 0;
            }
        }
        if (2 * scaled > live) {
            throw new Malformed("its traces leap between 0 and their largest value, as signed counts do that were read"
                    + " as unsigned and then scaled." + CURE);
        }
        return traces;
    }

    private static List<double[]> unwrapped(List<double[]> traces, Range range, Remarks remarks) {
        String fault = (range.low < 0 ? "unsigned" : "signed") + " counts of " + Math.getExponent(range.width)
                + " bits saved as " + (range.low < 0 ? "signed" : "unsigned");
        List<double[]> counts = traces.stream()
                .filter(trace -> range.holds(trace) && range.wraps(trace))
                .toList();
        if (2 * counts.stream().filter(range::isRounded).count() > counts.size()) {
            throw new Malformed("it holds " + fault + ", and the negative ones have lost their last digits." + CURE);
        }
        remarks.notes.add(fault + " are unwrapped");
        return traces.stream()
                .map(trace -> {
                    double[] x = range.holds(trace) && Kernels.max(trace) > Kernels.min(trace)
                            ? range.unwrapped(trace)
                            : trace;
                    return roughness(x) <= roughness(trace) ? x : trace;
                })
                .toList();
    }
}
