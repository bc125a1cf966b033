package org.chladni.imaging;

import java.util.List;
import org.chladni.support.Warning;

/** What one frequency adds to an image. The spectrum and the transform are null for methods that use none. */
record Layer(Image image, Spectrum spectrum, String transform, List<Warning> warnings) {
    Layer(Image image) {
        this(image, null, null, List.of());
    }
}
