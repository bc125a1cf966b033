package org.chladni.io.formats;

import java.io.IOException;
import java.nio.file.Path;

/** Plain HDF5, and MATLAB's version 7.3. */
final class Hdf5Format implements ArrayFormat {
    @Override
    public boolean recognises(String head) {
        return head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF");
    }

    @Override
    public Variables read(Path file) throws IOException {
        return Hdf5Reader.read(file, ArrayFormats.head(file).startsWith("MATLAB"));
    }
}
