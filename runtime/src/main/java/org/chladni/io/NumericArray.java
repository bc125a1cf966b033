package org.chladni.io;

import java.util.List;
import org.chladni.io.formats.DenseArray;
import org.chladni.support.ChladniException;

/** An array of real or complex numbers with any number of dimensions, the last index changing fastest. */
public final class NumericArray {
    private final DenseArray array;
    private final String refusal;

    NumericArray(DenseArray array) {
        this.array = array;
        this.refusal = null;
    }

    /** An array that could not be read, which says so to whoever uses it. */
    NumericArray(String refusal) {
        this.array = null;
        this.refusal = refusal;
    }

    DenseArray array() {
        if (array == null) {
            throw new ChladniException(refusal);
        }
        return array;
    }

    /** The size of each dimension. */
    public List<Integer> sizes() {
        return array().sizes();
    }

    /** A Double or a Complex, at one index for each dimension; a single index runs through all entries. */
    public Object get(int... index) {
        return array().get(index);
    }

    /** "64 × 64 complex". */
    @Override
    public String toString() {
        return array == null ? "not read" : array.toString();
    }
}
