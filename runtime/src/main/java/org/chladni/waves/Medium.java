package org.chladni.waves;

import org.chladni.support.Require;

/**
 * What the waves travel in, at one frequency. In bending the Poisson ratio matters only to simply supported and free edges,
 * and to inclusions. For S0 it also gives the wavenumber of shear, and is a little below the material's.
 *
 * @param wavenumber that of the travelling wave that sensors send and read
 * @param plate null for sound, and for a plate whose lengths have no unit
 * @param shear null unless the plate bends and is thick
 * @param mode null for sound
 */
public record Medium(
        Waves waves, double wavenumber, double poisson, Plate plate, PlateTheory.Shear shear, LambMode mode) {
    public static final double USUAL_POISSON = 0.3;

    public Medium {
        Require.positive("The wavenumber", wavenumber);
        Material.checkPoisson(poisson);
    }

    /** Sound, or a plate that bends. */
    public Medium(Waves waves, double wavenumber, double poisson, Plate plate, PlateTheory.Shear shear) {
        this(waves, wavenumber, poisson, plate, shear, waves == Waves.FLEXURAL ? LambMode.A0 : null);
    }

    public Medium(Waves waves, double wavenumber, double poisson) {
        this(waves, wavenumber, poisson, null, null);
    }

    public static Medium plate(double wavenumber) {
        return new Medium(Waves.FLEXURAL, wavenumber, USUAL_POISSON);
    }

    public static Medium acoustic(double wavenumber) {
        return new Medium(Waves.ACOUSTIC, wavenumber, USUAL_POISSON);
    }

    public boolean isPlate() {
        return waves == Waves.FLEXURAL;
    }

    /** Whether it obeys Mindlin's equations. */
    public boolean isThick() {
        return shear != null;
    }

    /** Whether the wave is S0, which obeys the equations of plane stress. */
    public boolean isStretching() {
        return mode == LambMode.S0;
    }

    public double wavelength() {
        return 2 * Math.PI / wavenumber;
    }

    /** The same medium at a nearby frequency. */
    public Medium withWavenumber(double other) {
        return new Medium(waves, other, poisson, plate, shear, mode);
    }

    /** In Hz. It needs a plate. */
    double frequency() {
        if (isStretching()) {
            return PlaneStress.frequency(this);
        }
        double thinSquare = isThick() ? Math.sqrt(Mindlin.thinFourth(this)) : wavenumber * wavenumber;
        return thinSquare / Math.pow(plate.wavenumber(1), 2);
    }

    /** What the theory's forces are divided by. It needs a plate. */
    double stiffness() {
        return isStretching() ? PlaneStress.stiffness(this) : plate.stiffness();
    }

    /** The multiple of Φ_H in a point source's field: G = (Φ_M - Φ_H)/(2κ²) in a thin plate, Φ_H for sound and S0. */
    public double sourceStrength() {
        return Theory.of(this).poles().get(0).inSource();
    }

    /** The rest of a description is the set-up's to give. */
    @Override
    public String toString() {
        return "Medium[waves=" + waves + ", wavenumber=" + wavenumber + ", poisson=" + poisson
                + (isThick() ? ", " + shear.theory() : isStretching() ? ", " + mode : "") + "]";
    }
}
