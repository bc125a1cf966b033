package org.chladni.waves;

import org.chladni.support.Require;

/**
 * What the waves travel in, at one frequency. The Poisson ratio matters only to simply supported and free edges, and to
 * inclusions.
 *
 * @param wavenumber that of the travelling wave
 * @param plate null for sound, and for a plate whose lengths have no unit
 * @param shear null unless the plate is thick
 */
public record Medium(Waves waves, double wavenumber, double poisson, Plate plate, PlateTheory.Shear shear) {
    public static final double USUAL_POISSON = 0.3;

    public Medium {
        Require.positive("The wavenumber", wavenumber);
        Material.checkPoisson(poisson);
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

    public double wavelength() {
        return 2 * Math.PI / wavenumber;
    }

    /** The same medium at a nearby frequency. */
    public Medium withWavenumber(double other) {
        return new Medium(waves, other, poisson, plate, shear);
    }

    /** In Hz. It needs a plate. */
    double frequency() {
        double thinSquare = isThick() ? Math.sqrt(Mindlin.thinFourth(this)) : wavenumber * wavenumber;
        return thinSquare / Math.pow(plate.wavenumber(1), 2);
    }

    /** The multiple of Φ_H in a point source's field: G = (Φ_M - Φ_H)/(2κ²) in a thin plate, Φ_H in acoustics. */
    public double sourceStrength() {
        return Theory.of(this).poles().get(0).inSource();
    }

    /** The rest of a description is the set-up's to give. */
    @Override
    public String toString() {
        return "Medium[waves=" + waves + ", wavenumber=" + wavenumber + ", poisson=" + poisson
                + (isThick() ? ", " + shear.theory() : "") + "]";
    }
}
