package org.fieldsmith.estimation.marginal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.BadInputException;

/**
 * Maximises the likelihood of the values grouped into narrow classes. Grouping costs almost no precision, takes the same
 * time for any image, and treats rounded grey levels as the intervals that they are.
 */
public final class LawFitter {
    private static final int CLASSES = 96;

    /** Each open class at the ends holds about this many values. */
    private static final double IN_TAIL = 2;

    /** The probability of a class that a law rules out, which must be finite for the search to find its way back. */
    private static final double RULED_OUT = 1e-30;

    private static final double IMPOSSIBLE = 1e3;
    private static final int MOST_STEPS = 400;
    private static final int KNOTS = 41;

    private final SortedValues values;
    private final double effectiveCount;
    private final List<LawCandidate> candidates;
    /** The ends of the classes, each between two values, and the share of the values below each. */
    private final double[] edges;

    private final double[] below;

    public LawFitter(SortedValues values, double mean, double sd, double effectiveCount) {
        this.values = values;
        this.effectiveCount = Math.max(effectiveCount, 8);
        candidates = LawCandidate.suiting(values, mean, sd);
        double tail = Math.max(1e-5, IN_TAIL / values.count());
        long[] ranks = Arrays.stream(SortedValues.probabilities(CLASSES, tail))
                .map(probability -> values.value((long) (probability * values.count())))
                .map(value -> value == values.max() ? Math.nextDown(value) : value)
                .mapToLong(values::countAtMost)
                .distinct()
                .toArray();
        // A heap of values at an end, such as clipped zeros, gets a closed class: a law that goes on past it is wrong.
        long[] all = Stream.of(
                        LongStream.of(0)
                                .filter(end -> ranks[0] > 2 * tail * values.count()
                                        && values.value(ranks[0] - 1) == values.min()),
                        Arrays.stream(ranks),
                        LongStream.of(values.count())
                                .filter(end -> end - ranks[ranks.length - 1] > 2 * tail * end
                                        && values.value(ranks[ranks.length - 1]) == values.max()))
                .flatMapToLong(part -> part)
                .toArray();
        edges = Arrays.stream(all)
                .mapToDouble(rank -> rank == 0
                        ? values.min() - (values.value(ranks[0]) - values.min()) / 2
                        : rank == values.count()
                                ? values.max() + (values.max() - values.value(ranks[ranks.length - 1] - 1)) / 2
                                : (values.value(rank - 1) + values.value(rank)) / 2)
                .toArray();
        below = Arrays.stream(all)
                .mapToDouble(rank -> (double) rank / values.count())
                .toArray();
    }

    /** The names of the laws that can be fitted. */
    public static List<String> names() {
        return LawCandidate.NAMES;
    }

    /** Every law that suits the values, the best first. A few labels suit no continuous law. */
    public List<FittedLaw> ranked(Execution execution) {
        execution.report("Fitting laws", 0);
        boolean labels = values.levels(MeasuredImage.MOST_LABELS).length > 0;
        Map<Integer, FittedLaw> fitted = new ConcurrentSkipListMap<>();
        execution.forEach(candidates.size(), () -> index -> {
            LawCandidate candidate = candidates.get(index);
            if (!labels || (candidate.name().equals("poisson") && edges.length > 4)) {
                fit(candidate).ifPresent(law -> fitted.put(index, law));
            }
        });
        return fitted.values().stream()
                .sorted(Comparator.comparingDouble(FittedLaw::score))
                .toList();
    }

    /** Nothing if the law does not suit the values. */
    public Optional<FittedLaw> named(String name) {
        return candidates.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .flatMap(this::fit);
    }

