package org.fieldsmith.synthesis.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.CorrelationMap;

/**
 * The squared relative error of the output's correlation, as a function of the latent amplitudes. Any amplitudes give
 * a valid correlation, so the search needs no constraint. The value takes one transform, and the gradient another.
 */
final class Misfit implements Lbfgs.Objective {
    /** With this, Berea sandstone keeps its interface area to within 1%. */
    private static final double NEAREST_WEIGHT = 1000;

    private final Domain domain;
    private final Shape shape;
    private final CorrelationMap map;
    private final Execution execution;
    private final float[] wanted;
    private final float[] weights;
    /** How many lags each stored one stands for, along x. */
    private final int[] copies;

    private final double norm;
    private final Volume work;

    /** The domain spans {@code span} pixels along each axis, and so may be coarser than they are. */
    Misfit(Domain domain, Shape span, Embedding embedding, Target target, CorrelationMap map, Execution execution) {
        this.domain = domain;
        shape = domain.shape();
        this.map = map;
        this.execution = execution.withProgress((stage, fraction) -> {});
        wanted = target.on(domain).tabulate(domain, execution).flatten();
        weights = weights(domain, span, embedding, target.isMeasured())
                .tabulate(domain, execution)
                .flatten();
        copies = domain.copiesAlongX();
        norm = IntStream.range(0, wanted.length)
                .mapToDouble(i -> (double) weights[i]
                        * wanted[i]
                        * wanted[i]
                        * copies[i % shape.nx()]
                        * domain.copiesOfRow(i / shape.nx()))
                .sum();
        work = Volume.zeros(shape, execution);
    }

    /** How much each lag counts: not at all if the field has no such pair of pixels. */
    static EvenFunction weights(Domain domain, Shape span, Embedding embedding, boolean measured) {
        Shape shape = domain.period();
        return EvenFunction.of(domain, shape, (x, y, z) -> {
            boolean counts = embedding.hasLag(0, (double) x * span.nx() / shape.nx())
                    && embedding.hasLag(1, (double) y * span.ny() / shape.ny())
                    && embedding.hasLag(2, (double) z * span.nz() / shape.nz());
            return !counts ? 0 : measured ? emphasis(x, y, z, shape.dimensions()) : 1;
        });
    }

    /**
     * Far lags outnumber the few near ones that fix an interface's area and a texture's sharpness. This gives every
     * distance about the same say, and the nearest more.
     */
    private static double emphasis(int x, int y, int z, int dimensions) {
        double squared = Math.max(1, (double) x * x + (double) y * y + (double) z * z);
        return 1 + NEAREST_WEIGHT / Math.pow(squared, dimensions / 2.0);
    }

    @Override
    public double evaluate(float[] amplitudes, float[] gradient) {
        int nx = shape.nx();
        work.forEachRow(execution, (row, plane, start) -> {
            for (int x = 0; x < nx; x++) {
                plane[start + x] = amplitudes[row * nx + x] * amplitudes[row * nx + x];
            }
        });
        domain.transform(work, execution);
        float variance = work.at(0, 0, 0);
        double[] stretch = new double[shape.rows()];
        double error = execution.sumRows(shape.rows(), nx, () -> {
            float[] outputs = new float[nx];
            float[] slopes = new float[nx];
            return row -> compare(row, variance, outputs, slopes, stretch);
        });
        // Scaling all amplitudes changes nothing, as lag 0 divides the rest. That is lag 0's part in the gradient.
        work.set(0, 0, 0, (float) -Arrays.stream(stretch).sum());
        domain.transform(work, execution);
        float scale = (float) (2 / (variance * norm));
        work.forEachRow(execution, (row, plane, start) -> {
            // Adding the mirror image keeps the amplitudes exactly even, whatever the rounding.
            float[] mirror = work.plane(shape.planeOf(domain.mirrorRow(row)));
            int mirrorStart = shape.startOf(domain.mirrorRow(row));
            float ofRow = scale * (float) domain.copiesOfRow(row);
            for (int x = 0; x < nx; x++) {
                gradient[row * nx + x] = ofRow
                        * (float) copies[x]
                        * amplitudes[row * nx + x]
                        * (plane[start + x] + mirror[mirrorStart + (domain.folded() ? x : Shape.mirror(x, nx))]);
            }
        });
        return error / norm;
    }

    /** Returns a row's squared error, and replaces its covariances by half the error's derivative in them. */
    private double compare(int row, float variance, float[] outputs, float[] slopes, double[] stretch) {
        float[] plane = work.plane(shape.planeOf(row));
        int start = shape.startOf(row);
        int nx = shape.nx();
        System.arraycopy(plane, start, outputs, 0, nx);
        for (int x = 0; x < nx; x++) {
            outputs[x] /= variance;
        }
        map.outputs(outputs, slopes, nx);
        double error = 0;
        double radial = 0;
        for (int x = row == 0 ? 1 : 0; x < nx; x++) {
            float miss = outputs[x] - wanted[row * nx + x];
            float weighted = weights[row * nx + x] * miss;
            float derivative = weighted * slopes[x];
            error += (float) copies[x] * weighted * miss;
            radial += (float) copies[x] * derivative * plane[start + x];
            plane[start + x] = derivative;
        }
        stretch[row] = radial / variance * domain.copiesOfRow(row);
        return error * domain.copiesOfRow(row);
    }
}
