package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Frame;

/**
 * The equations of one medium, in the form that the solver, the transforms and the shape derivative need. Forces and
 * energy are divided by the medium's stiffness. On an edge, n is the outward normal and τ the anticlockwise tangent.
 * {@link Waves} lists the theories.
 */
public interface Theory {
    /** The ways in which a point of an edge can move. A theory has some or all of them. */
    enum Motion {
        /** The deflection of a plate, or the pressure of sound. */
        DISPLACEMENT,
        /** A plate's motion in its own plane across the edge: a tilt if it bends, and a shift if it stretches. */
        ACROSS,
        /** The same along the edge. In bending it is a motion of its own only in a plate that can shear. */
        ALONG
    }

    /** A motion and the force that does work on it. An edge sets one of the two to zero. */
    record Pair(Motion name, Stencil motion, Stencil force) {}

    /**
     * The constants in a plate's energy, for a model in which they vary from place to place.
     *
     * @param stiffness what the energy is divided by
     * @param inertia κ⁴ in bending, and k₁² in stretching
     * @param rotary Rκ⁴, the inertia of a thick plate's rotation
     * @param compliance in shear; 0 unless the plate is thick
     */
    record Section(double stiffness, double poisson, double inertia, double rotary, double compliance) {
        /** The medium needs a plate. */
        public static Section of(Medium medium) {
            boolean thick = medium.isThick();
            double inertia =
                    thick ? Mindlin.thinFourth(medium) : Math.pow(medium.wavenumber(), medium.isStretching() ? 2 : 4);
            return new Section(
                    medium.stiffness(),
                    medium.poisson(),
                    inertia,
                    thick ? Mindlin.rotary(medium.plate()) * inertia : 0,
                    thick ? medium.shear().compliance(medium.plate()) : 0);
        }
    }

    static Theory of(Medium medium) {
        return medium.waves().theory(medium);
    }

    /** The parts of a field: first the wave that has the medium's wavenumber, then any others that travel, then any that decay. */
    List<PoleKind> poles();

    /** The operator that reads the displacement, or whatever else a sensor reads. */
    Stencil displacement();

    List<Pair> pairs(Frame at);

    /**
     * The terms of L(u, v), the strain energy less the inertia terms. A term that has a force of {@link #pairs} as a
     * factor costs nothing on an edge where that force is zero.
     */
    List<Product> energy(Frame at);

    /** What the turning of the tangent adds to the shape derivative of an edge that holds the motion along it and not that across. */
    default List<Product> turning(Frame at) {
        return List.of();
    }

    /** Derivatives along the edge that are zero where all motions are held. They only serve to shorten sums. */
    List<Stencil> zeroWhenHeld(Frame at);

    /** The load that a point source applies, 1 or -1: its field G has ∫ L(G, v) = load·v(source) for every v. */
    double sourceLoad();

    /** What the solver adds to its effort for edge conditions with derivatives up to the given order. */
    double extraEffort(int order);

    /** Whether some part of the field decays, so that one displacement at each station cannot single out the wave. */
    default boolean hasDecayingPart() {
        return travellingKinds() < poles().size();
    }

    /** How many of the {@link #poles} travel. */
    default int travellingKinds() {
        int count = 0;
        for (PoleKind kind : poles()) {
            count += kind.travels() ? 1 : 0;
        }
        return count;
    }

    /** That of the shortest wave that travels, which sources and nodes must resolve. */
    default double highestWavenumber() {
        double highest = 0;
        for (PoleKind kind : poles()) {
            highest = kind.travels() ? Math.max(highest, kind.wavenumber()) : highest;
        }
        return highest;
    }

    /** Φ_H and Φ_M have the same logarithm at r = 0, so a point source is finite there if their multiples cancel. */
    default boolean isFiniteAtSource() {
        return poles().stream().mapToDouble(PoleKind::inSource).sum() == 0;
    }

    /**
     * One of the scalar parts that a theory's field is the sum of, and the fundamental solution that builds it. A travelling
     * part obeys Δu = -k²u and is a sum of Φ_H = (i/4)·H0(kr); a decaying part obeys Δu = k²u and is a sum of
     * Φ_M = K0(kr)/(2π). The point that r is measured from is called a pole.
     *
     * @param wavenumber the k of this part
     * @param inSource the multiple of Φ_H or Φ_M in the field of a point source
     */
    record PoleKind(boolean travels, double wavenumber, double inSource) {
        public static PoleKind travelling(double wavenumber, double inSource) {
            return new PoleKind(true, wavenumber, inSource);
        }

        public static PoleKind decaying(double wavenumber, double inSource) {
            return new PoleKind(false, wavenumber, inSource);
        }
    }
}
