package org.chladni.laminates;

/** One wave's dispersion relation. Frequencies are in Hz, and directions are those of its normal, in radians. */
public interface WavenumberLaw {
    /** The step of central differences, as a share of the frequency or in radians; their error is about 1e-7. */
    double STEP = 3e-4;

    /** In 1/m. */
    double wavenumber(double frequency, double direction);

    /** ∂k/∂ω: one over the speed at which a pulse's front advances along its normal. */
    default double slowness(double frequency, double direction) {
        return (wavenumber(frequency * (1 + STEP), direction) - wavenumber(frequency * (1 - STEP), direction))
                / (4 * Math.PI * frequency * STEP);
    }

    /** The angle from the normal to the ray, along which the energy runs: -atan(∂log k/∂φ). */
    default double skew(double frequency, double direction) {
        return Math.atan(Math.log(wavenumber(frequency, direction - STEP) / wavenumber(frequency, direction + STEP))
                / (2 * STEP));
    }
}
