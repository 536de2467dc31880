package org.fieldsmith.estimation.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.estimation.fit.LagObservation;
import org.fieldsmith.grid.Execution;

/** Half the mean squared difference of normal scores, in classes of distance and direction. */
final class Variogram {
    /** Classes widen with distance, so that a short correlation is resolved too. */
    private static final int CLASSES = 20;

    /** Each coordinate of a direction is -1, 0 or 1, and opposite directions are one. */
    private static final int DIRECTIONS = 14;

    private static final double SECTOR = Math.tan(Math.PI / 8);

    /** Beyond this many points, more pairs add time and no precision. */
    private static final int MOST_POINTS = 6000;

    /** Sums over the pairs of one class. */
    private static final class Sums {
        final double[] lag = new double[3];
        double distance;
        double semivariance;
        double weight;
        long pairs;
    }

    private final double cutoff;
    private final double[] stretches;
    private final Sums[][] sums = new Sums[CLASSES][DIRECTIONS];

    /**
     * The points must be in a random order. Their coordinates have been multiplied by the stretches, and so have the distances
     * between them. Pairs count up to a third of the diagonal, or among few points up to two thirds.
     */
    Variogram(double[][] axes, double[] stretches, double[] scores, double[] weights, Execution execution) {
        this.stretches = stretches;
        double diagonal = MathArrays.safeNorm(Arrays.stream(axes)
                .mapToDouble(axis -> StatUtils.max(axis) - StatUtils.min(axis))
                .toArray());
        cutoff = diagonal * (scores.length < 40 ? 2 : 1) / 3;
        Arrays.stream(sums).forEach(ring -> Arrays.setAll(ring, direction -> new Sums()));
        int count = Math.min(MOST_POINTS, scores.length);
        double[] lag = new double[3];
        for (int i = 0; i < count; i++) {
            if (i % 256 == 0) {
                execution.report("Pairing points", Math.pow((double) i / count, 2));
            }
            for (int j = 0; j < i; j++) {
                for (int axis = 0; axis < 3; axis++) {
                    lag[axis] = axes[axis][i] - axes[axis][j];
                }
                add(lag, scores[i] - scores[j], weights[i] * weights[j]);
            }
        }
    }

    private void add(double[] lag, double difference, double weight) {
        double distance = Math.sqrt(lag[0] * lag[0] + lag[1] * lag[1] + lag[2] * lag[2]);
        if (distance == 0 || distance >= cutoff) {
            return;
        }
        double least = SECTOR * Math.max(Math.abs(lag[0]), Math.max(Math.abs(lag[1]), Math.abs(lag[2])));
        int direction = 0;
        for (double part : lag) {
            direction = 3 * direction + (part > least ? 1 : part < -least ? -1 : 0);
        }
        Sums own = sums[Math.min(CLASSES - 1, (int) (CLASSES * Math.sqrt(distance / cutoff)))][Math.abs(direction)];
        for (int axis = 0; axis < 3; axis++) {
            own.lag[axis] += weight * Integer.signum(direction) * lag[axis];
        }
        own.distance += weight * distance;
        own.semivariance += weight * difference * difference / 2;
        own.weight += weight;
        own.pairs++;
    }

    /** Each class at its mean direction and distance. Short lags weigh most, as they do in kriging. */
    List<LagObservation> observations(DoubleUnaryOperator correlationOf) {
        return Arrays.stream(sums)
                .flatMap(Arrays::stream)
                .filter(own -> own.pairs > 0)
                .map(own -> {
                    double distance = own.distance / own.weight;
                    double[] lag = lag(own);
                    // The fit weighs a class by one over its own semivariance, which a few pairs can put near 0 by
                    // chance.
                    double trust = own.pairs / (own.pairs + 10.0);
                    return new LagObservation(
                            lag[0],
                            lag[1],
                            lag[2],
                            correlationOf.applyAsDouble(own.semivariance / own.weight),
                            trust * own.pairs / Math.pow(distance / cutoff + 0.05, 2));
                })
                .toList();
    }

    /** Over all directions, beside a model's semivariance averaged over the same pairs. */
    List<PointFit.Lag> rings(DoubleUnaryOperator correlationOf, Correlation model) {
        List<PointFit.Lag> rings = new ArrayList<>();
        for (Sums[] ring : sums) {
            Sums all = new Sums();
            double fitted = 0;
            for (Sums own : Arrays.stream(ring).filter(each -> each.pairs > 0).toList()) {
                double[] lag = lag(own);
                fitted += own.weight * (1 - model.at(lag[0], lag[1], lag[2]));
                all.distance += own.distance;
                all.semivariance += own.semivariance;
                all.weight += own.weight;
                all.pairs += own.pairs;
            }
            if (all.pairs > 0) {
                rings.add(new PointFit.Lag(
                        all.distance / all.weight,
                        1 - correlationOf.applyAsDouble(all.semivariance / all.weight),
                        fitted / all.weight,
                        all.pairs));
            }
        }
        return rings;
    }

    private double[] lag(Sums own) {
        return MathArrays.ebeDivide(
                MathArrays.scale(own.distance / own.weight / MathArrays.safeNorm(own.lag), own.lag), stretches);
    }
}
