package org.chladni.dsl.session;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;

/** Stands in for windows where there is no display: each picture becomes a PNG file named after what it shows. */
public final class PictureFiles {
    private final Path folder;
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    public PictureFiles(Path folder) {
        this.folder = folder;
    }

    /** Writes name.png, or name-2.png and so on for later pictures, and says where. */
    public String write(Sheet figure, String name) {
        int count = counts.merge(name, 1, Integer::sum);
        Path file = folder.resolve(name + (count == 1 ? "" : "-" + count) + ".png");
        SheetFiles.save(figure, file);
        return file + " (no display)";
    }
}
