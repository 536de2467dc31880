package org.fieldsmith.estimation.points;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Each point, as all the others predict it. */
public record Validation(List<Prediction> predictions) {
    /**
     * The median and the 90% interval for one point.
     *
     * @param residual the error of its normal score over the kriging deviation
     */
    public record Prediction(long row, double value, double median, double low, double high, double residual) {}

    public Validation {
        predictions = List.copyOf(predictions);
    }

    /** The share of the points that lie in their intervals. */
    public double coverage() {
        return average(each -> each.value() >= each.low() && each.value() <= each.high() ? 1 : 0);
    }

    /** The root mean square error of the medians. */
    public double error() {
        return Math.sqrt(average(each -> Math.pow(each.value() - each.median(), 2)));
    }

    /** The root mean square of the residuals, which is near 1 if the model knows its own uncertainty. */
    public double spread() {
        return Math.sqrt(average(each -> each.residual() * each.residual()));
    }

    private double average(ToDoubleFunction<Prediction> figure) {
        return predictions.stream().mapToDouble(figure).average().orElseThrow();
    }
}
