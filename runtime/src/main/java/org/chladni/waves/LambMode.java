package org.chladni.waves;

import org.chladni.laminates.GuidedWave;
import org.chladni.special.RayleighLamb;
import org.chladni.support.Require;

/** The two guided waves that a plate carries at every frequency. */
public enum LambMode {
    /** The bending wave: slow, short and strongly dispersive. */
    A0,
    /** The stretching wave: fast, long and hardly dispersive. */
    S0;

    /** The relative step in frequency of the group speed's central difference; its error is about 1e-8. */
    private static final double STEP = 3e-4;

    /** The same wave, among all three. */
    public GuidedWave guided() {
        return this == A0 ? GuidedWave.A0 : GuidedWave.S0;
    }

    /** In 1/m, at a frequency in Hz. */
    public double wavenumber(Plate plate, double frequency) {
        double shear = 2
                * Math.PI
                * Require.positive("The frequency", frequency)
                / plate.material().shearSpeed();
        RayleighLamb equations =
                new RayleighLamb(plate.thickness(), plate.material().poisson(), shear, plate.wavenumber(frequency));
        return this == A0 ? equations.antisymmetric() : equations.symmetric();
    }

    /** The speed of the crests, ω/k, in m/s. */
    public double phaseSpeed(Plate plate, double frequency) {
        return 2 * Math.PI * frequency / wavenumber(plate, frequency);
    }

    /** The speed of a pulse, dω/dk, in m/s. */
    public double groupSpeed(Plate plate, double frequency) {
        Require.positive("The frequency", frequency);
        return 4
                * Math.PI
                * frequency
                * STEP
                / (wavenumber(plate, frequency * (1 + STEP)) - wavenumber(plate, frequency * (1 - STEP)));
    }

    /** The frequency in Hz above which a plate carries further waves, A1 being the first: c_T/(2h). */
    public static double cutOff(Plate plate) {
        return (plate.isComposite()
                        ? plate.composite().shearSpeed()
                        : plate.material().shearSpeed())
                / (2 * plate.thickness());
    }
}
