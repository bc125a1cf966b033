package org.chladni.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.chladni.data.Measurement;
import org.chladni.geometry.Grid;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.support.Text;

/** Makes an image of a user's indicator. Its code may never end, so it runs on threads of its own, which can be interrupted. */
public final class OwnImage {
    private OwnImage() {}

    /** The choices of the result name no method. As with the others, each frequency is scaled to 1 before they are added. */
    public static Indicator of(List<Measurement> data, Imaging asked, OwnIndicator indicator) {
        if ((asked.filter() != null && !Filter.NONE.equals(asked.filter())) || asked.spectrum() != Decomposition.SVD) {
            throw new ChladniException(
                    "A method of your own takes no filter and no spectrum. Leave the clause out, and filter in the block.");
        }
        List<String> notes = new ArrayList<>();
        Imaging choices = Indicator.framed(data, asked.with(Filter.NONE), notes);
        Grid grid = new Grid(choices.region(), choices.grid());
        double[][] sum = new double[grid.size()][grid.size()];
        for (int f = 0; f < (indicator.isPerFrequency() ? data.size() : 1); f++) {
            image(grid, values(grid, indicator, f), notes).addTo(sum);
        }
        Image image = new Image(grid, sum);
        return new Indicator(
                image, choices, List.of(), notes.stream().distinct().toList(), Indicator.borderWarning(image));
    }

    /** An image lies between 0 and 1, so values below 0, such as logarithms, are all raised; that keeps their order. */
    private static Image image(Grid grid, double[][] values, List<String> notes) {
        double least = Kernels.min(Kernels.of(values.length, i -> Kernels.min(values[i])));
        double most = Kernels.max(Kernels.of(values.length, i -> Kernels.max(values[i])));
        if (most == least && most <= 0) {
            throw new ChladniException("Your indicator is " + Text.number(most)
                    + " everywhere, so there is no image. Check that it uses x and y.");
        }
        if (least < 0) {
            notes.add("some values are negative, so all are raised until the least is 0");
            for (double[] row : values) {
                Arrays.setAll(row, j -> row[j] - least);
            }
        }
        return new Image(grid, values);
    }

    private static double[][] values(Grid grid, OwnIndicator indicator, int frequency) {
        List<FutureTask<double[]>> rows = new ArrayList<>();
        for (int i = 0; i < grid.size(); i++) {
            int row = i;
            rows.add(new FutureTask<>(() -> indicator.row(
                    grid.xs(),
                    grid.y(row),
                    frequency,
                    () -> rows.subList(0, row).forEach(OwnImage::result))));
        }
        ExecutorService threads = Parallel.isAlone()
                ? null
                : Executors.newFixedThreadPool(Parallel.threads(), work -> {
                    Thread thread = new Thread(() -> Parallel.alone(work), "pixels");
                    thread.setDaemon(true);
                    return thread;
                });
        try {
            if (threads != null) {
                rows.forEach(threads::execute);
            }
            double[][] values = new double[grid.size()][];
            // Rows are collected in order, so the error that is reported is the first on any number of threads.
            for (int i = 0; i < values.length; i++) {
                Progress.report("Imaging", (double) i / values.length);
                if (threads == null) {
                    rows.get(i).run();
                }
                values[i] = result(rows.get(i));
            }
            return values;
        } finally {
            if (threads != null) {
                threads.shutdownNow();
            }
        }
    }

    private static double[] result(Future<double[]> row) {
        try {
            return row.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Cancelled();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
