package org.fieldsmith.estimation;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Volume;

/** Tells an image of a few labels from one of grey values. It keeps the distinct values other than NaN, until there are too many. */
final class FewLevels {
    private final float[] seen;
    private int found;

    FewLevels(int most) {
        seen = new float[most + 1];
    }

    /** Stops early, at the first level too many. */
    FewLevels add(Volume values, Execution execution) {
        for (int z = 0; z < values.shape().nz() && areFew(); z++) {
            execution.report("Counting levels", (double) z / values.shape().nz());
            add(values.plane(z));
        }
        return this;
    }

    boolean areFew() {
        return found < seen.length;
    }

    /** Ascending; none if there are too many. */
    List<Double> levels() {
        return IntStream.range(0, areFew() ? found : 0)
                .mapToObj(i -> seen[i] + 0.0)
                .sorted()
                .toList();
    }

    private void add(float[] plane) {
        for (int i = 0; i < plane.length && areFew(); i++) {
            int index = 0;
            while (index < found && seen[index] != plane[i]) {
                index++;
            }
            if (index == found && !Float.isNaN(plane[i])) {
                seen[found++] = plane[i];
            }
        }
    }
}
