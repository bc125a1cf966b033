package org.chladni.fitting;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The work that a fit may do, in arithmetic operations as its solves estimate them. It is a count and not a time, so a fit
 * ends in the same way on any machine. Ask it only between parallel pieces of work.
 */
public final class Budget {
    /** Several times what the hardest fit of the benchmarks takes, and about two minutes on two cores. */
    public static final double USUAL = 2e12;

    private final double most;
    private final AtomicLong spent = new AtomicLong();

    public Budget(double most) {
        this.most = most;
    }

    public void spend(double operations) {
        spent.addAndGet((long) operations);
    }

    public boolean isSpent() {
        return spent.get() > most;
    }
}
