package org.chladni.imaging;

import org.chladni.geometry.Grid;
import org.chladni.geometry.Region;

/** The choices of a reconstruction. A null method, filter or region is chosen to suit the data. */
public record Imaging(Method method, Filter filter, Decomposition spectrum, Region region, int grid) {
    public static final Imaging DEFAULT = new Imaging(null, null, Decomposition.SVD, null, 120);

    public Imaging {
        Grid.checkSize(grid);
    }

    public Imaging method(Method other) {
        return new Imaging(other, filter, spectrum, region, grid);
    }

    public Imaging with(Filter other) {
        return new Imaging(method, other, spectrum, region, grid);
    }

    public Imaging spectrum(Decomposition other) {
        return new Imaging(method, filter, other, region, grid);
    }

    public Imaging region(Region other) {
        return new Imaging(method, filter, spectrum, other, grid);
    }

    public Imaging grid(int size) {
        return new Imaging(method, filter, spectrum, region, size);
    }
}
