package org.chladni.dsl.session;

import groovy.lang.Closure;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.dsl.numbers.Formats;
import org.chladni.dsl.numbers.Operands;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.WordError;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Sweep;
import org.chladni.geometry.Point;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.OwnIndicator;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;

/**
 * A script's block as an indicator. Each row of pixels has its own copy of the settings and the variables, as a run of a
 * sweep has, so the image is the same on any number of threads.
 */
public final class PixelBlock implements OwnIndicator {
    private final Session session;
    private final Closure<?> block;
    private final ScriptState outer;
    private final Runnable outerTurn;
    private final Set<String> warnings = new ConcurrentSkipListSet<>();

    private PixelBlock(Session session, Closure<?> block) {
        this.session = session;
        this.block = block;
        this.outer = session.state();
        this.outerTurn = session.sweeps().turn();
    }

    public static Reconstruction image(Session session, Closure<?> block, Imaging choices) {
        if (block.getMaximumNumberOfParameters() != 2 && block.getMaximumNumberOfParameters() != 3) {
            throw blamed(
                    "The block of a method takes a point, as in { x, y -> … }, or a point and the number of a frequency, as in { x, y, f -> … }.");
        }
        PixelBlock pixels = new PixelBlock(session, block);
        Reconstruction image = Reconstruction.of(pixels.outer.experiment(), choices, pixels);
        pixels.warnings.forEach(session::warn);
        return image;
    }

    @Override
    public boolean isPerFrequency() {
        return block.getMaximumNumberOfParameters() == 3;
    }

    @Override
    public double[] row(double[] xs, double y, int frequency, Runnable awaitTurn) {
        Runnable turn = () -> {
            outerTurn.run();
            awaitTurn.run();
        };
        if (session.language().hasSharedFields()) {
            turn.run();
        }
        RunCopies copies = new RunCopies(turn);
        RunVariables variables = new RunVariables(outer.variables(), Map.of(), copies);
        ScriptState state =
                new ScriptState(outer, new Sweep.Run(0, outer.experiment(), Map.of(), warnings::add), variables);
        double[] values = session.within(state, () -> {
            Closure<?> own = (Closure<?>) copies.of(block);
            return Kernels.of(xs.length, j -> real(at(own, xs[j], y, frequency), xs[j], y));
        });
        Stream.concat(variables.changed().stream(), copies.changedCaptures().stream())
                .forEach(
                        name -> warnings.add(
                                "The block of the method changes " + name
                                        + ", but each row of pixels has its own copy, which is gone afterwards. Let the value depend on x and y alone."));
        return values;
    }

    private Object at(Closure<?> own, double x, double y, int frequency) {
        try {
            return isPerFrequency() ? own.call(x, y, frequency) : own.call(x, y);
        } catch (Exception | AssertionError | StackOverflowError e) {
            Cancelled.check();
            throw session.language().explain(e);
        }
    }

    private static double real(Object value, double x, double y) {
        Object number = value instanceof Complex z && (z.getImaginary() == 0 || z.isNaN())
                ? (Object) (z.isNaN() ? Double.NaN : z.getReal())
                : value;
        if (number instanceof Number n && Double.isFinite(n.doubleValue())) {
            return n.doubleValue();
        }
        String place = " at " + new Point(x, y) + ". ";
        if (number instanceof Number) {
            throw blamed(
                    "The block of the method gives " + number + place
                            + "Look for a division by zero, the root or logarithm of a negative number, a pixel on a station, or missing entries in the data.");
        }
        throw blamed(
                number instanceof Complex
                        ? "The block of the method gives the complex number " + Formats.display(number) + place
                                + "An image is real: take abs(…) or .re."
                        : "The block of the method gives " + Kind.show(number) + place + "End it with one real number"
                                + (Operands.isArray(number) ? ", as from sum(…) or norm(…)." : "."));
    }

    private static WordError blamed(String message) {
        return new WordError(new ChladniException(message), "reconstruct", "method");
    }
}
