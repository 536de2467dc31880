package org.fieldsmith.estimation;

import java.util.List;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;

/**
 * The pixels of one channel that count, levelled as asked: what every estimate starts from. What adds up pixel by pixel comes from
 * all its pieces. What needs a transform comes from its tiles. An image that fits in memory is its own only piece and tile.
 */
public sealed interface Survey extends Pieces permits Observations, StreamedSurvey {
    Shape shape();

    long count();

    double mean();

    double variance();

    default double sd() {
        return Math.sqrt(variance());
    }

    /** About a trend that is left. */
    List<String> warnings();

    /** What the user must know of the tiles, unless the one tile is the whole. */
    List<String> warningsOnTiles();

    Shape tileShape();

    int tiles();

    /** The pixels that count in all the tiles. */
    long countInTiles();

    /** Its mean and its variance are those of all the tiles together, so that their correlations can be added up. */
    Observations tile(int index, Execution execution);
}
