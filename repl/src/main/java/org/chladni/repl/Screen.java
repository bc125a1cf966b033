package org.chladni.repl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chladni.dsl.session.Host;
import org.chladni.dsl.session.PictureFiles;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.io.ResultFiles;
import org.chladni.support.Parallel;
import org.chladni.support.Text;

/** A session's way to the user: text on the console, and pictures in windows or else in files. */
class Screen implements Host {
    /** At a prompt, a picture is written once no newer one has come for this many milliseconds. */
    private static final int SETTLE = 200;

    private final Console console;
    private final Path out;
    private final PictureFiles files;
    private final Windows windows;
    private final boolean interactive;
    private final Map<Path, Supplier<Sheet>> pending = new ConcurrentHashMap<>();
    private final Object writing = new Object();
    private Timer timer;
    private TimerTask due;
    private int figure = 1;

    /** The windows are null without a display. */
    Screen(Console console, Path out, Windows windows, boolean interactive) {
        this.console = console;
        this.out = out;
        this.files = new PictureFiles(out);
        this.windows = windows;
        this.interactive = interactive;
    }

    @Override
    public void print(String text) {
        console.print(text);
    }

    @Override
    public void warn(String warning) {
        console.warn(warning);
    }

    @Override
    public void note(String note) {
        console.complain("note: " + note);
    }

    @Override
    public boolean hasWindows() {
        return windows != null;
    }

    @Override
    public String show(Function<Boolean, Sheet> picture, String name) {
        if (windows != null) {
            return "window " + windows.show(picture, name);
        }
        return interactive ? writeSoon(picture, name) : files.write(picture.apply(false), name);
    }

    /** Like a window, the file is redrawn by each new result and does not hold up the prompt. */
    private synchronized String writeSoon(Function<Boolean, Sheet> picture, String name) {
        Path file = out.resolve(name + (figure == 1 ? "" : "-" + figure) + ".png");
        pending.put(file, () -> picture.apply(false));
        if (timer == null) {
            timer = new Timer("pictures", true);
        } else {
            due.cancel();
        }
        due = new TimerTask() {
            @Override
            public void run() {
                writePending();
            }
        };
        timer.schedule(due, SETTLE);
        return file + " (no display)";
    }

    void writePending() {
        synchronized (writing) {
            for (Path file : List.copyOf(pending.keySet())) {
                try {
                    Sheet drawn = pending.remove(file).get();
                    Parallel.alone(() -> SheetFiles.save(drawn, file));
                } catch (RuntimeException e) {
                    console.report(e, false);
                }
            }
        }
    }

    @Override
    public synchronized void nextFigure() {
        figure++;
        if (windows != null) {
            windows.next();
        }
    }

    @Override
    public void interrupted(SweepTable partial) {
        String kept = partial.size() + " of " + Text.count(partial.planned(), "row") + " were finished";
        if (interactive) {
            console.complain(kept + ". They are the last result, and are called sweep.");
            return;
        }
        Path file = out.resolve("sweep-interrupted.csv");
        boolean flagged = Thread.interrupted();
        ResultFiles.save(partial, file);
        console.complain(kept + ". They are in " + file + ".");
        if (flagged) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits until the user has closed all windows. */
    void awaitWindows() {
        if (windows != null) {
            windows.awaitClosing();
        }
    }
}
