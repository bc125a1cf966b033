package org.chladni.laminates;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * Equal plies, from one face to the other.
 *
 * @param degrees the angle of each one's fibres, anticlockwise from the x axis
 */
public record Laminate(List<Double> degrees, Ply ply) implements Composite {
    /** A wing's skin has about a hundred. */
    private static final int MOST_PLIES = 400;

    /** Longer lay-ups are named by their number of plies. */
    private static final int MOST_SHOWN = 8;

    /** Below this share of the cut-off, rounding would spoil A0, and all waves have their long-wave laws to 1e-4. */
    private static final double LONG_WAVES = 1e-4;

    /** Work grows with the frequency, and this many times the cut-off is beyond any use of these waves. */
    private static final double HIGHEST = 50;

    public Laminate {
        Require.between("The number of plies", degrees.size(), 1, MOST_PLIES);
        degrees.forEach(angle -> Require.finite("The angle of a ply", angle));
        degrees = List.copyOf(degrees);
    }

    @Override
    public double shearSpeed() {
        return Math.sqrt(Math.min(ply.g12(), ply.g23()) / ply.density());
    }

    /** One wave, with elements that suit the frequencies near one in Hz. */
    public WavenumberLaw law(GuidedWave wave, double thickness, double frequency) {
        double cutOff = shearSpeed() / (2 * thickness);
        Require.positive("The frequency", frequency);
        if (frequency > HIGHEST * cutOff) {
            throw new ChladniException("A laminate's waves are given up to "
                    + Quantity.hertz(HIGHEST * cutOff) + ", " + Text.number(HIGHEST)
                    + " times its cut-off. Check that the thickness is in metres, as in thickness 2.mm.");
        }
        double lowest = LONG_WAVES * cutOff;
        return (f, normal) ->
                new ThicknessElements(this, thickness, frequency / cutOff, normal, wave).wavenumber(Math.max(f, lowest))
                        * Math.pow(Math.min(1, f / lowest), wave == GuidedWave.A0 ? 0.5 : 1);
    }

    /** Whether it is its own mirror image in the middle plane. Bending then leaves stretching alone. */
    boolean isSymmetric() {
        return IntStream.range(0, degrees.size())
                .allMatch(i -> (degrees.get(i) - degrees.get(degrees.size() - 1 - i)) % 180 == 0);
    }

    @Override
    public String toString() {
        return "laminate "
                + (degrees.size() > MOST_SHOWN
                        ? "of " + degrees.size() + " plies"
                        : degrees.stream().map(Text::number).collect(Collectors.joining("/", "[", "]")));
    }
}
