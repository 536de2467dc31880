package org.fieldsmith.command;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fieldsmith.estimation.points.PointFit;
import org.fieldsmith.estimation.points.Validation;
import org.fieldsmith.io.Chart;
import org.fieldsmith.io.Sheet;
import org.fieldsmith.support.Decimals;

/** The sentences, figures, tables and plots of a fit to points. */
record PointFitDisplay(PointFit fit) {
    /** A marginal that holds its own data is too long to read. */
    private static final int LONGEST_SHOWN = 200;

    Map<String, Object> figures() {
        String marginal = fit.model().marginalTerm().toString();
        return Outcome.entry(
                "marginal", marginal,
                "latent_correlation", best().expression(),
                "family", best().family(),
                "cell", fit.cell(),
                "declustered_mean", fit.declusteredMean(),
                "validation_error", fit.error(),
                "validation_spread", fit.validation().spread(),
                "validation_coverage", fit.coverage());
    }

    void tell(Outcome outcome) {
        String marginal = fit.model().marginalTerm().toString();
        outcome.say("Marginal: " + (marginal.length() > LONGEST_SHOWN ? "the points' own histogram" : marginal)
                + ". The mean is " + Decimals.significant(fit.declusteredMean(), 4)
                + (fit.cell() > 0 ? ", declustered with cells of " + Decimals.brief(fit.cell()) : "") + ".");
        outcome.say("Latent correlation: " + best().expression());
        outcome.say("Leaving each point out: the error is " + Decimals.brief(fit.error()) + ", and "
                + Decimals.brief(100 * fit.coverage()) + "% lie in their 90% intervals.");
        outcome.warn(fit.warnings());
        outcome.add(variogram());
        outcome.add(new Chart(
                "Variogram of Normal Scores",
                Chart.Axis.linear("Distance"),
                Chart.Axis.linear("Semivariance"),
                List.of(
                        new Chart.Series(
                                "Measured",
                                0,
                                Chart.Stroke.POINTS,
                                lags(PointFit.Lag::distance),
                                lags(PointFit.Lag::semivariance)),
                        new Chart.Series(
                                "Fitted",
                                1,
                                Chart.Stroke.LINE,
                                lags(PointFit.Lag::distance),
                                lags(PointFit.Lag::fitted)))));
        double[] values = predictions(Validation.Prediction::value);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double[] ends = {range.getMin(), range.getMax()};
        outcome.add(new Chart(
                "Leave-One-Out Validation",
                Chart.Axis.linear("Measured"),
                Chart.Axis.linear("Predicted median"),
                List.of(
                        new Chart.Series(
                                "", 0, Chart.Stroke.POINTS, values, predictions(Validation.Prediction::median)),
                        new Chart.Series("", Chart.GREY, Chart.Stroke.THIN_LINE, ends, ends))));
    }

    private Sheet variogram() {
        return new Sheet(
                "Variogram",
                List.of("distance", "semivariance", "fitted", "pairs"),
                fit.variogram().stream()
                        .map(lag -> List.<Object>of(lag.distance(), lag.semivariance(), lag.fitted(), lag.pairs()))
                        .toList());
    }

    Sheet ranking() {
        return new Sheet(
                "Fits",
                List.of("family", "latent_correlation", "score"),
                fit.candidates().stream()
                        .map(each -> List.<Object>of(each.family(), each.expression(), each.score()))
                        .toList());
    }

    Sheet validation() {
        return new Sheet(
                "Validation",
                List.of("row", "value", "median", "low", "high", "residual"),
                fit.validation().predictions().stream()
                        .map(each -> List.<Object>of(
                                each.row(), each.value(), each.median(), each.low(), each.high(), each.residual()))
                        .toList());
    }

    private PointFit.Candidate best() {
        return fit.candidates().get(0);
    }

    private double[] lags(ToDoubleFunction<PointFit.Lag> column) {
        return fit.variogram().stream().mapToDouble(column).toArray();
    }

    private double[] predictions(ToDoubleFunction<Validation.Prediction> column) {
        return fit.validation().predictions().stream().mapToDouble(column).toArray();
    }
}
