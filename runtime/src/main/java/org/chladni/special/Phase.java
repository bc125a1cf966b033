package org.chladni.special;

/**
 * The cosine and the sine of one angle, in a quarter of the time that Math takes for the two. An instance is a scratch pad for
 * one thread.
 */
public final class Phase {
    /** The angles in the table. Within half a step of them, the series below end at 1e-17. */
    private static final int STEPS = 256;

    /** A step as a part of 24 bits, whose multiples are exact, and the rest (Cody and Waite). sin π is what Math.PI lacks. */
    private static final double STEP = (float) (2 * Math.PI / STEPS);

    private static final double STEP_REST = (2 * Math.PI / STEPS - STEP) + 2 * Math.sin(Math.PI) / STEPS;

    /** Beyond this, the multiples of that rest would have rounding errors that show. */
    private static final double LARGEST = 1e6;

    private static final double[] COS = new double[STEPS];
    private static final double[] SIN = new double[STEPS];

    static {
        for (int i = 0; i < STEPS; i++) {
            double cos = Math.cos(i * STEP);
            double sin = Math.sin(i * STEP);
            COS[i] = cos * Math.cos(i * STEP_REST) - sin * Math.sin(i * STEP_REST);
            SIN[i] = sin * Math.cos(i * STEP_REST) + cos * Math.sin(i * STEP_REST);
        }
    }

    public double cos;
    public double sin;

    public void evaluate(double angle) {
        if (!(Math.abs(angle) < LARGEST)) {
            cos = Math.cos(angle);
            sin = Math.sin(angle);
            return;
        }
        double steps = Math.rint(angle * (STEPS / (2 * Math.PI)));
        double d = angle - steps * STEP - steps * STEP_REST;
        double q = d * d;
        double versine = q * (1.0 / 2 - q * (1.0 / 24 - q * (1.0 / 720)));
        double sine = d - d * q * (1.0 / 6 - q * (1.0 / 120));
        int i = (int) steps & (STEPS - 1);
        cos = COS[i] - (COS[i] * versine + SIN[i] * sine);
        sin = SIN[i] - (SIN[i] * versine - COS[i] * sine);
    }
}
