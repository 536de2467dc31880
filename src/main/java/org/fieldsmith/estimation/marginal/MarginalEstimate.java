package org.fieldsmith.estimation.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.estimation.lag.CentralPeak;
import org.fieldsmith.estimation.lag.Correlograms;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.fieldsmith.transform.HermiteSeries;
import org.fieldsmith.transform.Transform;

/**
 * The law of the values in one channel of an image.
 *
 * <pre>{@code
 * MarginalEstimate marginal = MarginalEstimate.of(MeasuredImage.of(picture), 0);
 * String best = marginal.laws().get(0).expression();
 * }</pre>
 */
@Api
public final class MarginalEstimate {
    /** With fewer independent values, the standard errors are themselves doubtful. */
    private static final double FEW_VALUES = 30;

    private static final int HERMITE_ORDER = 8;
    private static final int HERMITE_STEPS = 4096;
    private static final int QQ_POINTS = 101;

    private final SortedValues values;
    private final Moments moments;
    private final double effectiveCount;
    private final List<FittedLaw> laws;
    private final List<String> warnings;

    private MarginalEstimate(Survey observed, Spacing spacing, Execution execution) {
        CentralPeak peak = new CentralPeak(Correlograms.correlation(observed, spacing, execution), observed.count());
        effectiveCount = peak.effectiveCount();
        Moments sums = new Moments(observed, peak::range);
        values = SortedValues.of(observed, (box, piece) -> sums.add(box, piece, execution), execution);
        moments = sums;
        laws = new LawFitter(values, observed.mean(), observed.sd(), peak.features()).ranked(execution);
        List<String> doubts = new ArrayList<>(observed.warningsOnTiles());
        doubts.addAll(observed.warnings());
        if (effectiveCount < FEW_VALUES) {
            doubts.add("The correlation reaches across much of the image, which is worth only about "
                    + Decimals.significant(effectiveCount, 2)
                    + " independent values. The standard errors are rough, and probably too small.");
        }
        warnings = List.copyOf(doubts);
    }

    /** Estimates on all cores. Channels count from 0. */
    public static MarginalEstimate of(MeasuredImage image, int channel) {
        return of(image, channel, Execution.allCores());
    }

    /**
     * Estimates.
     *
     * @throws BadInputException if the channel is constant or has too few pixels that count
     */
    public static MarginalEstimate of(MeasuredImage image, int channel, Execution execution) {
        return new MarginalEstimate(
                image.survey(channel, execution), image.picture().spacing(), execution);
    }

    public long count() {
        return values.count();
    }

    /** The number of independent values whose mean would be as exact. */
    public double effectiveCount() {
        return effectiveCount;
    }

    /** The mean for order 1, the standard deviation for 2, and from 3 to 6 the standardised moment: skewness, kurtosis... */
    public double moment(int order) {
        return moments.value(order);
    }

    /** That of {@link #moment}, allowing for spatial correlation. */
    public double standardError(int order) {
        return order == 1 ? moment(2) / Math.sqrt(effectiveCount) : moments.standardError(order);
    }

    /** Linear between the order statistics. */
    public double quantile(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new BadInputException(Decimals.exact(probability) + " is not a probability. Give 0 to 1.");
        }
        return values.quantile(probability);
    }

    /** The share of the values that are at most this. */
    public double cdf(double value) {
        return values.cdf(value);
    }

    /** The share of each label, by label; empty for an image of more than eight levels. */
    public SortedMap<Double, Double> fractions() {
        SortedMap<Double, Double> fractions = new TreeMap<>();
        for (double label : values.levels(MeasuredImage.MOST_LABELS)) {
            fractions.put(label, cdf(label) - cdf(Math.nextDown(label)));
        }
        return fractions;
    }

    /** With a number of bins that suits the sample. */
    public Histogram histogram() {
        return new Histogram(values, null, moment(2), effectiveCount);
    }

    /** With that many bins, or with fewer if each can then hold equally many grey levels. */
    public Histogram histogram(int bins) {
        return new Histogram(values, bins, moment(2), effectiveCount);
    }

    /** The best first. An image of very few levels has none. */
    public List<FittedLaw> laws() {
        return laws;
    }

    /** The image's quantiles against the law's. */
    @Internal
    public Curve quantilesAgainst(FittedLaw law) {
        double[] probabilities = SortedValues.probabilities(QQ_POINTS, Math.max(1e-4, 1.0 / count()));
        return Curve.of(
                Arrays.stream(probabilities).map(law::quantile).toArray(),
                Arrays.stream(probabilities).map(values::quantile).toArray());
    }

    /** The coefficients, of orders 0 to 8, of the map from a standard Gaussian to these values, as {@code hermite(...)} takes them. */
    public double[] hermiteCoefficients() {
        // Each step holds the mean of a run of the sorted values, or a whole level.
        long[] ends = DoubleStream.concat(
                        Arrays.stream(SortedValues.probabilities(HERMITE_STEPS, 0.5 / count())), DoubleStream.of(1))
                .mapToLong(probability -> values.countAtMost(values.value((long) (probability * (count() - 1)))))
                .distinct()
                .toArray();
        double[] means = new double[ends.length];
        double[] weights = new double[ends.length];
        for (int step = 0; step < ends.length; step++) {
            long from = step == 0 ? 0 : ends[step - 1];
            weights[step] = (double) (ends[step] - from);
            means[step] = values.mean(from, ends[step]);
        }
        Marginal steps = Marginals.CATALOGUE.build(
                Term.of("discrete").with("values", means).with("weights", weights));
        HermiteSeries series = new HermiteSeries(Transform.of(steps).staircase());
        return IntStream.rangeClosed(0, HERMITE_ORDER)
                .mapToDouble(series::coefficient)
                .toArray();
    }

    /** Sentences about what makes the estimate doubtful. */
    public List<String> warnings() {
        return warnings;
    }
}
