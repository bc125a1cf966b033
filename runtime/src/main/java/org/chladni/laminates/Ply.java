package org.chladni.laminates;

import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * A layer with its fibres along axis 1, and isotropic across them. Moduli are in Pa, and the density in kg/m³.
 *
 * @param nu12 the contraction across the fibres for a strain along them
 */
public record Ply(double e1, double e2, double g12, double nu12, double nu23, double density) {
    /** Voigt's index of a pair of axes. */
    private static final int[][] VOIGT = {{0, 5, 4}, {5, 1, 3}, {4, 3, 2}};

    public Ply {
        Require.positive("The modulus e1", e1);
        Require.positive("The modulus e2", e2);
        Require.positive("The modulus g12", g12);
        Require.positive("The density", density);
        if (!(nu23 > -1 && nu23 + 2 * nu12 * nu12 * e2 / e1 < 1)) {
            throw new ChladniException("No solid has nu12 = " + Text.number(nu12) + " and nu23 = " + Text.number(nu23)
                    + " with these moduli: nu23 must be above -1, and nu23 + 2·nu12²·e2/e1 below 1. Check that e1 is the"
                    + " modulus along the fibres.");
        }
    }

    double g23() {
        return e2 / (2 * (1 + nu23));
    }

    /** C_(a,j,b,l) over a and b, for the axes j and l, with the fibres at an angle in radians from the first axis. */
    double[][] stiffness(double angle, int j, int l) {
        double[][] c = voigt();
        double[][] turn = {{Math.cos(angle), -Math.sin(angle), 0}, {Math.sin(angle), Math.cos(angle), 0}, {0, 0, 1}};
        double[][] turned = new double[3][3];
        for (int pqrs = 0; pqrs < 81; pqrs++) {
            int p = pqrs / 27;
            int q = pqrs / 9 % 3;
            int r = pqrs / 3 % 3;
            int s = pqrs % 3;
            double entry = c[VOIGT[p][q]][VOIGT[r][s]] * turn[j][q] * turn[l][s];
            for (int ab = 0; entry != 0 && ab < 9; ab++) {
                turned[ab / 3][ab % 3] += turn[ab / 3][p] * turn[ab % 3][r] * entry;
            }
        }
        return turned;
    }

    /** From the bulk modulus of plane strain across the fibres, as in Hill's constants. */
    private double[][] voigt() {
        double bulk = e2 / (2 * (1 - nu23) - 4 * nu12 * nu12 * e2 / e1);
        double c12 = 2 * nu12 * bulk;
        return new double[][] {
            {e1 + 2 * nu12 * c12, c12, c12, 0, 0, 0},
            {c12, bulk + g23(), bulk - g23(), 0, 0, 0},
            {c12, bulk - g23(), bulk + g23(), 0, 0, 0},
            {0, 0, 0, g23(), 0, 0},
            {0, 0, 0, 0, g12, 0},
            {0, 0, 0, 0, 0, g12}
        };
    }
}
