package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Sorted;
import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.support.Words;
import org.fieldsmith.transform.Transform;

/** The inverse of the quantile map. A value that has a probability of its own gives an interval. */
public final class ScalarInverse implements InverseMap {
    /** No Gaussian value beyond this has any probability in double precision. */
    private static final double EDGE = 37;

    /** The very end of a bounded law has an infinite score, and gets this one. */
    private static final double AT_END = 4;

    private static final int MOST_LABELS = Phases.MOST_PHASES;

    /** A measurement's likelihood is integrated over this many of its deviations each way, at this many points. */
    private static final double SPAN = 8;

    private static final int NODES = 512;

    private final Marginal law;
    private final double[] levels;
    private final boolean wholeLevels;
    private final double least;
    private final double greatest;

    public ScalarInverse(Marginal law) {
        this.law = law;
        levels = law instanceof DiscreteLaw discrete ? discrete.values() : new double[0];
        wholeLevels = Arrays.stream(levels).allMatch(level -> level == Math.rint(level));
        double[] curve = IntStream.rangeClosed(-32, 32)
                .mapToDouble(i -> law.fromGaussian(i / 8.0))
                .toArray();
        if (IntStream.range(1, curve.length).anyMatch(i -> curve[i] < curve[i - 1])) {
            throw BadInputException.in(
                    "marginal",
                    "Its map from the Gaussian field does not rise throughout, so a value does not tell the latent one. Choose another law.");
        }
        least = Math.min(law.fromGaussian(-EDGE), curve[0]);
        greatest = Math.max(law.fromGaussian(EDGE), curve[curve.length - 1]);
    }

    @Override
    public List<Evidence> evidence(double[] value) {
        return exact(value[0]).map(List::of).orElse(List.of());
    }

    /** Nothing if the law never takes the value. Values are compared as the floats that pixels are. */
    public Optional<Evidence> exact(double given) {
        if ((float) given < (float) least || (float) given > (float) greatest) {
            return Optional.empty();
        }
        OptionalDouble level = level(given);
        // A histogram of greys may lack a level by chance, and one of floats lacks nearly all.
        if (levels.length > 0 && level.isEmpty() && (hasLabels() || (wholeLevels && given != Math.rint(given)))) {
            return Optional.empty();
        }
        double value = level.orElse(given);
        double low = score(Math.nextDown(value));
        double high = score(value);
        if (high == Double.NEGATIVE_INFINITY || low == Double.POSITIVE_INFINITY) {
            return Optional.of(Evidence.near(Math.copySign(AT_END, low), 0));
        }
        return Optional.of(
                SpecialFunctions.normalMass(low, high) < 1e-12 && Double.isInfinite(high - low)
                        ? Evidence.near(Math.copySign(AT_END, low + high), 0)
                        : Evidence.between(Math.min(low, high), high));
    }

    /**
     * For a measurement with a Gaussian error: the latent value and noise that leave a standard Gaussian variable with the
     * same mean and variance as the measurement does. That is exact for a normal marginal.
     */
    Optional<Evidence> measured(double value, double error, Transform transform) {
        double low = Math.max(-SPAN, score(value - SPAN * error));
        double high = Math.min(SPAN, score(value + SPAN * error));
        if (!(high - low > 1e-3)) {
            return exact(value)
                    .map(sharp -> sharp.isInterval()
                            ? sharp
                            : Evidence.near(
                                    sharp.low(), Math.pow(Math.max(0, Math.min(1e-3, high - low)) / (2 * SPAN), 2)));
        }
        double step = (high - low) / NODES;
        float[] values = new float[NODES];
        for (int i = 0; i < NODES; i++) {
            values[i] = (float) (low + (i + 0.5) * step);
        }
        transform.apply(values, 0, NODES);
        double mass = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < NODES; i++) {
            double offset = (i + 0.5) * step;
            double weight = Math.exp(-(Math.pow(low + offset, 2) + Math.pow((values[i] - value) / error, 2)) / 2);
            mass += weight;
            first += weight * offset;
            second += weight * offset * offset;
        }
        if (mass == 0) {
            return exact(value);
        }
        double variance = Math.max(1e-12, Math.min(1 - 1e-4, second / mass - Math.pow(first / mass, 2)));
        return Optional.of(Evidence.near((low + first / mass) / (1 - variance), variance / (1 - variance)));
    }

    @Override
    public String support() {
        if (hasLabels()) {
            return "only "
                    + Words.either(
                            Arrays.stream(levels).mapToObj(Decimals::exact).toList());
        }
        return (levels.length > 0 && wholeLevels ? "whole numbers" : "values") + " from "
                + Decimals.significant(least, 6) + " to " + Decimals.significant(greatest, 6);
    }

    @Override
    public double clamp(double value) {
        return hasLabels()
                ? value
                : Math.max(least, Math.min(greatest, levels.length > 0 && wholeLevels ? Math.rint(value) : value));
    }

    private OptionalDouble level(double given) {
        int next = Sorted.countBelow(levels, given);
        for (int i = Math.min(next, levels.length - 1); i >= Math.max(0, next - 1); i--) {
            if ((float) levels[i] == (float) given) {
                return OptionalDouble.of(levels[i]);
            }
        }
        return OptionalDouble.empty();
    }

    private boolean hasLabels() {
        return levels.length > 0 && levels.length <= MOST_LABELS;
    }

    private double score(double value) {
        return SpecialFunctions.normalScore(law.cdf(value), law.survival(value));
    }
}
