package org.chladni.support;

/** Sizes past which a request is refused before any memory is taken. */
public final class Limits {
    /** Stations of one array, all rings together. */
    public static final int STATIONS = 4096;

    /** Points along one side of an image. */
    public static final int GRID = 8192;

    /** Fundamental solutions in one system of equations. */
    public static final int SOURCES = 4000;

    /** Fundamental solutions in a scene whose obstacles are solved one by one and then coupled. */
    public static final int COUPLED_SOURCES = 50_000;

    public static final int OBSTACLES = 1000;
    public static final int WAVENUMBERS = 1000;
    public static final int SWEEP_ROWS = 1_000_000;

    /** Points of an outline or corners of a polygon. */
    public static final int OUTLINE_POINTS = 100_000;

    /** Traces of one recording: 128 sensors that all send and receive. */
    public static final int PATHS = 16_384;

    /** Samples in one trace. */
    public static final int SAMPLES = 1_000_000;

    /** Numbers in one array, read or computed. */
    public static final int ENTRIES = 100_000_000;

    /** What to say when a request within these limits still does not fit. */
    public static final String OUT_OF_MEMORY =
            "This needs more memory than Java may take. Use smaller sizes, or allow more, as in CHLADNI_OPTS=-Xmx16g.";

    private Limits() {}

    /** Points of a curve that is plotted. */
    public static final int CURVE = 1_000_000;
}
