package org.chladni.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Runs independent pieces of work on all cores. No result may depend on which thread takes a piece. */
public final class Parallel {
    /** Below about this many arithmetic operations, waking another thread costs more than it saves. */
    private static final double WORTH_SHARING = 4e5;

    public static final int MOST_THREADS = 1024;

    private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);
    private static volatile int threads = Runtime.getRuntime().availableProcessors();
    private static volatile ForkJoinPool helpers = new ForkJoinPool(Math.max(1, threads - 1));

    private Parallel() {}

    public static int threads() {
        return threads;
    }

    /** Sets the number of threads for the whole process. */
    public static void useThreads(int count) {
        threads = Require.between("The number of threads", count, 1, MOST_THREADS);
        helpers = new ForkJoinPool(Math.max(1, count - 1));
    }

    /** Runs work that already has a core to itself, so that its inner loops stay on this thread. */
    public static void alone(Runnable work) {
        boolean before = ALONE.get();
        ALONE.set(true);
        try {
            work.run();
        } finally {
            ALONE.set(before);
        }
    }

    /** Whether work on this thread should stay on it. */
    public static boolean isAlone() {
        return threads == 1 || ALONE.get();
    }

    /** Calls the body for 0 to count - 1, given a rough number of operations for each call. */
    public static void forEach(int count, double costOfEach, IntConsumer body) {
        if (threads == 1 || count < 2 || count * costOfEach < WORTH_SHARING || ALONE.get()) {
            for (int i = 0; i < count; i++) {
                Cancelled.check();
                body.accept(i);
            }
            return;
        }
        Job job = new Job(count, (int) Math.max(1, WORTH_SHARING / 8 / Math.max(1, costOfEach)), body);
        for (int i = 1; i < Math.min(threads, count); i++) {
            helpers.execute(job);
        }
        job.run();
        job.finish();
    }

    /** Works out count things on all cores. */
    public static <T> List<T> map(int count, double costOfEach, IntFunction<T> item) {
        List<T> items = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, costOfEach, i -> items.set(i, item.apply(i)));
        return items;
    }

    private static final class Job implements Runnable {
        private final int count;
        private final int chunk;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private volatile Throwable failure;

        Job(int count, int chunk, IntConsumer body) {
            this.count = count;
            this.chunk = chunk;
            this.body = body;
        }

        @Override
        public void run() {
            boolean before = ALONE.get();
            ALONE.set(true);
            for (int from = next.getAndAdd(chunk); from < count; from = next.getAndAdd(chunk)) {
                int to = Math.min(count, from + chunk);
                try {
                    for (int i = from; i < to && failure == null; i++) {
                        Cancelled.check();
                        body.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
                done.addAndGet(to - from);
            }
            ALONE.set(before);
        }

        void finish() {
            for (int spins = 0; done.get() < count; spins++) {
                if (spins < 20_000) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(100_000);
                }
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
