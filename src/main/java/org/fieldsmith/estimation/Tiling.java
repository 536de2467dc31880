package org.fieldsmith.estimation;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.synthesis.blocks.Region;

/**
 * An image cut into equal tiles, as large as a number of pixels allows.
 *
 * @param counts the tiles along each axis. Fewer pixels than that are left over
 */
record Tiling(Shape image, Shape counts) {
    private static final double GOLDEN_SECTION = 0.3819660112501051;

    static Tiling of(Shape image, long pixels) {
        Tiling tiling = new Tiling(image, new Shape(1, 1, 1));
        while (tiling.tile().points() > pixels) {
            Shape tile = tiling.tile();
            Shape fewer = tiling.counts;
            int longest = tile.nz() == tile.longestSide() ? 2 : tile.ny() == tile.longestSide() ? 1 : 0;
            tiling = new Tiling(image, Shape.of(axis -> fewer.size(axis) + (axis == longest ? 1 : 0)));
        }
        return tiling;
    }

    Shape tile() {
        return Shape.of(axis -> image.size(axis) / counts.size(axis));
    }

    /** Every tile once, from the central one on, in an order of which any beginning is spread over the image. */
    Stream<Region> spread() {
        long all = counts.points();
        long step = LongStream.iterate((long) (GOLDEN_SECTION * all) + 1, next -> next + 1)
                .filter(next -> ArithmeticUtils.gcd(next, all) == 1)
                .findFirst()
                .orElseThrow();
        long centre = counts.nx() / 2 + counts.nx() * (counts.ny() / 2 + (long) counts.ny() * (counts.nz() / 2));
        return LongStream.iterate(centre, index -> (index + step) % all)
                .limit(all)
                .mapToObj(index -> Region.whole(counts).point(index).pixels(tile()));
    }
}
