package org.chladni.flaws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.flaws.PolarGrid.Form;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
import org.chladni.waves.Theory;

/**
 * A piece of plate of varying thickness, reduced to its dynamic stiffness: the forces on its rim for each motion of the
 * rim. It bends as Mindlin's plate and stretches in plane stress, and where its middle surface is not the plate's, each
 * drives the other. A thin plate is the limit without shear. Every wave is scaled so that the plate's stiffness is 1.
 */
public final class Pit {
    /** A thin plate's compliance in shear, in squared lengths of the field. It errs by this, and rounding by 1e-13 over it. */
    private static final double THIN = 3e-7;

    private final PolarGrid grid;
    private final Thinning thinning;
    /** The wave that bends, if there is one. */
    private final Medium first;

    /** The index of the wave that bends, or -1. */
    private final int bending;

    /** For each wave, the field of each component, or -1. */
    private final List<int[]> fields = new ArrayList<>();

    /** The fields that meet the plate's motions, in the order of the waves and of their theories' pairs. */
    private final List<Integer> joined = new ArrayList<>();

    private final List<Term> terms = new ArrayList<>();
    private final Condensation condensation;
    private final double[][] stiffness;

    /** A part of the matrix between two fields: the Kronecker product of integrals in t and in ρ. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Term(int left, int right, double[][] angular, double[][] radial) {}

    /** The plate's waves at one frequency: A0, S0 or both. */
    public Pit(PolarGrid grid, Thinning thinning, List<Medium> waves) {
        this.grid = grid;
        this.thinning = thinning;
        bending = IntStream.range(0, waves.size())
                .filter(w -> !waves.get(w).isStretching())
                .findFirst()
                .orElse(-1);
        first = waves.get(Math.max(0, bending));
        int count = 0;
        for (Medium wave : waves) {
            int[] own = {wave.isStretching() ? -1 : count++, count++, count++};
            fields.add(own);
            int pairs = wave.isThick() ? 3 : 2;
            Arrays.stream(own).filter(field -> field >= 0).limit(pairs).forEach(joined::add);
        }
        double thickness = first.plate().thickness();
        // The stretching that a unit rotation makes at a height of one thickness.
        double lever = waves.size() == 1
                ? 0
                : thickness
                        * Math.sqrt(Theory.Section.of(waves.get(1 - bending)).stiffness()
                                / Theory.Section.of(first).stiffness());
        for (int w = 0; w < waves.size(); w++) {
            Theory.Section plate = Theory.Section.of(waves.get(w));
            Theory.Section floor = Theory.Section.of(new Inside.RelativeThickness(thinning.least())
                    .in(waves.get(w))
                    .medium());
            if (waves.get(w).isStretching()) {
                stretch(plate, floor, w, lever);
            } else {
                bend(plate, floor);
            }
        }
        condensation = new Condensation(terms, count, grid.functions(), grid.polynomials, joined);
        double[][] welded = condensation.onRim();
        stiffness = first.isStretching() || thinning.compliance() == 0
                ? welded
                : hinged(welded, thickness * thinning.compliance(), lever * thinning.middle(0));
        if (isThin()) {
            // A thin plate's motion across the rim is its slope, which is minus the rotation.
            for (int i = 0; i < stiffness.length; i++) {
                for (int j = 0; j < stiffness.length; j++) {
                    stiffness[i][j] *= sign(i) * sign(j);
                }
            }
        }
    }

    private boolean isThin() {
        return !first.isThick() && !first.isStretching();
    }

    private int sign(int motion) {
        return isThin() && joined.get(motion / grid.functions()) == fields.get(bending)[PolarGrid.ACROSS] ? -1 : 1;
    }

    /** The shear factor runs from the plate's to the floor's with the depth. */
    private void bend(Theory.Section plate, Theory.Section floor) {
        double length = Math.min(1 / first.wavenumber(), grid.shape.equivalentRadius());
        double compliance = isThin() ? THIN * length * length : plate.compliance();
        double change = isThin() ? 0 : Math.pow(thinning.least(), 2) * compliance / floor.compliance() - 1;
        DoubleUnaryOperator cube = rho -> Math.pow(thinning.at(rho), 3);
        add(Form.STRAIN, bending, bending, rho -> (1 - plate.poisson()) * cube.applyAsDouble(rho));
        add(Form.DILATATION, bending, bending, rho -> plate.poisson() * cube.applyAsDouble(rho));
        add(Form.VECTOR, bending, bending, rho -> -plate.rotary() * cube.applyAsDouble(rho));
        add(Form.SCALAR, bending, bending, rho -> -plate.inertia() * thinning.at(rho));
        add(Form.SHEAR, bending, bending, rho -> thinning.at(rho) * (1 + change * thinning.depth(rho)) / compliance);
    }

