package org.fieldsmith.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;

/**
 * What one pass over a channel finds, or two if a trend is taken off.
 *
 * @param trend the polynomials through the values as they were read
 * @param warnings about a trend that is left
 */
record Census(Tally tally, Trend trend, List<String> warnings) {
    static final int FEWEST = 16;

    /** A trend is strong if it holds this share of the variance. */
    private static final double STRONG_TREND = 0.2;

    /**
     * Refuses a channel that has nothing to measure.
     *
     * @param levelling gives the pieces with the trend taken off. It is asked once, and only if one is to be
     */
    static Census of(
            MeasuredImage channel, Shape shape, Pieces read, Function<Trend, Pieces> levelling, Execution execution) {
        String name = channel.picture().name();
        Trend trend = new Trend(shape);
        FewLevels levels = new FewLevels(2);
        Tally raw = tally(
                (visitor, each) -> read.forEach(
                        visitor.andThen((box, values) -> {
                            trend.add(box, values, each);
                            levels.add(values, each);
                        }),
                        each),
                execution);
        requireTexture(raw, name + (channel.mask() == null ? "" : ", within the mask or selection,"));
        Tally left = raw;
        if (channel.detrend() != Detrend.NONE) {
            // Levelling two labels would make greys of them.
            if (levels.areFew()) {
                throw BadInputException.in(
                        "detrend", name + " has two phases, whose labels cannot be levelled. Leave detrend at none.");
            }
            left = tally(levelling.apply(trend), execution);
            if (left.squares() <= 1e-13 * (raw.squares() + 0.1 * left.count() * left.mean() * left.mean())
                    && left.squares() < 1e-3 * raw.squares()) {
                throw BadInputException.in(
                        "detrend",
                        "Nothing is left of " + name + " once its trend is removed. Give an image with texture.");
            }
        }
        return new Census(left, trend, warnings(trend, channel.detrend(), left.squares()));
    }

    private static Tally tally(Pieces pieces, Execution execution) {
        List<Tally> all = new ArrayList<>();
        pieces.forEach((box, values) -> all.add(Tally.of(values, execution)), execution);
        return all.stream().reduce(Tally.NONE, Tally::merge);
    }

    private static void requireTexture(Tally tally, String subject) {
        long count = tally.count();
        if (count < FEWEST) {
            throw BadInputException.in(
                    "input",
                    subject + (count == 0 ? " is all NaN" : " has only " + count + " usable pixels") + ". At least "
                            + FEWEST + " finite values are needed, and thousands for a good estimate.");
        }
        if (tally.isConstant()) {
            throw BadInputException.in(
                    "input",
                    subject + " is constant: every value is " + Decimals.significant(tally.mean(), 7)
                            + ". Give an image that varies.");
        }
    }

    private static List<String> warnings(Trend trend, Detrend removed, double squaresLeft) {
        double gone = trend.explained(removed.degree());
        double tilt = (trend.explained(1) - gone) / squaresLeft;
        double bow = (trend.explained(2) - gone) / squaresLeft;
        if (bow < STRONG_TREND) {
            return List.of();
        }
        boolean plane = tilt > 0.8 * bow;
        return List.of("The image has a strong trend: a " + (plane ? "plane" : "quadratic surface") + " holds "
                + Decimals.brief(100 * (plane ? tilt : bow))
                + "% of its variance, and is taken for texture. If it is not, set detrend to "
                + (plane ? "plane." : "quadratic."));
    }
}
