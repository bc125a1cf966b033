package org.chladni.linalg;

/**
 * Solves small Hermitian positive definite systems, of which a completion of a matrix needs thousands. It works in place
 * on split parts, and so takes a fraction of the time that setting up a QR factorization, or one of EJML's, would.
 */
public final class Cholesky {
    private Cholesky() {}

    /** Overwrites b with the x of A·x = b, and the lower triangle of A, which is all that is read, with its factor. */
    public static void solve(double[][] re, double[][] im, double[] bRe, double[] bIm) {
        int n = bRe.length;
        for (int i = 0; i < n; i++) {
            double diagonal = re[i][i];
            for (int j = 0; j <= i; j++) {
                double x = re[i][j];
                double y = im[i][j];
                for (int k = 0; k < j; k++) {
                    x -= re[i][k] * re[j][k] + im[i][k] * im[j][k];
                    y -= im[i][k] * re[j][k] - re[i][k] * im[j][k];
                }
                // A pivot that rounding has wiped out is put back at the size of that rounding.
                re[i][j] = j < i ? x / re[j][j] : Math.sqrt(Math.max(x, Math.ulp(diagonal)));
                im[i][j] = j < i ? y / re[j][j] : 0;
            }
            for (int k = 0; k < i; k++) {
                bRe[i] -= re[i][k] * bRe[k] - im[i][k] * bIm[k];
                bIm[i] -= re[i][k] * bIm[k] + im[i][k] * bRe[k];
            }
            bRe[i] /= re[i][i];
            bIm[i] /= re[i][i];
        }
        for (int i = n - 1; i >= 0; i--) {
            bRe[i] /= re[i][i];
            bIm[i] /= re[i][i];
            for (int k = 0; k < i; k++) {
                bRe[k] -= re[i][k] * bRe[i] + im[i][k] * bIm[i];
                bIm[k] -= re[i][k] * bIm[i] - im[i][k] * bRe[i];
            }
        }
    }
}
