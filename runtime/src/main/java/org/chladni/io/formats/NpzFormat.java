package org.chladni.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.ZipFile;

/** NumPy's zip archive of arrays. */
final class NpzFormat implements ArrayFormat.Writable {
    @Override
    public boolean recognises(String head) {
        return head.startsWith("PK\u0003\u0004") || head.startsWith("PK\u0005\u0006");
    }

    @Override
    public void read(Path file, Variables variables) throws IOException {
        NpyReader.npz(file, variables);
        SparseMatrix.joinScipyParts(variables);
    }

    @Override
    public boolean mayHold(Path file, Predicate<String> name) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream().anyMatch(entry -> name.test(entry.getName().replaceFirst("\\.npy$", "")));
        }
    }

    @Override
    public String ending() {
        return "npz";
    }

    @Override
    public void write(Map<String, DenseArray> arrays, String main, OutputStream out) throws IOException {
        NpyWriter.writeZip(arrays, out);
    }
}
