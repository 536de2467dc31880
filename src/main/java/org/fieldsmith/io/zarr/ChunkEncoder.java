package org.fieldsmith.io.zarr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.synthesis.blocks.Region;

/** Turns chunks of one shape into the contents of their files. It keeps its buffers, and serves one thread. */
final class ChunkEncoder {
    private final Shape chunk;
    private final PixelType type;
    private final Object flat;
    private final ByteBuffer bytes;
    private final Blosc blosc;

    ChunkEncoder(Shape chunk, PixelType type) {
        this.chunk = chunk;
        this.type = type;
        flat = type.newPlane((int) chunk.points());
        bytes = ByteBuffer.allocate((int) chunk.points() * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        blosc = new Blosc(bytes.capacity(), type.bytes());
    }

    /** The chunk at a position, padded with zeros where the brick ends. The next call overwrites it. */
    ByteBuffer encode(Brick brick, Region position) {
        Region pixels = position.pixels(chunk);
        Object values = pixels.intersect(brick.region()).equals(pixels) ? flat : type.newPlane((int) chunk.points());
        brick.exchange(pixels, values, true);
        if (values instanceof float[] floats) {
            bytes.asFloatBuffer().put(floats);
        } else if (values instanceof short[] shorts) {
            bytes.asShortBuffer().put(shorts);
        } else {
            bytes.put(0, (byte[]) values);
        }
        return blosc.compress(bytes.array());
    }
}
