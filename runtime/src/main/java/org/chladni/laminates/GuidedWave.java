package org.chladni.laminates;

/** The three waves that a plate carries at every frequency, slowest first. */
public enum GuidedWave {
    /** It bends the plate. */
    A0,
    /** It shears the plate in its plane. Off a laminate's axes it stretches it too. */
    SH0,
    /** It stretches the plate. */
    S0
}
