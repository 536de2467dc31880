package org.fieldsmith.estimation.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.estimation.marginal.FittedLaw;
import org.fieldsmith.estimation.marginal.LawFitter;
import org.fieldsmith.estimation.marginal.SortedValues;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/** The marginal of weighted values. */
final class WeightedLaw {

    /** A value that several points share keeps a probability of its own if it has this much. */
    private static final double ATOM = 0.03;

    private static final int MOST_KNOTS = 200;

    /** A formula is fitted to this many evenly spread quantiles. */
    private static final int QUANTILES = 4096;

    /** Over the root of the count, this is Lilliefors's limit at 5% for the distance of a fitted law. */
    private static final double CLOSE = 0.9;

    private final double[] values;
    private final double[] masses;
    private final boolean[] atoms;
    private final int count;

    WeightedLaw(Points points, double[] weights) {
        count = points.size();
        Map<Double, DoubleSummaryStatistics> byValue = IntStream.range(0, count)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> points.all().get(i).value() + 0,
                        TreeMap::new,
                        Collectors.summarizingDouble(i -> weights[i])));
        values = byValue.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        masses = byValue.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getSum)
                .toArray();
        long[] ties = byValue.values().stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .toArray();
        atoms = new boolean[values.length];
        for (int i = 0; i < atoms.length; i++) {
            atoms[i] = ties[i] > 3 && masses[i] >= ATOM;
        }
        if (values.length < 2) {
            throw BadInputException.in(
                    "points",
                    "Every point has the value " + Decimals.exact(values[0])
                            + ", so no marginal can be fitted. Give values that vary, or a marginal.");
        }
    }

    /** The named law; or with no name the best formula if it comes close and the test takes it, else the histogram. */
    Term term(@Nullable String name, Predicate<Term> suits, Execution execution) {
        // So few distinct values, each seen several times on average, are labels.
        if (values.length <= MeasuredImage.MOST_LABELS
                && count >= 3 * values.length
                && (name == null || name.equals("empirical"))) {
            return Term.of("discrete")
                    .with("values", values)
                    .with(
                            "weights",
                            Arrays.stream(masses).map(WeightedLaw::rounded).toArray());
        }
        Term histogram = histogram();
        if (name == null ? IntStream.range(0, atoms.length).anyMatch(i -> atoms[i]) : name.equals("empirical")) {
            return histogram;
        }
        LawFitter fitter = fitter(Marginals.CATALOGUE.build(histogram), execution);
        if (name != null) {
            return fitter.named(name)
                    .orElseThrow(() -> BadInputException.in(
                            "law",
                            Words.quote(name) + " does not suit values from " + Decimals.exact(values[0]) + " to "
                                    + Decimals.exact(values[values.length - 1]) + ". Choose another law, or auto."))
                    .term();
        }
        return fitter.ranked(execution).stream()
                .filter(law -> law.distance() < CLOSE / Math.sqrt(count))
                .map(FittedLaw::term)
                .filter(suits)
                .findFirst()
                .orElse(histogram);
    }

    private LawFitter fitter(Marginal histogram, Execution execution) {
        Volume sample = Volume.zeros(new Shape(QUANTILES, 1, 1), execution);
        for (int i = 0; i < QUANTILES; i++) {
            sample.plane(0)[i] = (float)
                    Math.max(values[0], Math.min(values[values.length - 1], histogram.quantile((i + 0.5) / QUANTILES)));
        }
        Observations all = new Observations(sample, QUANTILES, histogram.mean(), histogram.variance(), List.of());
        return new LawFitter(new SortedValues(all, execution), all.mean(), all.sd(), count);
    }

    /** A broken line through the middle of each value's step, or up the whole step of an atom. It goes on a little past each end. */
    private Term histogram() {
        List<double[]> knots = new ArrayList<>();
        int last = values.length - 1;
        int span = Math.min(5, last);
        if (!atoms[0]) {
            double start = values[0] - (values[span] - values[0]) / span;
            knots.add(new double[] {values[0] >= 0 ? Math.max(start, values[0] / 2) : start, 0});
        }
        double below = 0;
        for (int i = 0; i <= last; below += masses[i++]) {
            if (atoms[i]) {
                knots.add(new double[] {values[i], below});
                knots.add(new double[] {values[i], i == last ? 1 : below + masses[i]});
            } else if (i % (1 + last / MOST_KNOTS) == 0 || Math.min(i, last - i) < MOST_KNOTS / 10) {
                knots.add(new double[] {values[i], below + masses[i] / 2});
            }
        }
        if (!atoms[last]) {
            knots.add(new double[] {values[last] + (values[last] - values[last - span]) / span, 1});
        }
        return Term.of("cdf")
                .with("values", knots.stream().mapToDouble(knot -> knot[0]).toArray())
                .with(
                        "probabilities",
                        knots.stream().mapToDouble(knot -> rounded(knot[1])).toArray());
    }

    private static double rounded(double probability) {
        return Math.rint(probability * 1e8) / 1e8;
    }
}
