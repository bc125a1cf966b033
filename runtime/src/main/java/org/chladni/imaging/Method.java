package org.chladni.imaging;

/** The ways to make an image from data. */
public enum Method {
    /** Needs complete data from all round the obstacle. */
    FACTORIZATION("factorization"),

    /** Serves any array and missing entries. */
    LINEAR_SAMPLING("linearSampling"),

    /** Back-propagation: no inversion, so blurred but hardly touched by noise. */
    DIRECT_SAMPLING("directSampling");

    private final String word;

    Method(String word) {
        this.word = word;
    }

    @Override
    public String toString() {
        return word;
    }
}
