package org.fieldsmith.synthesis.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.joint.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The real kernels by which independent white noises are convolved and added to give the latent fields, as their Hartley
 * transforms. Entry (a, c) takes noise c to field a. Any filter gives a non-negative spectral matrix at every frequency.
 */
final class Filter {
    private static final double NEGLIGIBLE_SHARE = 1e-9;

    private final int size;
    private final Domain domain;
    private final Shape shape;
    private final boolean independent;
    private final @Nullable Volume[] entries;
    private final Execution execution;

    /** All zero. That of independent fields has only a diagonal. */
    Filter(int size, Domain domain, boolean independent, Execution execution) {
        this.domain = domain;
        this.size = size;
        shape = domain.shape();
        this.independent = independent;
        this.execution = execution;
        entries = Opposites.matrix(size, shape, (a, c) -> !independent || a.equals(c), execution);
    }

    int size() {
        return size;
    }

    Domain domain() {
        return domain;
    }

    @Nullable
    Volume entry(int field, int noise) {
        return entries[field * size + noise];
    }

    Filter blank() {
        return new Filter(size, domain, independent, execution);
    }

    /** Volumes for a matrix function of the lag that this filter can give. */
    @Nullable
    Volume[] blankLags() {
        return Opposites.matrix(size, shape, (a, b) -> independent ? a.equals(b) : a <= b, execution);
    }

    /** Becomes the root of the spectrum of these correlations, with what is negative in it clipped. Overwrites them. */
    void fit(@Nullable Volume[] lags) {
        Opposites.existing(lags).forEach(volume -> domain.transform(volume, execution));
        Opposites.sum(domain, execution, () -> {
            HermitianRoot root = new HermitianRoot(size);
            double[] hartley = new double[size * size];
            double[] re = hartley.clone();
            double[] im = hartley.clone();
            return pair -> {
                pair.read(lags, size, hartley);
                for (int entry = 0; entry < re.length; entry++) {
                    re[entry] = (hartley[entry] + hartley[entry % size * size + entry / size]) / 2;
                    im[entry] = hartley[entry] - re[entry];
                }
                root.apply(re, im);
                for (int entry = 0; entry < re.length; entry++) {
                    pair.set(entries[entry], re[entry] - im[entry], re[entry] + im[entry]);
                }
                return 0;
            };
        });
    }

    /** Fills the volumes with the fields' covariances, E[G_a(x) G_b(x + h)]. */
    void covariancesInto(@Nullable Volume[] lags) {
        Opposites.sum(domain, execution, () -> {
            double[] here = new double[size * size];
            double[] opposite = here.clone();
            double[] hartley = here.clone();
            return pair -> {
                read(pair, here, opposite);
                for (int a = 0; a < size; a++) {
                    for (int b = 0; b < size; b++) {
                        double sum = 0;
                        for (int i = a * size, j = b * size; i < (a + 1) * size; i++, j++) {
                            sum += here[i] * (here[j] - opposite[j]) + opposite[i] * (here[j] + opposite[j]);
                        }
                        hartley[a * size + b] = sum / 2;
                    }
                }
                pair.write(lags, size, hartley);
                return 0;
            };
        });
        Opposites.existing(lags).forEach(volume -> domain.transform(volume, execution));
    }

    /** From a function's derivatives in the {@link #covariancesInto covariances}, which are overwritten, to those in this filter. */
    void pullBack(@Nullable Volume[] derivatives, Filter gradient) {
        Opposites.existing(derivatives).forEach(volume -> domain.transform(volume, execution));
        Opposites.sum(domain, execution, () -> {
            double[] here = new double[size * size];
            double[] opposite = here.clone();
            double[] weights = here.clone();
            return pair -> {
                read(pair, here, opposite);
                pair.read(derivatives, size, weights);
                for (int a = 0; a < size; a++) {
                    weights[a * size + a] *= 2;
                }
                for (int a = 0; a < size; a++) {
                    for (int c = 0; c < size; c++) {
                        double atHere = 0;
                        double atOpposite = 0;
                        for (int b = 0; b < size; b++) {
                            double sum = here[b * size + c] + opposite[b * size + c];
                            double difference = here[b * size + c] - opposite[b * size + c];
                            atHere += weights[a * size + b] * difference + weights[b * size + a] * sum;
                            atOpposite += weights[a * size + b] * sum - weights[b * size + a] * difference;
                        }
                        pair.set(gradient.entries[a * size + c], atHere / 2, atOpposite / 2);
                    }
                }
                return 0;
            };
        });
    }

