package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fieldsmith.grid.Execution;

/**
 * A lower triangular W such that W'W is the inverse of a covariance matrix. Row i is the error of predicting variable i from
 * earlier ones, scaled to variance 1. With all earlier ones it is exact; with the nearest few it is Vecchia's sparse
 * approximation. Immutable.
 */
public final class InverseFactor {
    /** A symmetric positive definite matrix. */
    @FunctionalInterface
    public interface Matrix {
        double at(int row, int column);
    }

    /** Rounding must not take a pivot to zero or below. */
    private static final double LEAST_PIVOT = 1e-7;

    /** Each row's own column is its last. */
    private final int[][] columns;

    private final double[][] entries;

    private InverseFactor(int size) {
        columns = new int[size][];
        entries = new double[size][];
    }

    static InverseFactor exact(int size, Matrix matrix, Execution execution) {
        InverseFactor factor = new InverseFactor(size);
        double[][] lower = triangle(size);
        cholesky(IntStream.range(0, size).toArray(), matrix, lower);
        execution.forEach(size, () -> row -> {
            factor.columns[row] = IntStream.rangeClosed(0, row).toArray();
            factor.entries[row] = inverseRow(lower, row);
        });
        return factor;
    }

    /** With a row for each neighbourhood. */
    public static InverseFactor sparse(Neighbourhoods neighbourhoods, Matrix matrix, Execution execution) {
        InverseFactor factor = new InverseFactor(neighbourhoods.size());
        int most = IntStream.range(0, neighbourhoods.size())
                .map(row -> neighbourhoods.members(row).length)
                .max()
                .orElse(1);
        execution.forEachRow(neighbourhoods.size(), most * most, () -> {
            double[][] lower = triangle(most);
            return row -> {
                factor.columns[row] = neighbourhoods.members(row);
                cholesky(factor.columns[row], matrix, lower);
                factor.entries[row] = inverseRow(lower, factor.columns[row].length - 1);
            };
        });
        return factor;
    }

    private static double[][] triangle(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(double[]::new).toArray(double[][]::new);
    }

    /** Commons Math would allocate for each of millions of small matrices, and throw at a pivot that rounding spoilt. */
    private static void cholesky(int[] chosen, Matrix matrix, double[][] lower) {
        for (int i = 0; i < chosen.length; i++) {
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                double[] other = lower[j];
                double rest = matrix.at(chosen[i], chosen[j]);
                for (int k = 0; k < j; k++) {
                    rest -= row[k] * other[k];
                }
                row[j] = j < i ? rest / other[j] : Math.sqrt(Math.max(rest, LEAST_PIVOT));
            }
        }
    }

    private static double[] inverseRow(double[][] lower, int row) {
        double[] result = new double[row + 1];
        result[row] = 1;
        for (int i = row; i >= 0; i--) {
            double[] own = lower[i];
            result[i] /= own[i];
            double factor = result[i];
            for (int k = 0; k < i; k++) {
                result[k] -= factor * own[k];
            }
        }
        return result;
    }

    int[] columns(int row) {
        return columns[row];
    }

    double[] entries(int row) {
        return entries[row];
    }

    /** One entry of W times the vector. */
    double innovation(int row, double[] vector) {
        int[] at = columns[row];
        double[] weights = entries[row];
        double sum = 0;
        for (int k = 0; k < at.length; k++) {
            sum += weights[k] * vector[at[k]];
        }
        return sum;
    }

    /** W times the vector: white noise, if the vector has the covariance. */
    public double[] whiten(double[] vector) {
        double[] white = new double[columns.length];
        Arrays.setAll(white, row -> innovation(row, vector));
        return white;
    }

    /** W'W times the vector. */
    public double[] solve(double[] vector) {
        double[] result = new double[vector.length];
        for (int row = 0; row < result.length; row++) {
            double white = innovation(row, vector);
            int[] at = columns[row];
            double[] weights = entries[row];
            for (int k = 0; k < at.length; k++) {
                result[at[k]] += weights[k] * white;
            }
        }
        return result;
    }

    /** The diagonal of W'W: one over each variable's variance, given all the others. */
    public double[] precisions() {
        double[] sums = new double[columns.length];
        for (int row = 0; row < sums.length; row++) {
            for (int k = 0; k < columns[row].length; k++) {
                sums[columns[row][k]] += entries[row][k] * entries[row][k];
            }
        }
        return sums;
    }

    /** Of a Gaussian vector with mean 0, less a constant. */
    public double logLikelihood(double[] vector) {
        return logDeterminant() - StatUtils.sumSq(whiten(vector)) / 2;
    }

    double logDeterminant() {
        return Arrays.stream(entries)
                .mapToDouble(row -> Math.log(row[row.length - 1]))
                .sum();
    }
}
