package org.fieldsmith.estimation;

import java.util.function.BiConsumer;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/** The values of one channel, a box at a time, with NaN for each pixel that does not count. */
@FunctionalInterface
public interface Pieces {
    /** Visits every pixel once, in a fixed order and on the caller's thread. */
    void forEach(BiConsumer<Region, Volume> visitor, Execution execution);
}
