package org.chladni.io.formats;

import java.util.List;
import java.util.regex.Pattern;

/** Instruments' own formats that are known by their signatures, but not read. */
final class ForeignFormats {
    private record Foreign(Pattern signature, String name, String export) {
        Foreign(String signature, String name, String export) {
            this(Pattern.compile(signature, Pattern.DOTALL), name, export);
        }
    }

    private static final List<Foreign> ALL = List.of(
            new Foreign(
                    "AG\\d\\d..[\\x00-\\x1f][\\x00-\\x08]",
                    "a Keysight or Agilent .bin file",
                    "Save the waveforms as CSV or HDF5"),
            new Foreign("RG\\d\\d..[\\x00-\\x1f][\\x00-\\x08]", "a Rigol .bin file", "Save the waveforms as CSV"),
            new Foreign("..:WFM#\\d{3}", "a Tektronix .wfm file", "Save the waveforms as .isf, .mat or CSV"),
            new Foreign("\\xa5\\xa5.\\x00|\\x01\\xff\\xff\\xff", "a Rigol .wfm file", "Save the waveforms as CSV"),
            new Foreign(
                    " {4}-1 *\\r?\\n +(15|55|58|82|151|164|1858|241[124])[b \\r\\n]",
                    "a universal file (UFF)", "Export the time histories as CSV or .mat"),
            new Foreign(
                    "SQLite format 3\\x00",
                    "an SQLite database, such as Vallen's .tradb",
                    "Export the transients as WAV or CSV"),
            new Foreign("TDSh.\\x00\\x00\\x00", "the index of a TDMS file", "Load the .tdms file beside it"));

    private ForeignFormats() {}

    /** Given the first bytes of a file, one character for each. */
    static void refuse(String head) {
        for (Foreign format : ALL) {
            if (format.signature.matcher(head).lookingAt()) {
                throw new Malformed("it is " + format.name + ", which Chladni cannot read. " + format.export + ".");
            }
        }
    }
}
