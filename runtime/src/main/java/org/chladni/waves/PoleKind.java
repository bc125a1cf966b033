package org.chladni.waves;

/**
 * One of the scalar parts that a theory's field is the sum of, and the fundamental solution that builds it. A travelling
 * part obeys Δu = -k²u and is a sum of Φ_H = (i/4)·H0(kr); a decaying part obeys Δu = k²u and is a sum of
 * Φ_M = K0(kr)/(2π). The point that r is measured from is called a pole.
 *
 * @param wavenumber the k of this part
 * @param inSource the multiple of Φ_H or Φ_M in the field of a point source
 */
public record PoleKind(boolean travels, double wavenumber, double inSource) {
    public static PoleKind travelling(double wavenumber, double inSource) {
        return new PoleKind(true, wavenumber, inSource);
    }

    public static PoleKind decaying(double wavenumber, double inSource) {
        return new PoleKind(false, wavenumber, inSource);
    }
}
