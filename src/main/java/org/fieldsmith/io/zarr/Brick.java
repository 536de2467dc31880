package org.fieldsmith.io.zarr;

import java.util.Arrays;
import java.util.stream.Stream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.synthesis.blocks.Region;

/** A region's pixels in one channel of one frame, at one level of a pyramid. */
record Brick(Region region, Raster raster) {
    static Brick zeros(Region region, PixelType type) {
        Shape shape = region.shape();
        return new Brick(
                region,
                new Raster(
                        type,
                        Stream.generate(() -> type.newPlane(shape.planeSize()))
                                .limit(shape.nz())
                                .toList()));
    }

    /** Copies what this has in common with a chunk into that chunk's array, or out of it. */
    void exchange(Region chunk, Object flat, boolean intoChunk) {
        region.forEachRowIn(chunk, (z, here, there, length) -> {
            Object plane = raster.planes().get(z);
            System.arraycopy(
                    intoChunk ? plane : flat,
                    intoChunk ? here : there,
                    intoChunk ? flat : plane,
                    intoChunk ? there : here,
                    length);
        });
    }

    /** Whether the next level holds means. Integers may be labels, of which a mean is none, so the first of each box is kept. */
    static boolean isAveraged(PixelType type) {
        return type == PixelType.FLOAT32;
    }

    static Region halved(Region region) {
        return region.cells(new Shape(2, 2, 2));
    }

    /** The next level. The region must start at even positions; an odd last pixel stands alone. */
    Brick halved(Execution execution) {
        PixelType type = raster.type();
        Shape shape = region.shape();
        Brick half = zeros(halved(region), type);
        Shape small = half.region.shape();
        boolean averaged = isAveraged(type);
        execution.forEachRow(small.rows(), shape.nx(), () -> {
            float[] line = new float[2 * small.nx()];
            float[] sums = new float[line.length];
            float[] values = new float[small.nx()];
            return row -> {
                Arrays.fill(sums, 0);
                for (int corner = 0; corner < (averaged ? 4 : 1); corner++) {
                    int y = Math.min(shape.ny() - 1, 2 * (row % small.ny()) + corner % 2);
                    int z = Math.min(shape.nz() - 1, 2 * small.planeOf(row) + corner / 2);
                    type.read(raster.planes().get(z), y * shape.nx(), line, 0, shape.nx());
                    line[line.length - 1] = line[shape.nx() - 1];
                    addEighths(sums, line);
                }
                for (int x = 0; x < values.length; x++) {
                    values[x] = averaged ? sums[2 * x] + sums[2 * x + 1] : line[2 * x];
                }
                type.write(values, 0, half.raster.planes().get(small.planeOf(row)), small.startOf(row), values.length);
            };
        });
        return half;
    }

    private static void addEighths(float[] sums, float[] line) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += 0.125f * line[x];
        }
    }
}
