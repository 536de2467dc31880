package org.fieldsmith.estimation;

import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/** An ImgLib2 image that is stored in chunks, and can give a box of its pixels far faster than one by one. */
public interface ChunkedImage {
    Shape chunk();

    /** Where the image lies among the chunks, the first of which starts at 0. */
    Region placement();

    /** A box, whose position counts from the image's first pixel. Nothing is cached. */
    Volume read(Region box, Execution execution);
}
