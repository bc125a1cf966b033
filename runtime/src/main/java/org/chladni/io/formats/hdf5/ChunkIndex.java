package org.chladni.io.formats.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.chladni.support.Cancelled;

/** Lists the chunks that were written, by appendix C of the HDF5 file format specification, version 3. */
final class ChunkIndex {
    /** The address of what was never written. */
    static final long NOWHERE = -1;

    /** Every block starts with four letters, a version, and whether its chunks are filtered. */
    private static final int PREFIX = 6;

    private static final int CHECKSUM = 4;
    private static final int MASK = 4;

    private final ChunkedDatasetBase dataset;
    private final HdfBackingStorage file;
    private final int[] chunk;
    private final int chunkBytes;
    private final int addressBytes;

    ChunkIndex(HdfBackingStorage file, ChunkedDatasetBase dataset, int chunkBytes) {
        this.dataset = dataset;
        this.file = file;
        this.chunk = dataset.getChunkDimensions();
        this.chunkBytes = chunkBytes;
        this.addressBytes = file.getSizeOfOffsets();
    }

    Collection<Chunk> chunks() {
        ObjectHeader header = dataset.getHeader();
        if (header.hasMessageOfType(ChunkedDataLayoutMessage.class)) {
            long tree = header.getMessageOfType(ChunkedDataLayoutMessage.class).getBTreeAddress();
            return tree == NOWHERE
                    ? List.of()
                    : BTreeV1.createDataBTree(file, tree, chunk.length).getChunks();
        }
        ChunkedDataLayoutMessageV4 layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
        long at = layout.getAddress();
        if (at == NOWHERE) {
            return List.of();
        }
        long[] origin = new long[chunk.length];
        return switch (layout.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                List.of(
                        layout.isFilteredSingleChunk()
                                ? new ChunkImpl(
                                        at,
                                        layout.getSizeOfFilteredSingleChunk(),
                                        origin,
                                        layout.getFilterMaskFilteredSingleChunk())
                                : new ChunkImpl(at, chunkBytes, origin));
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
                corners().stream()
                        .<Chunk>map(corner -> new ChunkImpl(at + number(corner) * chunkBytes, chunkBytes, corner))
                        .toList();
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> fixedArray(at);
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> extensibleArray(at);
            case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX ->
                new BTreeIndex(file, at, new DatasetInfo(chunkBytes, dataset.getDimensionsAsLong(), chunk))
                        .getAllChunks();
            default -> throw new UnsupportedHdfException("a chunk index of type " + layout.getIndexingType());
        };
    }

    /** The first entry of every chunk that lies in the array. */
    private List<long[]> corners() {
        int[] shape = dataset.getDimensions();
        List<long[]> corners = new ArrayList<>();
        long[] corner = new long[shape.length];
        for (int axis = 0; axis >= 0; ) {
            corners.add(corner.clone());
            for (axis = shape.length - 1; axis >= 0; axis--) {
                corner[axis] += chunk[axis];
                if (corner[axis] < shape[axis]) {
                    break;
                }
                corner[axis] = 0;
            }
        }
        return corners;
    }

    /** Chunks are counted by rows through the largest size that the array may take, with an unlimited axis first. */
    private long number(long[] corner) {
        long[] most = dataset.getMaxSize();
        long number = 0;
        long stride = 1;
        long unlimited = 0;
        for (int axis = chunk.length - 1; axis >= 0; axis--) {
            if (most[axis] < 0) {
                unlimited = corner[axis] / chunk[axis];
            } else {
                number += corner[axis] / chunk[axis] * stride;
                stride *= (most[axis] + chunk[axis] - 1) / chunk[axis];
            }
        }
        return number + unlimited * stride;
    }

    /** An entry is an address and, if it is longer than that, the chunk's size and the mask of skipped filters. */
    private List<Chunk> listed(int entryBytes, LongUnaryOperator placeOfEntry) {
        List<Chunk> chunks = new ArrayList<>();
        for (long[] corner : corners()) {
            Cancelled.check();
            long place = placeOfEntry.applyAsLong(number(corner));
            long address = place == NOWHERE ? NOWHERE : address(place);
            if (address != NOWHERE && entryBytes == addressBytes) {
                chunks.add(new ChunkImpl(address, chunkBytes, corner));
            } else if (address != NOWHERE) {
                ByteBuffer rest = file.readBufferFromAddress(place + addressBytes, entryBytes - addressBytes);
                int size = Utils.readBytesAsUnsignedInt(rest, rest.remaining() - MASK);
                chunks.add(new ChunkImpl(address, size, corner, BitSet.valueOf(rest)));
            }
        }
        return chunks;
    }

