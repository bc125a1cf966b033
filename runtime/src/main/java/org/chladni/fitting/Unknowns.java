package org.chladni.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the unknowns of a fit, in groups. Each has a value to start from, and a normal prior about zero. */
public final class Unknowns {
    /** The confidence in a deviation that the data cannot change. */
    public static final double FIXED = Double.POSITIVE_INFINITY;

    final List<Group> groups = new ArrayList<>();
    double[] values = {};
    double[] deviations = {};

    /**
     * Unknowns that follow one another and have one prior.
     *
     * @param confidence how many observations the stated deviation is worth; the fit learns the rest from the data
     * @param local whether each belongs to one term alone, so that it costs the fit next to nothing
     */
    public record Group(int first, int count, double deviation, double confidence, boolean local) {
        public int at(int index) {
            return first + index;
        }
    }

    /** A deviation of zero holds them at their starting values. */
    public Group add(int count, double deviation, double confidence, boolean local) {
        Group group = new Group(values.length, count, deviation, confidence, local);
        groups.add(group);
        values = Arrays.copyOf(values, values.length + count);
        deviations = Arrays.copyOf(deviations, values.length);
        Arrays.fill(deviations, group.first, values.length, deviation);
        return group;
    }

    public Group add(int count, double deviation) {
        return add(count, deviation, FIXED, false);
    }

    public void start(int index, double value) {
        values[index] = value;
    }

    public void deviation(int index, double deviation) {
        deviations[index] = deviation;
    }

    /** Starts a group where another fit left its own, as far as both go. */
    public void resume(Group group, RobustFit earlier, Group theirs) {
        for (int i = 0; i < Math.min(group.count, theirs.count); i++) {
            values[group.at(i)] = earlier.value(theirs.at(i));
            deviations[group.at(i)] = group.confidence == FIXED ? group.deviation : earlier.deviation(theirs.at(i));
        }
    }
}
