package org.chladni.io.shards;

import org.chladni.support.Limits;
import org.chladni.support.Require;

/** One of several shares of a sweep, numbered from 1. The rows are dealt out in turn, so that the shares take alike. */
public record Shard(int number, int count) {
    public Shard {
        Require.between("The number of shards", count, 1, Limits.SWEEP_ROWS);
        Require.between("The number of a shard", number, 1, count);
    }

    public boolean holds(int row) {
        return row % count == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
