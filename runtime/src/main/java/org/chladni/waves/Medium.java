package org.chladni.waves;

import org.chladni.support.Require;

/** What the waves travel in, at one frequency. The Poisson ratio matters only to simply supported and free edges. */
public record Medium(Waves waves, double wavenumber, double poisson) {
    public static final double USUAL_POISSON = 0.3;

    public Medium {
        Require.positive("The wavenumber", wavenumber);
        Material.checkPoisson(poisson);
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

    public double wavelength() {
        return 2 * Math.PI / wavenumber;
    }

    /** The multiple of Φ_H in a point source's field: G = (Φ_M - Φ_H)/(2κ²) in a plate, Φ_H in acoustics. */
    public double sourceStrength() {
        return Theory.of(this).poles().get(0).inSource();
    }
}
