package org.chladni.dsl.words;

import java.nio.file.Path;
import java.util.List;
import org.chladni.data.Recording;
import org.chladni.dsl.numbers.Operands;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.WordError;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.io.LoadOptions;
import org.chladni.io.NumericArray;
import org.chladni.io.OwnArrays;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.ComplexVector;
import org.chladni.support.ChladniException;

/** What load and save do with the user's own vectors and matrices. */
final class OwnArrayWords {
    private static final List<String> FOR_FILES =
            List.of("variable", "imaginary", "parts", "reshape", "ignore", "format", "rate", "start", "channel");

    private OwnArrayWords() {}

    /** The matrices that a value stands for, one for each frequency; null if it is none. */
    static List<ComplexMatrix> matrices(Object value) {
        if (value instanceof NumericArray stored) {
            return List.of(Operands.matrix(stored));
        }
        return Kind.of("", item -> item instanceof ComplexMatrix matrix ? matrix : null)
                .several("")
                .convert()
                .apply(value);
    }

    static Recording recording(Object value, Arguments given, LoadOptions options) {
        for (String clause : FOR_FILES) {
            if (given.has(clause)) {
                throw new WordError(
                        new ChladniException(
                                "The clause " + clause + " is for files, and this is a matrix. Leave it out."),
                        "load",
                        clause);
            }
        }
        return OwnArrays.recording(matrices(value), options);
    }

    static void save(Session session, Object array, Arguments given) {
        Path file = session.output(given.get("to", Kind.FILE));
        if (array instanceof ComplexMatrix matrix) {
            OwnArrays.save(matrix, file);
        } else {
            OwnArrays.save((ComplexVector) array, file);
        }
        session.saved(file);
    }
}
