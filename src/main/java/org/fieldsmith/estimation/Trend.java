package org.fieldsmith.estimation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/** Least-squares polynomials of degree up to 2 through the finite values of an image, from one pass over its pieces. */
final class Trend {
    private static final int POWERS = 5;

    /** The exponents of one term. */
    private record Monomial(int x, int y, int z) {}

    private final Shape shape;

    /** A value near the mean, which is taken off all others so that their sums lose no digits. */
    private double pivot = Double.NaN;
    /** Sums of x^i y^j z^k over the pixels that count, and of that times the value less the pivot. */
    private final double[][][] positionSums = new double[POWERS][POWERS][POWERS];

    private final double[][][] valueSums = new double[POWERS][POWERS][POWERS];

    Trend(Shape shape) {
        this.shape = shape;
    }

    /** Takes in the values of a box. */
    void add(Region box, Volume values, Execution execution) {
        if (Double.isNaN(pivot)) {
            Tally tally = Tally.of(values, execution);
            pivot = tally.count() > 0 ? tally.mean() : Double.NaN;
        }
        double[] xs = xs(box);
        double[][] ofRows = new double[box.shape().rows()][];
        values.forEachRow(execution, (row, plane, start) -> ofRows[row] = sumRow(xs, plane, start));
        for (int row = 0; row < ofRows.length; row++) {
            double y = y(box, row);
            double z = z(box, row);
            double yPower = 1;
            for (int j = 0; j < POWERS; j++, yPower *= y) {
                double across = yPower;
                for (int k = 0; j + k < POWERS; k++, across *= z) {
                    for (int i = 0; i + j + k < POWERS; i++) {
                        positionSums[i][j][k] += across * ofRows[row][i];
                        valueSums[i][j][k] += i < 3 ? across * ofRows[row][POWERS + i] : 0;
                    }
                }
            }
        }
    }

    /** The sum of squares that the polynomial of that degree takes off the values. */
    double explained(int degree) {
        List<Monomial> terms = terms(degree);
        return coefficients(terms).dotProduct(projections(terms));
    }

    /** From the values of a box. The image keeps its mean. */
    void subtractFrom(Region box, Volume values, int degree, Execution execution) {
        List<Monomial> terms = terms(degree);
        RealVector coefficients = coefficients(terms);
        double[] xs = xs(box);
        values.forEachRow(execution, (row, plane, start) -> {
            double[] inX = {-valueSums[0][0][0] / positionSums[0][0][0], 0, 0};
            for (int t = 0; t < terms.size(); t++) {
                inX[terms.get(t).x()] += coefficients.getEntry(t)
                        * Math.pow(y(box, row), terms.get(t).y())
                        * Math.pow(z(box, row), terms.get(t).z());
            }
            for (int i = 0; i < box.shape().nx(); i++) {
                double x = xs[i];
                plane[start + i] = (float) (plane[start + i] - (inX[0] + x * (inX[1] + x * inX[2])));
            }
        });
    }

    private double[] sumRow(double[] xs, float[] plane, int start) {
        // Locals stay in registers, which makes this three times as fast as adding into an array.
        double count = 0;
        double sumX = 0;
        double sumX2 = 0;
        double sumX3 = 0;
        double sumX4 = 0;
        double sum = 0;
        double sumByX = 0;
        double sumByX2 = 0;
        for (int i = 0; i < xs.length; i++) {
            double value = plane[start + i] - pivot;
            if (!Double.isNaN(value)) {
                double x = xs[i];
                double square = x * x;
                count += 1;
                sumX += x;
                sumX2 += square;
                sumX3 += square * x;
                sumX4 += square * square;
                sum += value;
                sumByX += value * x;
                sumByX2 += value * square;
            }
        }
        return new double[] {count, sumX, sumX2, sumX3, sumX4, sum, sumByX, sumByX2};
    }

    private double[] xs(Region box) {
        return LongStream.range(box.x(), box.end(0))
                .mapToDouble(x -> coordinate(x, shape.nx()))
                .toArray();
    }

    private double y(Region box, int row) {
        return coordinate(box.y() + row % box.shape().ny(), shape.ny());
    }

    private double z(Region box, int row) {
        return coordinate(box.z() + box.shape().planeOf(row), shape.nz());
    }

    /** From -1 to 1 across the image, which keeps the normal equations well conditioned. */
    private static double coordinate(long index, int size) {
        return (2.0 * index + 1 - size) / size;
    }

    private static List<Monomial> terms(int degree) {
        return IntStream.range(0, 27)
                .mapToObj(code -> new Monomial(code % 3, code / 3 % 3, code / 9))
                .filter(term -> term.x() + term.y() + term.z() <= degree)
                .toList();
    }

    private RealVector projections(List<Monomial> terms) {
        return new ArrayRealVector(terms.stream()
                .mapToDouble(term -> valueSums[term.x()][term.y()][term.z()])
                .toArray());
    }

    /** By singular values, since terms in an absent axis, or on a mask that is a line, cannot be told apart. */
    private RealVector coefficients(List<Monomial> terms) {
        double[][] normal = terms.stream()
                .map(a -> terms.stream()
                        .mapToDouble(b -> positionSums[a.x() + b.x()][a.y() + b.y()][a.z() + b.z()])
                        .toArray())
                .toArray(double[][]::new);
        return new SingularValueDecomposition(new Array2DRowRealMatrix(normal))
                .getSolver()
                .solve(projections(terms));
    }
}
