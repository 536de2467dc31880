package org.fieldsmith.transform;

import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.marginal.Marginal;

/** The tabulated map X = f(G) that gives a standard Gaussian field a marginal. Immutable and thread-safe. */
public sealed interface Transform permits StepTransform, CurveTransform {
    static Transform of(Marginal marginal) {
        return marginal instanceof DiscreteLaw discrete ? new StepTransform(discrete) : new CurveTransform(marginal);
    }

    /** Maps {@code count} values in place. */
    void apply(float[] values, int start, int count);

    /** The same for a run from index 0, which may be faster with another array of its length to overwrite. */
    default void apply(float[] values, int count, float[] scratch) {
        apply(values, 0, count);
    }

    /** f as a step function: exactly, or in steps too small to matter. */
    Staircase staircase();
}
