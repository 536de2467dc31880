package org.fieldsmith.estimation.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.conditioning.Evidence;
import org.fieldsmith.conditioning.InverseFactor;
import org.fieldsmith.conditioning.Neighbourhoods;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.conditioning.ScalarInverse;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.transform.CorrelationMap;
import org.fieldsmith.transform.Transform;

/** The points in a fixed random order, with their normal scores under a marginal. Tied values get the mean of their interval. */
final class NormalScores {
    /** Enough for the likelihood and the validation to be as good as exact. */
    private static final int NEIGHBOURS = 30;

    private static final double JITTER = 1e-5;

    /** Points in a layer that is this many times as wide as it is thick are taken to lie in strata, as along boreholes. */
    private static final double FLAT = 4;

    /** Errors are never taken to explain more of the variance than this. */
    private static final double MOST_NOISE = 0.8;

    private final List<Points.Point> points;
    private final double[][] axes;

    /** Factors on the coordinates, under which near points are alike. */
    private final double[] stretches;

    private final double[] scores;
    private final double[] weights;
    private final Marginal marginal;

    /** What the ties do to the latent correlation, and the variance that they leave. */
    private final CorrelationMap tying;

    private final double variance;

    /** The mean variance of the measurements' errors, in scores. */
    private final double noise;

    /** A marginal that was fitted to the values holds their errors too. */
    NormalScores(Points all, double[] allWeights, Marginal marginal, boolean fitted) {
        this.marginal = marginal;
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, all.size()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        points = order.stream().map(all.all()::get).toList();
        weights = order.stream().mapToDouble(i -> allWeights[i]).toArray();
        axes = IntStream.range(0, 3)
                .mapToObj(axis ->
                        points.stream().mapToDouble(point -> point.along(axis)).toArray())
                .toArray(double[][]::new);
        double thickness = all.extent(2);
        double width = Math.max(all.extent(0), all.extent(1));
        stretches = new double[] {1, 1, thickness > 0 && width > FLAT * thickness ? width / thickness : 1};
        ScalarInverse inverse = new ScalarInverse(marginal);
        List<Evidence> evidence = all.all().stream()
                .map(point -> inverse.exact(point.error() > 0 ? inverse.clamp(point.value()) : point.value())
                        .orElseThrow(() -> all.outside(point, inverse.support())))
                .toList();
        List<Evidence> ordered = order.stream().map(evidence::get).toList();
        scores = ordered.stream().mapToDouble(Evidence::score).toArray();
        boolean tied =
                5 * ordered.stream().filter(each -> each.high() > each.low()).count() > scores.length
                        && StatUtils.min(scores) < StatUtils.max(scores);
        Optional<Marginal> ofScores = Optional.of(
                        Term.of("discrete").with("values", scores).with("weights", weights))
                .filter(term -> tied)
                .map(Marginals.CATALOGUE::build);
        tying = ofScores.map(law -> CorrelationMap.of(Transform.of(law))).orElse(CorrelationMap.IDENTITY);
        noise = Math.min(
                MOST_NOISE, points.stream().mapToDouble(this::noise).average().orElseThrow());
        variance = ofScores.map(Marginal::variance).orElse(1.0) * (fitted ? 1 - noise : 1);
    }

    Variogram variogram(Execution execution) {
        return new Variogram(stretched(scores.length), stretches, scores, weights, execution);
    }

    /** The latent correlation at which scores have that semivariance. */
    double latentCorrelation(double semivariance) {
        double correlation = 1 - Math.max(0, semivariance - noise) / variance;
        return tying.isIdentity() ? correlation : tying.latent(Math.max(tying.lowerBound(), correlation));
    }

    /** Of the first so many points. */
    Neighbourhoods neighbourhoods(int count, Execution execution) {
        return Neighbourhoods.nearest(stretched(count), NEIGHBOURS, execution);
    }

    /** Of the scores that have a neighbourhood, as a Gaussian vector. */
    double logLikelihood(Correlation latent, Neighbourhoods neighbourhoods, Execution execution) {
        return factor(latent, neighbourhoods, execution).logLikelihood(scores);
    }

    /** Each point as the others predict it, in the order of the rows. One factor gives all predictions (Dubrule's formula). */
    Validation leaveOneOut(Correlation latent, Execution execution) {
        InverseFactor factor = factor(latent, neighbourhoods(scores.length, execution), execution);
        double[] slopes = factor.solve(scores);
        double[] precisions = factor.precisions();
        double bound = SpecialFunctions.normalQuantile(0.95);
        Transform transform = Transform.of(marginal);
        return new Validation(IntStream.range(0, scores.length)
                .mapToObj(i -> {
                    double mean = scores[i] - slopes[i] / precisions[i];
                    // What tying takes from the scores' variance is still there in the latent field.
                    double deviation = Math.sqrt(1 / precisions[i] + Math.max(0, 1 - variance - noise));
                    float[] values = {
                        (float) mean, (float) (mean - bound * deviation), (float) (mean + bound * deviation)
                    };
                    transform.apply(values, 0, values.length);
                    return new Validation.Prediction(
                            points.get(i).row(),
                            (float) points.get(i).value(),
                            values[0],
                            values[1],
                            values[2],
                            slopes[i] / Math.sqrt(precisions[i]));
                })
                .sorted(Comparator.comparingLong(Validation.Prediction::row))
                .toList());
    }

    private double[][] stretched(int count) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> MathArrays.scale(stretches[axis], Arrays.copyOf(axes[axis], count)))
                .toArray(double[][]::new);
    }

    private double noise(Points.Point point) {
        return point.error() == 0 ? 0 : point.error() * point.error() / marginal.variance();
    }

    private InverseFactor factor(Correlation latent, Neighbourhoods neighbourhoods, Execution execution) {
        return InverseFactor.sparse(
                neighbourhoods,
                (i, j) -> {
                    double correlation =
                            latent.at(axes[0][i] - axes[0][j], axes[1][i] - axes[1][j], axes[2][i] - axes[2][j]);
                    return variance * (tying.isIdentity() ? correlation : tying.output(correlation))
                            + (i == j ? JITTER + noise(points.get(i)) : 0);
                },
                execution);
    }
}
