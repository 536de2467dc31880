package org.fieldsmith.fourier;

import org.fieldsmith.grid.Shape;

/**
 * The frequencies that a real field needs: those up to half the period along its last axis, and all along the others. They come in
 * lines along y, one for each frequency along x and z. A 1-D field is seen as lying along y.
 *
 * <p>A line runs outwards from 0 twice: 0, 1, 2... and then -1, -2... So both halves read an even filter forwards, in one copy.
 */
public record HalfSpectrum(Shape period) {
    public static HalfSpectrum of(Shape period) {
        return new HalfSpectrum(upright(period));
    }

    /** The same pixels, in the same order in memory. */
    static Shape upright(Shape shape) {
        return shape.rows() == 1 ? new Shape(1, shape.nx(), 1) : shape;
    }

    boolean isVolume() {
        return period.nz() > 1;
    }

    /** The period along the last axis. */
    int depth() {
        return isVolume() ? period.nz() : period.ny();
    }

    /** How many frequencies there are along z. */
    public int slabs() {
        return period.nz() / 2 + 1;
    }

    public int lineLength() {
        return isVolume() ? period.ny() : upward();
    }

    /** How many places of a line hold the frequencies from 0 up. */
    public int upward() {
        return period.ny() / 2 + 1;
    }

    /** The index along y, from 0 to the period, at a place in a line. It also gives the place of an index. */
    public int indexAt(int place) {
        return place < upward() ? place : period.ny() + upward() - 1 - place;
    }
}
