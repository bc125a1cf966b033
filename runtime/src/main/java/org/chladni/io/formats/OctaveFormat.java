package org.chladni.io.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.chladni.support.TextFile;

/** The text that Octave saves unless it is told otherwise. */
final class OctaveFormat implements ArrayFormat {
    @Override
    public boolean recognises(String head) {
        return OctaveReader.recognises(TextFile.decode(head.getBytes(StandardCharsets.ISO_8859_1)));
    }

    @Override
    public void read(Path file, Variables variables) throws IOException {
        OctaveReader.read(TextFile.read(file), variables);
    }
}
