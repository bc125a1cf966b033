package org.chladni.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.results.ResultKinds;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** Saves the numbers of a result, in the format that the ending of the file's name stands for. */
public final class ResultFiles {
    private ResultFiles() {}

    /** The endings that suit a result. */
    public static List<String> endings(Result result) {
        return ResultKinds.of(result).contents(result).endings();
    }

    public static void save(Result result, Path file) {
        if (!endings(result).contains(AtomicFile.ending(file))) {
            List<String> endings = Stream.concat(
                            endings(result).stream(),
                            ResultKinds.of(result).hasPicture() ? SheetFiles.ENDINGS.stream() : Stream.empty())
                    .map(e -> "." + e)
                    .toList();
            throw new ChladniException("This result cannot be saved as " + file.getFileName() + ". End the name in "
                    + Text.list(endings, "or") + ".");
        }
        ResultKinds.of(result).contents(result).writer().accept(file);
    }
}
