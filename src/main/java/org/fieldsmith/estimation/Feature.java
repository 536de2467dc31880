package org.fieldsmith.estimation;

import java.util.function.DoubleUnaryOperator;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Volume;

/** A function of an image's values, less its mean and over its deviation. Pixels that are NaN do not count. */
record Feature(Volume values, DoubleUnaryOperator function, double mean, double scale) {
    static Feature of(Volume values, DoubleUnaryOperator function, long count, Execution execution) {
        double mean = values.sum(execution, value -> Double.isNaN(value) ? 0 : function.applyAsDouble(value)) / count;
        double variance = values.sum(execution, value -> {
                    double deviation = Double.isNaN(value) ? 0 : function.applyAsDouble(value) - mean;
                    return deviation * deviation;
                })
                / count;
        return new Feature(values, function, mean, variance > 1e-20 * mean * mean ? 1 / Math.sqrt(variance) : 0);
    }

    boolean isConstant() {
        return scale == 0;
    }

    double standardised(double value) {
        return (function.applyAsDouble(value) - mean) * scale;
    }
}
