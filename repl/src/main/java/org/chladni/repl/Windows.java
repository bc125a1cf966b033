package org.chladni.repl;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.chladni.figure.canvas.Sheet;

/** The plot windows. Pictures are handed to Swing's thread, so that nothing waits for them to be painted. */
final class Windows {
    private final Path folder;
    /** Touched only on Swing's thread. */
    private final Map<Integer, PlotWindow> windows = new HashMap<>();
    /** The picture that each window is to show next; a newer one takes the place of one not yet shown. */
    private final Map<Integer, PlotWindow.Content> waiting = new ConcurrentHashMap<>();

    private final Set<Integer> open = new HashSet<>();
    private int current = 1;
    private boolean used;

    /** The save dialog starts in the folder. */
    Windows(Path folder) {
        this.folder = folder;
    }

    /** Returns the number of the window. */
    synchronized int show(Function<Boolean, Sheet> picture, String name) {
        int number = current;
        waiting.put(number, new PlotWindow.Content(picture.apply(false), picture, name));
        open.add(number);
        used = true;
        SwingUtilities.invokeLater(() -> {
            PlotWindow.Content content = waiting.remove(number);
            if (content != null) {
                windows.computeIfAbsent(number, n -> new PlotWindow(n, folder, () -> closed(n)))
                        .show(content);
            }
        });
        return number;
    }

    synchronized void next() {
        current += used ? 1 : 0;
        used = false;
    }

    /** Makes the next picture go to the first window again. */
    synchronized void rewind() {
        current = 1;
        used = false;
    }

    /** Closes the windows that have had no picture since then. */
    synchronized void closeUnused() {
        int last = used ? current : current - 1;
        SwingUtilities.invokeLater(() -> Map.copyOf(windows).forEach((number, window) -> {
            if (number > last) {
                window.close();
            }
        }));
    }

    private synchronized void closed(int number) {
        windows.remove(number);
        if (!waiting.containsKey(number)) {
            open.remove(number);
        }
        notifyAll();
    }

    synchronized void awaitClosing() {
        try {
            while (!open.isEmpty()) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
