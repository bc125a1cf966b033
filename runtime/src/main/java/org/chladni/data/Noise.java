package org.chladni.data;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** Seeded noise, applied to each block of displacements or slopes on its own. */
public record Noise(double level, NoiseModel model, long seed) {
    public static final Noise NONE = new Noise(0, NoiseModel.PUBLISHED, 1);

    public Noise {
        Require.nonNegative("The noise level", level);
    }

    /** The published model with seed 1. */
    public static Noise of(double level) {
        return new Noise(level, NONE.model, NONE.seed);
    }

    /** Perturbs each frequency with numbers of its own. */
    public List<Measurement> addTo(List<Measurement> clean) {
        if (level == 0) {
            return clean;
        }
        SplittableRandom random = new SplittableRandom(seed);
        List<Measurement> noisy = new ArrayList<>();
        for (Measurement measurement : clean) {
            noisy.add(addTo(measurement, random));
        }
        return List.copyOf(noisy);
    }

    private Measurement addTo(Measurement clean, SplittableRandom random) {
        ComplexMatrix filled = clean.filled();
        int height = clean.array().receivers().count();
        int width = clean.array().sources().count();
        double[][] re = clean.matrix().real();
        double[][] im = clean.matrix().imaginary();
        for (int row = 0; row < re.length; row += height) {
            for (int column = 0; column < re[0].length; column += width) {
                ComplexMatrix block = filled.block(row, column, height, width);
                double[][] blockRe = block.real();
                double[][] blockIm = block.imaginary();
                model.perturb(blockRe, blockIm, level, random);
                for (int i = 0; i < height; i++) {
                    for (int j = 0; j < width; j++) {
                        if (clean.has(row + i, column + j)) {
                            re[row + i][column + j] = blockRe[i][j];
                            im[row + i][column + j] = blockIm[i][j];
                        }
                    }
                }
            }
        }
        return clean.withMatrix(ComplexMatrix.wrap(re, im));
    }

    @Override
    public String toString() {
        return level == 0 ? "none" : Text.number(level) + " (" + model + ", seed " + seed + ")";
    }
}