    private List<Chunk> fixedArray(long at) {
        ByteBuffer header = file.readBufferFromAddress(body(at, "FAHD"), 2 + file.getSizeOfLengths());
        int entryBytes = header.get();
        long page = 1L << header.get();
        long count = Utils.readBytesAsUnsignedLong(header, file.getSizeOfLengths());
        long block = address(at + PREFIX + header.limit());
        if (block == NOWHERE) {
            return List.of();
        }
        long start = body(block, "FADB") + addressBytes;
        if (count <= page) {
            return listed(entryBytes, number -> start + number * entryBytes);
        }
        long pages = start + bytesFor((count + page - 1) / page) + CHECKSUM;
        return listed(
                entryBytes,
                number ->
                        isSet(start, number / page) ? pages + number * entryBytes + number / page * CHECKSUM : NOWHERE);
    }

    private List<Chunk> extensibleArray(long at) {
        ByteBuffer header = file.readBufferFromAddress(body(at, "EAHD"), 6);
        Growth growth = new Growth(
                header.get(), bytesFor(header.get()), header.get(), header.get(), header.get(), 1L << header.get());
        // Six statistics stand between these parameters and the address.
        long index = address(at + PREFIX + header.limit() + 6L * file.getSizeOfLengths());
        if (index == NOWHERE) {
            return List.of();
        }
        long start = body(index, "EAIB") + addressBytes;
        return listed(
                growth.entryBytes,
                number -> number < growth.direct
                        ? start + number * growth.entryBytes
                        : inBlocks(growth, start + (long) growth.direct * growth.entryBytes, number - growth.direct));
    }

    /**
     * The parameters of an extensible array. After some direct entries come levels u = 0, 1, …, each with 2^⌊u/2⌋ blocks
     * of smallest · 2^⌈u/2⌉ entries. Levels with at least fewestBlocks blocks have a list of their own.
     */
    private record Growth(int entryBytes, long offsetBytes, int direct, int smallest, int fewestBlocks, long page) {}

    private long inBlocks(Growth growth, long pointers, long number) {
        int level = 63 - Long.numberOfLeadingZeros(number / growth.smallest + 1);
        long blocks = 1L << (level / 2);
        long size = (long) growth.smallest << ((level + 1) / 2);
        long inLevel = number - ((1L << level) - 1) * growth.smallest;
        long pages = size > growth.page ? size / growth.page : 0;
        long pointer = pointers;
        for (int u = 0; u < level; u++) {
            pointer += addressBytes * (1L << (u / 2) < growth.fewestBlocks ? 1L << (u / 2) : 1);
        }
        if (blocks >= growth.fewestBlocks) {
            long list = address(pointer);
            if (list == NOWHERE) {
                return NOWHERE;
            }
            long bitmap = body(list, "EASB") + addressBytes + growth.offsetBytes;
            if (pages > 0 && !isSet(bitmap, inLevel / growth.page)) {
                return NOWHERE;
            }
            pointer = bitmap + blocks * bytesFor(pages);
        }
        long block = address(pointer + inLevel / size * addressBytes);
        long entry = inLevel % size;
        return block == NOWHERE
                ? NOWHERE
                : body(block, "EADB")
                        + addressBytes
                        + growth.offsetBytes
                        + entry * growth.entryBytes
                        + (pages > 0 ? (1 + entry / growth.page) * CHECKSUM : 0);
    }

    private long body(long block, String signature) {
        if (!StandardCharsets.ISO_8859_1
                .decode(file.readBufferFromAddress(block, 4))
                .toString()
                .equals(signature)) {
            throw new Storage.Damage("the list of chunks is broken");
        }
        return block + PREFIX;
    }

    private long address(long at) {
        long address = Utils.readBytesAsUnsignedLong(file.readBufferFromAddress(at, addressBytes), addressBytes);
        return address == -1L >>> (64 - 8 * addressBytes) ? NOWHERE : address;
    }

    private boolean isSet(long bitmap, long bit) {
        return (file.readBufferFromAddress(bitmap + bit / 8, 1).get() & (0x80 >> (bit % 8))) != 0;
    }

    private static long bytesFor(long bits) {
        return (bits + 7) / 8;
    }
}
