package org.chladni.io.formats.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Undoes the filters of chunks, which are known by their registered numbers. */
final class Filters {
    private static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;
    private static final int CHECKSUM_BYTES = 4;
    private static final int FLETCHER_MODULUS = 65_535;

    private static final Map<Integer, String> OTHERS = Map.of(
            4, "szip", 5, "n-bit", 6, "scale-offset", 307, "bzip2", 32001, "Blosc", 32013, "ZFP", 32015, "Zstandard");

    private Filters() {}

    static byte[] undone(FilterInfo filter, byte[] bytes) {
        return switch (filter.getId()) {
            case SHUFFLE -> unshuffled(bytes, filter.getData()[0]);
            case FLETCHER -> checked(bytes);
            case GZIP, LZF, LZ4, BITSHUFFLE ->
                FilterManager.getPipeline(List.of(filter)).decode(bytes);
            default ->
                throw new UnsupportedHdfException(
                        "the filter " + OTHERS.getOrDefault(filter.getId(), "number " + filter.getId()));
        };
    }

    /** All first bytes of the entries come first, then all second bytes, and so on. What is left over stays at the end. */
    private static byte[] unshuffled(byte[] bytes, int size) {
        byte[] plain = bytes.clone();
        int count = bytes.length / size;
        for (int b = 0; b < size; b++) {
            for (int i = 0; i < count; i++) {
                plain[i * size + b] = bytes[b * count + i];
            }
        }
        return plain;
    }

    /** Fletcher's sums run over big-endian pairs of bytes. jHDF drops them untested. */
    private static byte[] checked(byte[] bytes) {
        int length = bytes.length - CHECKSUM_BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % FLETCHER_MODULUS != sum
                || stored.getChar(length + 2) % FLETCHER_MODULUS != sumOfSums) {
            throw new Storage.Damage("the checksum of a chunk is wrong");
        }
        return Arrays.copyOf(bytes, length);
    }
}
