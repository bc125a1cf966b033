package org.chladni.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;

/** NumPy's file of one array. */
final class NpyFormat implements ArrayFormat.Writable {
    @Override
    public boolean recognises(String head) {
        return head.startsWith("\u0093NUMPY");
    }

    @Override
    public void read(Path file, Variables variables) throws IOException {
        NpyReader.npy(file, variables);
    }

    @Override
    public boolean mayHold(Path file, Predicate<String> name) {
        return name.test("matrix");
    }

    @Override
    public String ending() {
        return "npy";
    }

    @Override
    public void write(Map<String, DenseArray> arrays, String main, OutputStream out) throws IOException {
        NpyWriter.write(arrays.get(main), out);
    }
}
