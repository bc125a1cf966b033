package org.chladni.support;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Remembers the latest results of costly work, up to a number and a total size. Threads that want the same one at once wait for
 * a single computation.
 */
public final class Memo<K, V> {
    private static final int MOST_ENTRIES = 48;
    private static final double MOST_BYTES = 128e6;

    private final Map<K, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, true);

    private final int mostEntries;

    public Memo() {
        this(MOST_ENTRIES);
    }

    public Memo(int mostEntries) {
        this.mostEntries = mostEntries;
    }

    private static final class Slot<V> {
        private final ReentrantLock lock = new ReentrantLock();
        private final double bytes;
        private V value;

        Slot(double bytes) {
            this.bytes = bytes;
        }
    }

    /** A failed or interrupted computation is not remembered. */
    public V get(K key, double bytes, Supplier<V> compute) {
        Slot<V> slot = slot(key, bytes);
        try {
            slot.lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Cancelled();
        }
        try {
            if (slot.value == null) {
                slot.value = compute.get();
            }
            return slot.value;
        } finally {
            slot.lock.unlock();
        }
    }

    private synchronized Slot<V> slot(K key, double bytes) {
        Slot<V> slot = slots.get(key);
        if (slot == null) {
            slot = new Slot<>(bytes);
            slots.put(key, slot);
            double total = 0;
            for (Slot<V> each : slots.values()) {
                total += each.bytes;
            }
            Iterator<Slot<V>> oldest = slots.values().iterator();
            while (slots.size() > mostEntries || (total > MOST_BYTES && slots.size() > 2)) {
                total -= oldest.next().bytes;
                oldest.remove();
            }
        }
        return slot;
    }
}