    /** The histogram itself, short enough to read: each level if there are few, else a broken line through the CDF. */
    public FittedLaw empirical() {
        double[] levels = values.levels(KNOTS);
        if (levels.length > 0) {
            return rated(
                    "empirical",
                    levels.length - 1,
                    Term.of("discrete")
                            .with(
                                    "values",
                                    Arrays.stream(levels)
                                            .map(LawCandidate::shortest)
                                            .toArray())
                            .with(
                                    "weights",
                                    Arrays.stream(levels)
                                            .map(level -> (double) (values.countAtMost(level)
                                                    - values.countAtMost(Math.nextDown(level))))
                                            .toArray()));
        }
        double[] all = DoubleStream.concat(
                        DoubleStream.of(
                                0,
                                values.cdf(values.min()) - 1e-6 - 1.0 / values.count(),
                                values.cdf(Math.nextDown(values.max())) + 1e-6 + 1.0 / values.count(),
                                1),
                        Arrays.stream(SortedValues.probabilities(2 * KNOTS - 1, Math.max(1e-5, 1.0 / values.count()))))
                .map(probability -> Math.max(0, Math.min(1, Math.rint(probability * 1e6) / 1e6)))
                .sorted()
                .distinct()
                .toArray();
        // Within a heap of equal values, only its two ends are needed.
        double[] probabilities = IntStream.range(0, all.length)
                .filter(i -> i == 0 || i == all.length - 1 || values.quantile(all[i - 1]) < values.quantile(all[i + 1]))
                .mapToDouble(i -> all[i])
                .toArray();
        return rated(
                "empirical",
                KNOTS,
                Term.of("cdf")
                        .with(
                                "values",
                                Arrays.stream(probabilities)
                                        .map(values::quantile)
                                        .map(LawCandidate::shortest)
                                        .toArray())
                        .with("probabilities", probabilities));
    }

    private Optional<FittedLaw> fit(LawCandidate candidate) {
        List<LawCandidate.Parameter> parameters = candidate.parameters();
        int count = parameters.size();
        MultivariateFunction misfit =
                offsets -> Arrays.stream(offsets).anyMatch(offset -> Math.abs(offset) > LawCandidate.Parameter.FARTHEST)
                        ? IMPOSSIBLE
                        : divergence(candidate
                                .builder()
                                .apply(IntStream.range(0, count)
                                        .mapToDouble(i -> parameters.get(i).at(offsets[i]))
                                        .toArray()));
        // A simplex can collapse early, so the search starts again where it ended.
        double[] best = count == 0 ? new double[0] : search(misfit, search(misfit, new double[count], 0.3), 0.05);
        Term term = candidate
                .builder()
                .apply(IntStream.range(0, count)
                        .mapToDouble(i -> parameters.get(i).rounded(best[i]))
                        .toArray());
        return divergence(term) < IMPOSSIBLE
                ? Optional.of(rated(candidate.name(), candidate.counted(), term))
                : Optional.empty();
    }

    private static double[] search(MultivariateFunction misfit, double[] start, double step) {
        return new SimplexOptimizer(new SimpleValueChecker(1e-7, 1e-10, MOST_STEPS))
                .optimize(
                        new ObjectiveFunction(misfit),
                        new InitialGuess(start),
                        new NelderMeadSimplex(start.length, step),
                        GoalType.MINIMIZE,
                        MaxEval.unlimited())
                .getPoint();
    }

    private FittedLaw rated(String name, int parameters, Term term) {
        Marginal law = Marginals.CATALOGUE.build(term);
        double divergence = divergence(term);
        double distance = IntStream.range(0, edges.length)
                .mapToDouble(i -> Math.abs(law.cdf(edges[i]) - below[i]))
                .max()
                .orElseThrow();
        return new FittedLaw(
                name,
                term,
                divergence,
                distance,
                2 * effectiveCount * divergence + parameters * Math.log(effectiveCount));
    }

    private double divergence(Term term) {
        Marginal law;
        try {
            law = Marginals.CATALOGUE.build(term);
        } catch (BadInputException outOfRange) {
            return IMPOSSIBLE;
        }
        double sum = 0;
        double lawBefore = 0;
        for (int i = 0; i <= edges.length; i++) {
            double lawBelow = i < edges.length ? law.cdf(edges[i]) : 1;
            double probability = i > 0 && lawBefore > 1 - 1e-9
                    ? law.survival(edges[i - 1]) - (i < edges.length ? law.survival(edges[i]) : 0)
                    : lawBelow - lawBefore;
            double share = (i < edges.length ? below[i] : 1) - (i > 0 ? below[i - 1] : 0);
            sum += share == 0 ? 0 : share * Math.log(share / Math.max(RULED_OUT, probability));
            lawBefore = lawBelow;
        }
        return Double.isFinite(sum) ? sum : IMPOSSIBLE;
    }
}
