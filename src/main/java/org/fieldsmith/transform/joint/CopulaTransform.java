package org.fieldsmith.transform.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.joint.Copula;
import org.fieldsmith.marginal.joint.Generator;
import org.fieldsmith.transform.CorrelationMap;
import org.fieldsmith.transform.RankTransform;
import org.fieldsmith.transform.Transform;

/** The Rosenblatt transform of a copula to normal scores, and then each channel's own scalar transform. */
final class CopulaTransform implements JointTransform {
    private final Copula.Kind kind;
    private final List<Marginal> marginals;
    private final List<Transform> transforms;
    private final RealMatrix parameters;
    private final List<Boolean> reflected;
    private final RowMap scores;

    /** The parameters are a correlation matrix; or for an Archimedean family, alpha in every entry off the diagonal. */
    CopulaTransform(
            Copula.Kind kind, List<Marginal> marginals, RealMatrix parameters, double df, List<Boolean> reflected) {
        this.kind = kind;
        this.marginals = marginals;
        this.parameters = parameters;
        this.reflected = reflected;
        transforms = marginals.stream().map(Transform::of).toList();
        scores = scores(kind, parameters, df, reflected);
    }

    /** From independent normal variables to normal variables with the copula. */
    static RowMap scores(Copula.Kind kind, RealMatrix parameters, double df, List<Boolean> reflected) {
        int channels = parameters.getRowDimension();
        double alpha = parameters.getEntry(0, 1);
        RowMap plain;
        if (kind == Copula.Kind.GAUSSIAN) {
            RealMatrix lower = lower(parameters);
            plain = (rows, count) -> Lanes.mix(rows, lower, count);
        } else if (kind == Copula.Kind.STUDENT) {
            plain = new StudentScores(lower(parameters), df);
        } else {
            plain = Math.abs(kind.tau(alpha)) < 1e-4
                    ? UNCHANGED
                    : new ArchimedeanScores(Generator.of(kind, Math.abs(alpha)), channels);
        }
        // Frank's copula at -alpha is its mirror image in one channel. Mirroring the input too keeps each channel
        // rising.
        int[] mirrored = IntStream.range(0, channels)
                .filter(i -> reflected.get(i) ^ (kind == Copula.Kind.FRANK && alpha < 0 && i == 1))
                .toArray();
        RowMap mirror = (rows, count) -> Arrays.stream(mirrored).forEach(i -> Lanes.scale(rows[i], -1, 0, count));
        return (rows, count) -> {
            mirror.apply(rows, count);
            plain.apply(rows, count);
            mirror.apply(rows, count);
        };
    }

    static RealMatrix lower(RealMatrix correlations) {
        return new CholeskyDecomposition(correlations, 1e-9, 1e-9).getL();
    }

    @Override
    public int latents() {
        return marginals.size();
    }

    @Override
    public int channels() {
        return marginals.size();
    }

    @Override
    public boolean hasJumps() {
        return marginals.stream().anyMatch(DiscreteLaw.class::isInstance);
    }

    @Override
    public void apply(float[][] rows, int count) {
        scores.apply(rows, count);
        for (int channel = 0; channel < channels(); channel++) {
            transforms.get(channel).apply(rows[channel], count, rows[channels()]);
        }
    }

    @Override
    public JointMap map() {
        if (kind != Copula.Kind.GAUSSIAN) {
            return JointTransform.super.map();
        }
        int channels = channels();
        List<CorrelationMap> pairs = new ArrayList<>();
        for (int i = 0; i < channels; i++) {
            for (int j = 0; j < channels; j++) {
                pairs.add(
                        j < i
                                ? pairs.get(j * channels + i)
                                : i == j
                                        ? CorrelationMap.of(transforms.get(i))
                                        : CorrelationMap.between(
                                                transforms.get(i).staircase(),
                                                transforms.get(j).staircase()));
            }
        }
        RealMatrix signs = new DiagonalMatrix(
                reflected.stream().mapToDouble(mirrored -> mirrored ? -1 : 1).toArray());
        return new RidgeMap(signs.multiply(lower(parameters)).multiply(signs), pairs);
    }

    @Override
    public Ranking ranking() {
        return new Ranking(
                scores,
                (fields, execution) -> IntStream.range(0, channels())
                        .forEach(i ->
                                new RankTransform(marginals.get(i), transforms.get(i)).apply(fields.get(i), execution)),
                UNCHANGED);
    }
}
