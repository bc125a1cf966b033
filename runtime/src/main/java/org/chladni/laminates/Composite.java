package org.chladni.laminates;

/** What an anisotropic plate is made of: a {@link Laminate}, or something whose speeds only its traces tell. */
public sealed interface Composite permits Laminate, Composite.Unstated {
    Composite UNSTATED = new Unstated();

    /** Of the slowest shear wave that runs across the plate's thickness, in m/s. */
    double shearSpeed();

    /** No constants are given. */
    record Unstated() implements Composite {
        /** The resin sets it, so it is much the same for carbon and glass: √(3.5 GPa over 1,550 kg/m³). */
        private static final double USUAL_SHEAR_SPEED = 1500;

        @Override
        public double shearSpeed() {
            return USUAL_SHEAR_SPEED;
        }

        @Override
        public String toString() {
            return "composite";
        }
    }
}
