package org.fieldsmith.io.zarr;

import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.IntervalView;
import org.fieldsmith.estimation.ChunkedImage;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/** One channel of one frame of a store. ImgLib2 reads it through a cache, and the estimates read it box by box. */
final class StoredLayer<T extends RealType<?>> extends IntervalView<T> implements ChunkedImage {
    private final PixelType type;
    private final Region placement;
    private final Shape chunk;
    private final Function<Region, Object> chunks;

    /** The function reads the chunk at a position into one array of the type, with x fastest. */
    StoredLayer(
            RandomAccessibleInterval<T> cached,
            PixelType type,
            Region placement,
            Shape chunk,
            Function<Region, Object> chunks) {
        super(cached, cached);
        this.type = type;
        this.placement = placement;
        this.chunk = chunk;
        this.chunks = chunks;
    }

    @Override
    public Shape chunk() {
        return chunk;
    }

    @Override
    public Region placement() {
        return placement;
    }

    @Override
    public Volume read(Region box, Execution execution) {
        Region wanted = box.moved(placement::start);
        Region positions = wanted.cells(chunk);
        Volume values = Volume.zeros(box.shape(), execution);
        execution.forEach(Math.toIntExact(positions.shape().points()), () -> index -> {
            Region position = positions.point(index);
            Object flat = chunks.apply(position);
            wanted.forEachRowIn(
                    position.pixels(chunk),
                    (z, here, there, length) -> type.read(flat, there, values.plane(z), here, length));
        });
        return values;
    }
}
