package org.chladni.sizing;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chladni.flaws.Thinning;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.refine.model.Curves;
import org.chladni.support.ChladniException;

/**
 * A defect of one kind, about its own centre.
 *
 * @param size the mean radius, or half of a crack's length
 * @param lopsided whether one face has lost all that a thinning lacks, or else both alike
 * @param values of the kind's traits, each of which has a normal prior about zero
 */
record Sketch(Kind kind, double size, boolean lopsided, Map<Sketch.Trait, Double> values) {
    /** An oval's widths differ by at most this factor, beyond which it is a slot, and is fitted as a crack. */
    private static final double MOST_ASPECT = 16;

    /** Plate theory has been checked up to a loss of three quarters. Somewhat beyond that, a pit counts as a hole. */
    static final double THINNEST = 0.15;

    /** The centres of the priors: of the share of the wall that is left, and of the power of a profile. */
    private static final double USUAL_LEAST = 0.6;

    private static final double USUAL_POWER = 1.3;

    /** From the third harmonic on. */
    private static final List<Trait> LOBES =
            List.of(Trait.COS_3, Trait.SIN_3, Trait.COS_4, Trait.SIN_4, Trait.COS_5, Trait.SIN_5);

    /** What can be said of a defect, with the standard deviation of its prior. */
    enum Trait {
        /** The logarithm of the size, beside the one that the search has found. */
        SIZE(0.7),
        /** The two parts of c₋₁/c₁ in an outline z = Σ c_k·exp(ikt), which make it an ellipse. */
        STRETCH(0.25),
        SHEAR(0.25),
        /** The cosines and sines of further harmonics of the radius. */
        COS_3(0.08),
        SIN_3(0.08),
        COS_4(0.05),
        SIN_4(0.05),
        COS_5(0.04),
        SIN_5(0.04),
        /** A crack's direction, beside the one that the search has found. */
        ANGLE(Math.PI),
        /** How far a crack's middle stands off its chord, and how far it winds like an S, over half its length. */
        BOW(0.2),
        WIND(0.1),
        /** The logarithm of the least thickness, beside a usual one. */
        LEAST(1),
        /** The logarithms of a profile's power and bluntness, beside those of a round bottom. */
        POWER(1),
        BLUNTNESS(0.4),
        /** A crack's width over its length. It is small, and its effect is taken as linear. */
        OPENING(0.05),
        /** The hinge of a step on both faces, counted from between none, as in Mindlin's plate, and the half that is real. */
        HINGE(0.3),
        /** The factor of the waves that turn into each other. Its sign depends on the face, and on the sensors. */
        CONVERSION(1);

        final double deviation;

        Trait(double deviation) {
            this.deviation = deviation;
        }
    }

    Sketch {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    static Sketch of(Kind kind, double size) {
        return new Sketch(kind, size, false, Map.of(Trait.SIZE, 0.0));
    }

    double value(Trait trait) {
        return values.getOrDefault(trait, 0.0);
    }

    Sketch with(Trait trait, double value) {
        Map<Trait, Double> changed = new TreeMap<>(values);
        changed.put(trait, value);
        return new Sketch(kind, size, lopsided, changed);
    }

    /** With further traits, at zero. */
    Sketch freeing(List<Trait> more) {
        Sketch figure = this;
        for (Trait trait : more) {
            figure = figure.with(trait, value(trait));
        }
        return figure;
    }

    /** The same thinning on one face or on both. Its hinge is then known. */
    Sketch onFaces(boolean one) {
        Map<Trait, Double> kept = new TreeMap<>(values);
        kept.keySet().removeAll(List.of(Trait.HINGE, Trait.CONVERSION));
        return new Sketch(kind, size, one, kept);
    }

    /** The oval hole in place of a crack, with a width over its length. */
    Sketch opened(double opening) {
        double stretch = (1 - opening) / (1 + opening);
        return of(new Kind(kind.edge(), false), radius() / (1 + stretch))
                .with(Trait.STRETCH, stretch * Math.cos(2 * angle()))
                .with(Trait.SHEAR, stretch * Math.sin(2 * angle()));
    }

    /** The traits of finer detail that a wavenumber shows: an echo holds the harmonics up to twice the size in radians. */
    List<Trait> finer(double wavenumber) {
        int shown = (int) (2 * wavenumber * radius());
        return kind.isCrack()
                ? List.of(Trait.BOW, Trait.WIND)
                : !isFlat() ? List.of() : LOBES.subList(0, Math.max(0, Math.min(LOBES.size(), 2 * (shown - 2))));
    }

    /** Its size as fitted. */
    double radius() {
        return size * Math.exp(value(Trait.SIZE));
    }

    boolean isRound() {
        return !values.containsKey(Trait.STRETCH);
    }

    /** A lobed thinning is too slow to fit as a pit. It is an inclusion, which is flat and has no hinge. */
    boolean isLobed() {
        return values.containsKey(Trait.COS_3);
    }

    boolean isFlat() {
        return !values.containsKey(Trait.POWER);
    }

    Sketch withLeast(double least) {
        return with(Trait.LEAST, Math.log(least / USUAL_LEAST));
    }

    Sketch withPower(double power) {
        return with(Trait.POWER, Math.log(power / USUAL_POWER));
    }

    /** Without a power, its bottom is flat and has a hinge. */
    Thinning thinning() {
        return new Thinning(
                USUAL_LEAST * Math.exp(value(Trait.LEAST)),
                isFlat() ? 0 : USUAL_POWER * Math.exp(value(Trait.POWER)),
                2 * Math.exp(value(Trait.BLUNTNESS)),
                !isFlat() || isLobed() ? 0 : lopsided ? 1 : 0.25 + value(Trait.HINGE),
                lopsided ? 1 : 0);
    }

    /** The direction of its longest width. */
    double angle() {
        return kind.isCrack() ? value(Trait.ANGLE) : stretch().angle() / 2;
    }

    private Point stretch() {
        return new Point(value(Trait.STRETCH), value(Trait.SHEAR));
    }

    Shape shape() {
        return along().rotated(angle());
    }

    /**
     * Its shape, turned so that its longest width lies along x.
     *
     * @throws ChladniException if its traits make no such shape
     */
    Shape along() {
        double radius = radius();
        double stretch = stretch().length();
        if (stretch > (MOST_ASPECT - 1) / (MOST_ASPECT + 1) || thinning().least() < THINNEST) {
            throw new ChladniException("A fitted defect has become one of another kind.");
        }
        if (kind.isCrack()) {
            Point[] cosines = {
                Point.ORIGIN,
                new Point(-1, -value(Trait.WIND) / 4),
                new Point(0, -value(Trait.BOW) / 2),
                new Point(0, value(Trait.WIND) / 4)
            };
            return Shape.of(FourierSeries.of(3, k -> cosines[Math.abs(k)].times(radius / 2)), Curves.NAME);
        }
        int highest = isLobed() ? 2 + LOBES.size() / 2 : 0;
        return Shape.of(
                FourierSeries.of(highest + 1, k -> {
                    int m = Math.abs(k - 1);
                    Point own = new Point(k == 1 ? 1 : k == -1 ? stretch : 0, 0);
                    if (m >= 3 && m <= highest) {
                        Point lobes = new Point(value(LOBES.get(2 * m - 6)), -value(LOBES.get(2 * m - 5)));
                        own = Point.polar(lobes.length() / 2, Math.signum(k - 1f) * (lobes.angle() + m * angle()));
                    }
                    return own.times(radius);
                }),
                Curves.NAME);
    }
}
