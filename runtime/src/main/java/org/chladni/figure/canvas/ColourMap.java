package org.chladni.figure.canvas;

import java.awt.Color;

/** Colours for values from 0 to 1, interpolated between 33 entries of a published table. */
public final class ColourMap {
    /** Viridis, by Stéfan van der Walt and Nathaniel Smith (CC0): perceptually uniform. */
    static final ColourMap SEQUENTIAL = new ColourMap(
            "440154470d6048186a482374472d7b4537814240863e49893b528b375b8d33638d2f6b8e2c728e297a8e26828e23898e21918c"
                    + "1f988b1fa08822a78528ae8032b67a3fbc734ec36b5ec96270cf5784d44b98d83eaddc30c2df23d8e219ece51bfde725");

    /** Kenneth Moreland's cool to warm map, for values of either sign. */
    static final ColourMap DIVERGING = new ColourMap(
            "3b4cc0445acc4e68d85875e16282ea6c8ff1779af782a6fb8db0fe98b9ffa3c2feaec9fcb9d0f9c3d5f4ccd9edd5dbe5dddcdc"
                    + "e5d8d1ecd3c5f1ccb8f5c4acf7ba9ff7b093f6a586f4987af08b6eeb7d62e46e56dd5f4bd44e41ca3b37be242eb40426");

    public static final Color MISSING = new Color(0x909090);

    private final int[] colours = new int[256];

    private ColourMap(String hex) {
        for (int i = 0; i < colours.length; i++) {
            double position = 32.0 * i / (colours.length - 1);
            int below = Math.min(31, (int) position);
            int low = Integer.parseInt(hex, 6 * below, 6 * below + 6, 16);
            int high = Integer.parseInt(hex, 6 * below + 6, 6 * below + 12, 16);
            colours[i] = 0xff000000;
            for (int shift = 0; shift < 24; shift += 8) {
                int a = (low >> shift) & 0xff;
                colours[i] |= (int) Math.round(a + (position - below) * (((high >> shift) & 0xff) - a)) << shift;
            }
        }
    }

    /** Grey for NaN; values past the ends take the end colours. */
    int rgb(double value) {
        return Double.isNaN(value) ? MISSING.getRGB() : colours[(int) (Math.max(0, Math.min(1, value)) * 255 + 0.5)];
    }
}