    /** The middle surface moves by u + height·ψ. The ν that gives S0 its speed runs from the plate's to the floor's. */
    private void stretch(Theory.Section plate, Theory.Section floor, int wave, double lever) {
        List<Integer> moving = thinning.lopsided() == 0 || bending < 0 ? List.of(wave) : List.of(bending, wave);
        for (int left : moving) {
            for (int right : moving) {
                int levers = (left == wave ? 0 : 1) + (right == wave ? 0 : 1);
                DoubleUnaryOperator share = rho -> thinning.at(rho) * Math.pow(lever * thinning.middle(rho), levers);
                add(Form.STRAIN, left, right, rho -> share.applyAsDouble(rho) * (1 - plate.poisson()));
                add(Form.DILATATION, left, right, rho -> {
                    double poisson = plate.poisson() + (floor.poisson() - plate.poisson()) * thinning.depth(rho);
                    return share.applyAsDouble(rho) * (1 - plate.poisson()) * poisson / (1 - poisson);
                });
                add(Form.VECTOR, left, right, rho -> -share.applyAsDouble(rho) * plate.inertia());
            }
        }
    }

    private void add(Form form, int leftWave, int rightWave, DoubleUnaryOperator factor) {
        double[] factors = Arrays.stream(grid.radii).map(factor).toArray();
        Map<List<Integer>, double[][]> radial = new HashMap<>();
        for (PolarGrid.Integral integral : grid.integrals(form)) {
            terms.add(new Term(
                    fields.get(leftWave)[integral.left().component()],
                    fields.get(rightWave)[integral.right().component()],
                    integral.values(),
                    radial.computeIfAbsent(
                            List.of(integral.left().way(), integral.right().way()),
                            ways -> grid.radial(integral, factors))));
        }
    }

    /** The floor turns about its own middle, against a spring in series: Z - Z·T·(Tᵀ·Z·T + ∮e·e/compliance)⁻¹·Tᵀ·Z. */
    private double[][] hinged(double[][] welded, double compliance, double height) {
        int n = grid.functions();
        double[][] turns = new double[n][welded.length];
        for (int j = 0; j < n; j++) {
            turns[j][joined.indexOf(fields.get(bending)[PolarGrid.ACROSS]) * n + j] = 1;
            if (fields.size() > 1) {
                turns[j][joined.indexOf(fields.get(1 - bending)[PolarGrid.ACROSS]) * n + j] = -height;
            }
        }
        double[][] forces = Kernels.times(turns, welded);
        double[][] springs = Kernels.times(forces, Kernels.transpose(turns));
        double[][] rim = grid.alongRim();
        double[][] all = new double[n + welded.length][];
        for (int j = 0; j < n; j++) {
            Kernels.add(springs[j], 1 / compliance, rim[j], 0, n);
            all[j] = Kernels.join(springs[j], forces[j]);
        }
        for (int i = 0; i < welded.length; i++) {
            all[n + i] = Kernels.join(new double[n], welded[i]);
        }
        Condensation.eliminate(all, n);
        return Condensation.rest(all, n);
    }

    /** The most real unknowns that were eliminated together. */
    public int largestSystem() {
        return condensation.largest();
    }

    /** One row and one column for each function of t in each motion of each wave. */
    public ComplexMatrix stiffness() {
        return ComplexMatrix.wrap(stiffness, new double[stiffness.length][stiffness.length]);
    }

    /** Of a round pit, the forces on a unit length for the motions exp(imθ). */
    public ComplexMatrix stiffness(int m) {
        int n = grid.functions();
        int cos = 2 * m;
        int sin = Math.max(0, cos - 1);
        double rim = (m == 0 ? 2 : 1) * Math.PI * grid.shape.equivalentRadius();
        return ComplexMatrix.of(
                joined.size(),
                joined.size(),
                (i, j) -> new Complex(
                                stiffness[i * n + cos][j * n + cos], m == 0 ? 0 : stiffness[i * n + cos][j * n + sin])
                        .divide(rim));
    }

    /**
     * What a sensor would read of a single wave at a point, given the motions of the rim; null outside. The turn of a hinge
     * is found from the forces that it carries.
     */
    public Function<Point, ComplexMatrix> within(ComplexMatrix motions) {
        ComplexMatrix floor = motions.scaleRows(Kernels.of(motions.rows(), this::sign));
        if (!first.isStretching() && thinning.compliance() > 0) {
            ComplexMatrix forces = stiffness().times(motions).scaleRows(Kernels.of(motions.rows(), this::sign));
            floor = LeastSquares.solve(
                    ComplexMatrix.wrap(condensation.onRim(), new double[stiffness.length][stiffness.length]), forces);
        }
        ComplexMatrix weights = ComplexMatrix.wrap(
                        condensation.extended(floor.real()), condensation.extended(floor.imaginary()))
                .times(first.isStretching() ? -1 / first.wavenumber() : 1);
        return point -> {
            double[][][] reading = grid.reading(point, first.isStretching());
            return reading == null
                    ? null
                    : weights.leftTimes(new double[][] {
                        Arrays.stream(reading)
                                .skip(first.isStretching() ? 1 : 0)
                                .flatMap(Arrays::stream)
                                .flatMapToDouble(Arrays::stream)
                                .toArray()
                    });
        };
    }
}
