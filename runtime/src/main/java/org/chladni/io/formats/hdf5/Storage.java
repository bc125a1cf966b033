package org.chladni.io.formats.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FillValueOldMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.chladni.support.Cancelled;

/** The bytes of a dataset by rows, however it is stored. */
public final class Storage {
    private Storage() {}

    /** What no sound file has. */
    public static final class Damage extends HdfException {
        private static final long serialVersionUID = 1L;

        Damage(String what) {
            super(what);
        }
    }

    /** Whether the type is stored under a name of its own, in which case jHDF misreads it. */
    public static boolean hasNamedType(Dataset dataset) {
        return ((DatasetBase) dataset)
                .getHeader()
                .getMessageOfType(DataTypeMessage.class)
                .isMessageShared();
    }

    /** An {@link UnsupportedHdfException} names the feature that stands in the way. */
    public static ByteBuffer bytes(HdfBackingStorage file, Dataset dataset) {
        DatasetBase base = (DatasetBase) dataset;

        if (dataset instanceof ChunkedDatasetBase chunked) {
            return ByteBuffer.wrap(assembled(file, chunked));
        }
        boolean unwritten = dataset instanceof ContiguousDataset whole && whole.getDataAddress() == ChunkIndex.NOWHERE;
        return unwritten ? ByteBuffer.wrap(filled(base)) : base.getDataBuffer().slice();
    }

    /** What was never written has the fill value, which is zero unless the file gives one. */
    private static byte[] filled(DatasetBase dataset) {
        ByteBuffer fill = fillValue(dataset.getHeader());
        int size = dataset.getDataType().getSize();
        byte[] all = new byte[Math.toIntExact(dataset.getSize() * size)];
        for (int at = 0; fill.limit() > 0 && at < all.length; at += size) {
            fill.get(0, all, at, size);
        }
        return all;
    }

    private static ByteBuffer fillValue(ObjectHeader header) {
        try {
            return header.hasMessageOfType(FillValueMessage.class)
                    ? header.getMessageOfType(FillValueMessage.class).getFillValue()
                    : header.getMessageOfType(FillValueOldMessage.class).getFillValue();
        } catch (RuntimeException none) {
            // jHDF has no other way to say that a message holds no value.
            return ByteBuffer.allocate(0);
        }
    }

    private static byte[] assembled(HdfBackingStorage file, ChunkedDatasetBase dataset) {
        ObjectHeader header = dataset.getHeader();
        List<FilterInfo> filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of();
        int size = dataset.getDataType().getSize();
        int[] shape = dataset.getDimensions();
        int[] sides = dataset.getChunkDimensions();
        int chunkBytes = Arrays.stream(sides).reduce(size, Math::multiplyExact);
        byte[] all = filled(dataset);
        for (Chunk chunk : new ChunkIndex(file, dataset, chunkBytes).chunks()) {
            Cancelled.check();
            byte[] bytes = decoded(file, chunk, filters);
            if (bytes.length != chunkBytes) {
                throw new Damage("a chunk is not of its stated size");
            }
            place(bytes, sides, chunk.getChunkOffset(), all, shape, size);
        }
        return all;
    }

    /** Undoes the filters from the last to the first, but for those that the chunk's mask says were skipped. */
    private static byte[] decoded(HdfBackingStorage file, Chunk chunk, List<FilterInfo> filters) {
        if (chunk.getAddress() + chunk.getSize() > file.size()) {
            throw new Damage("a chunk lies beyond the end of the file");
        }
        byte[] bytes = new byte[chunk.getSize()];
        file.readBufferFromAddress(chunk.getAddress(), bytes.length).get(bytes);
        for (int f = filters.size() - 1; f >= 0; f--) {
            if (!chunk.getFilterMask().get(f)) {
                bytes = Filters.undone(filters.get(f), bytes);
            }
        }
        return bytes;
    }

    /** Copies a chunk row by row, leaving out what overhangs the array. */
    private static void place(byte[] chunk, int[] sides, long[] corner, byte[] all, int[] shape, int size) {
        int last = shape.length - 1;
        long length = Math.min(sides[last], shape[last] - corner[last]);
        int rowBytes = sides[last] * size;
        for (int row = 0; row < chunk.length / rowBytes; row++) {
            long at = corner[last];
            long stride = shape[last];
            boolean inside = length > 0;
            int rest = row;
            for (int axis = last - 1; axis >= 0; axis--) {
                long index = corner[axis] + rest % sides[axis];
                inside &= index < shape[axis];
                at += index * stride;
                stride *= shape[axis];
                rest /= sides[axis];
            }
            if (inside) {
                System.arraycopy(chunk, row * rowBytes, all, (int) at * size, (int) length * size);
            }
        }
    }
}
