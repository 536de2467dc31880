package org.fieldsmith.estimation;

import java.util.ArrayList;
import java.util.List;
import org.fieldsmith.estimation.lag.LagFunction;
import org.fieldsmith.estimation.lag.LaggedSums;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/**
 * A sample correlation of an image, without wrap-around, and divided at each lag by the number of pairs that count. A lag with too few counts as 0.
 *
 * @param pairs that number, as a share of the pixels
 */
record Autocorrelation(LagTable values, LagTable pairs) {

    /** The correlation of each feature at a point with each at that point plus the lag: (0,0), (0,1)... (1,1), (1,2)... */
    static List<Autocorrelation> of(List<Feature> features, long count, Shape reach, Execution execution) {
        Volume first = features.get(0).values();
        int size = features.size();
        int tables = size * (size + 1) / 2;
        String stage = "Measuring the correlation";
        LaggedSums sums = new LaggedSums(
                first.shape(),
                reach,
                size == 1 ? 1 : size + 1,
                8 + 4 * tables,
                execution.withProgress((ignored, fraction) -> {}));
        LagTable pairs = table(sums.pairs(first, first, count == first.shape().points(), (double) count), true);
        List<Volume> spectra = new ArrayList<>();
        for (Feature feature : features) {
            execution.report(stage, (double) spectra.size() / (size + tables));
            spectra.add(sums.transformOf(feature.values(), feature::standardised));
        }
        List<Autocorrelation> all = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            execution.report(stage, (double) (size + all.size()) / (size + tables));
            // A spectrum's own product overwrites it, so that comes after its cross products.
            int own = all.size();
            for (int j = i + 1; j < size; j++) {
                all.add(perPair(
                        table(sums.correlateKeeping(spectra.get(i), spectra.get(j), (double) count), false), pairs));
            }
            all.add(own, perPair(table(sums.correlate(spectra.get(i), spectra.get(i), (double) count), true), pairs));
        }
        return all;
    }

    boolean isObserved(int axis, int lag) {
        return pairs.along(axis, lag) >= LagFunction.FEWEST_PAIRS;
    }

    /** An even function is made exactly so, which rounding leaves it only nearly. */
    private static LagTable table(Volume centred, boolean even) {
        Shape reach = Shape.of(axis -> centred.shape().size(axis) / 2);
        LagTable.Function at = (x, y, z) ->
                centred.plane(reach.nz() + z)[(reach.ny() + y) * centred.shape().nx() + reach.nx() + x];
        return new LagTable(reach, even ? (x, y, z) -> (at.at(x, y, z) + at.at(-x, -y, -z)) / 2 : at);
    }

    private static Autocorrelation perPair(LagTable products, LagTable pairs) {
        return new Autocorrelation(
                new LagTable(
                        pairs.reach(),
                        (x, y, z) -> pairs.at(x, y, z) < LagFunction.FEWEST_PAIRS
                                ? 0
                                : Math.max(-1, Math.min(1, products.at(x, y, z) / pairs.at(x, y, z)))),
                pairs);
    }
}