    /** The sum over all frequencies of this times the other's transpose. With itself, that is the covariance at lag 0. */
    RealMatrix times(Filter other) {
        RealMatrix product = new Array2DRowRealMatrix(size, size);
        int[] copies = domain.copiesAlongX();
        for (int triple = 0; triple < size * size * size; triple++) {
            int a = triple / (size * size);
            int b = triple / size % size;
            Volume first = entry(a, triple % size);
            Volume second = other.entry(b, triple % size);
            if (first != null && second != null) {
                product.addToEntry(a, b, execution.sumRows(shape.rows(), shape.nx(), () -> row -> {
                    float[] one = first.plane(shape.planeOf(row));
                    float[] two = second.plane(shape.planeOf(row));
                    double sum = 0;
                    for (int x = 0, start = shape.startOf(row); x < shape.nx(); x++) {
                        sum += (float) copies[x] * one[start + x] * two[start + x];
                    }
                    return sum * domain.copiesOfRow(row);
                }));
            }
        }
        return product;
    }

    /** Becomes the matrix times itself, plus the second matrix times the other filter. */
    void mix(RealMatrix own, RealMatrix ofOther, Filter other) {
        execution.forEachRow(shape.rows(), shape.nx(), () -> {
            float[][] sums = new float[size][shape.nx()];
            return row -> {
                for (int c = 0; c < size; c++) {
                    for (int a = 0; a < size; a++) {
                        Arrays.fill(sums[a], 0);
                        for (int b = 0; b < size; b++) {
                            addRow(sums[a], own.getEntry(a, b), entry(b, c), row);
                            addRow(sums[a], ofOther.getEntry(a, b), other.entry(b, c), row);
                        }
                    }
                    for (int a = 0; a < size; a++) {
                        Volume result = entry(a, c);
                        if (result != null) {
                            System.arraycopy(
                                    sums[a], 0, result.plane(shape.planeOf(row)), shape.startOf(row), shape.nx());
                        }
                    }
                }
            };
        });
    }

    /** Makes the fields standard and independent at lag 0, as the transform needs them. */
    void whiten() {
        mix(
                Matrices.function(times(this), variance -> 1 / Math.sqrt(variance)),
                new Array2DRowRealMatrix(size, size),
                this);
    }

    /** The same kernels, padded with zeros to a longer period. This filter is overwritten. */
    Filter onPeriod(Shape period) {
        Filter longer = new Filter(size, domain.on(period), independent, execution);
        for (int entry = 0; entry < entries.length; entry++) {
            Volume kernel = entries[entry];
            Volume padded = longer.entries[entry];
            if (kernel != null && padded != null) {
                domain.transform(kernel, execution);
                Resampling.copyBySignedIndex(kernel, domain, padded, longer.domain, execution);
                longer.domain.transform(padded, execution);
                double scale = 1.0 / domain.period().points();
                padded.replaceAll(execution, value -> value * scale);
            }
        }
        return longer;
    }

    /** The fields that this filter makes. Parts with next to none of a field's variance are left out. */
    GaussianFields toFields() {
        List<GaussianFields.Part> parts = new ArrayList<>();
        for (int entry = 0; entry < entries.length; entry++) {
            Volume values = entries[entry];
            for (int parity = 0; values != null && parity < (domain.folded() ? 1 : 2); parity++) {
                Amplitudes part = new Amplitudes(values, domain, parity == 1, execution);
                if (part.sumOfSquares() > NEGLIGIBLE_SHARE) {
                    parts.add(new GaussianFields.Part(entry / size, entry % size, parity == 1, part));
                }
            }
        }
        return new GaussianFields(domain.period(), size, parts);
    }

    /** Copies all entries, end to end, to the array or from it. */
    void copy(float[] flat, boolean toArray) {
        int at = 0;
        for (Volume volume : Opposites.existing(entries).toList()) {
            for (int z = 0; z < shape.nz(); z++, at += shape.planeSize()) {
                System.arraycopy(
                        toArray ? volume.plane(z) : flat,
                        toArray ? 0 : at,
                        toArray ? flat : volume.plane(z),
                        toArray ? at : 0,
                        shape.planeSize());
            }
        }
    }

    /** For each frequency, how many of the period's it stands for. */
    float[] copies() {
        float[] copies = new float[Math.toIntExact(shape.points())];
        for (int i = 0; i < copies.length; i++) {
            copies[i] = (float) (domain.copies(0, i % shape.nx()) * domain.copiesOfRow(i / shape.nx()));
        }
        return copies;
    }

    long unknowns() {
        return Opposites.existing(entries).count() * shape.points();
    }

    private void addRow(float[] sum, double factor, @Nullable Volume volume, int row) {
        if (volume != null && factor != 0) {
            float[] plane = volume.plane(shape.planeOf(row));
            float scale = (float) factor;
            for (int x = 0, start = shape.startOf(row); x < sum.length; x++) {
                sum[x] += scale * plane[start + x];
            }
        }
    }

    private void read(Opposites pair, double[] here, double[] opposite) {
        for (int entry = 0; entry < entries.length; entry++) {
            here[entry] = pair.here(entries[entry]);
            opposite[entry] = pair.opposite(entries[entry]);
        }
    }
}
