package org.chladni.io;

import java.util.List;
import org.chladni.io.formats.DenseArray;

/** An array of real or complex numbers with any number of dimensions, the last index changing fastest. */
public final class NumericArray {
    private final DenseArray array;

    NumericArray(DenseArray array) {
        this.array = array;
    }

    /** The size of each dimension. */
    public List<Integer> sizes() {
        return array.sizes();
    }

    /** A Double or a Complex, at one index for each dimension; a single index runs through all entries. */
    public Object get(int... index) {
        return array.get(index);
    }

    /** "64 × 64 complex". */
    @Override
    public String toString() {
        return array.toString();
    }
}
