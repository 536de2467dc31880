package org.fieldsmith.estimation;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.synthesis.blocks.Region;

/**
 * An image that fits in memory, or else one part of it that does: for what cannot be added up from tiles.
 *
 * @param warnings one that names the part, unless it is the whole
 */
public record Excerpt(MeasuredImage image, List<String> warnings) {
    private static final long LARGEST = 1 << 26;

    /** The first tile from the centre on that varies and is at least half full; failing that, the fullest that varies. */
    public static Excerpt of(MeasuredImage whole, Execution execution) {
        if (!whole.isBeyondMemory()) {
            return new Excerpt(whole, List.of());
        }
        Tiling tiling = Tiling.of(whole.shape(), Math.min(LARGEST, whole.affordablePixels()));
        Region best = tiling.spread().findFirst().orElseThrow();
        long most = 0;
        for (Iterator<Region> tiles = tiling.spread().iterator();
                2 * most < best.shape().points() && tiles.hasNext(); ) {
            execution.report("Choosing a region", 0);
            Region box = tiles.next();
            long count = IntStream.range(0, whole.picture().channels())
                    .mapToObj(channel -> Tally.of(whole.channel(channel).read(box, execution), execution))
                    .filter(tally -> !tally.isConstant())
                    .mapToLong(Tally::count)
                    .findFirst()
                    .orElse(0);
            best = count > most ? box : best;
            most = Math.max(most, count);
        }
        return new Excerpt(whole.copy(best, execution), List.of(describe(whole.picture(), best)));
    }

    private static String describe(Picture whole, Region part) {
        return whole.name() + " is too large for memory, so only its region " + part.shape()
                + IntStream.range(0, whole.grid().rank())
                        .mapToObj(axis -> "+" + part.start(axis))
                        .collect(Collectors.joining())
                + " is used, which is "
                + Decimals.significant(
                        100.0 * part.shape().points() / whole.grid().shape().points(), 2) + "% of it.";
    }
}
