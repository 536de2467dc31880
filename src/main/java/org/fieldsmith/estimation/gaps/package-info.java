/** Models of images with gaps, for filling them. */
@NullMarked
package org.fieldsmith.estimation.gaps;

import org.jspecify.annotations.NullMarked;
