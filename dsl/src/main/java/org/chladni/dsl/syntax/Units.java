package org.chladni.dsl.syntax;

import java.util.List;

/** The units that may follow a number, as in 1.5.mm. */
public final class Units {
    public static final List<String> NAMES = List.of(
            "um", "mm", "cm", "m", "ns", "us", "ms", "s", "g", "kg", "Hz", "kHz", "MHz", "GHz", "MPa", "GPa", "deg");

    private Units() {}

    /** A value in one of the named units, in SI or radians. */
    public static double convert(double value, String unit) {
        return switch (unit) {
            case "ns" -> value / 1e9;
            case "um", "us" -> value / 1e6;
            case "mm", "ms", "g" -> value / 1000;
            case "cm" -> value / 100;
            case "m", "s", "kg", "Hz" -> value;
            case "kHz" -> value * 1e3;
            case "MHz", "MPa" -> value * 1e6;
            case "GHz", "GPa" -> value * 1e9;
            case "deg" -> Math.toRadians(value);
            default -> throw new IllegalArgumentException(unit);
        };
    }
}
