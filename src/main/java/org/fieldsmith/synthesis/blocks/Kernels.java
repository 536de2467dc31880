package org.fieldsmith.synthesis.blocks;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.joint.Matrices;

/**
 * The kernels, cut to a box, by which white noises are convolved and added to give the latent fields. They are all that one machine
 * need send to another, beside the model. Immutable.
 */
public final class Kernels implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int count;
    private final int[] reach;

    /** By field, then noise; over the box, with x fastest. */
    private final float[][] values;

    /** Cuts whole kernels, which lie on a period, and makes the fields standard and independent at lag 0 again. */
    Kernels(List<Volume> whole, int count, Shape halo) {
        this.count = count;
        reach = IntStream.range(0, 3).map(halo::size).toArray();
        values = whitened(whole.stream().map(this::cut).toArray(float[][]::new));
    }

    /** The number of fields, and of noises. */
    public int count() {
        return count;
    }

    /** How many pixels they reach from their centre. */
    public Shape halo() {
        return Shape.of(axis -> reach[axis]);
    }

    /** One kernel on a period, from its slices {@code firstZ} to {@code lastZ}. A period of one plane takes a single slice. */
    Volume on(Shape period, int field, int noise, int firstZ, int lastZ, Execution execution) {
        Volume volume = Volume.zeros(period, execution);
        float[] kernel = values[field * count + noise];
        int at = (firstZ + reach[2]) * box().planeSize();
        for (int z = firstZ; z <= lastZ; z++) {
            for (int y = -reach[1]; y <= reach[1]; y++, at += box().nx()) {
                int row = period.rowAt(y, z);
                float[] plane = volume.plane(period.planeOf(row));
                System.arraycopy(kernel, at, plane, period.startOf(row) + period.nx() - reach[0], reach[0]);
                System.arraycopy(kernel, at + reach[0], plane, period.startOf(row), reach[0] + 1);
            }
        }
        return volume;
    }

    /** Whether the noise adds to the field at all. */
    boolean joins(int field, int noise) {
        float[] kernel = values[field * count + noise];
        return dot(kernel, kernel) > 0;
    }

    private Shape box() {
        return Shape.of(axis -> 2 * reach[axis] + 1);
    }

    private float[] cut(Volume kernel) {
        float[] inside = new float[(int) box().points()];
        int at = 0;
        for (int z = -reach[2]; z <= reach[2]; z++) {
            for (int y = -reach[1]; y <= reach[1]; y++) {
                for (int x = -reach[0]; x <= reach[0]; x++) {
                    inside[at++] = kernel.at(x, y, z);
                }
            }
        }
        return inside;
    }

    private float[][] whitened(float[][] cut) {
        RealMatrix covariance = new Array2DRowRealMatrix(count, count);
        for (int entry = 0; entry < cut.length; entry++) {
            for (int other = 0; other < count; other++) {
                covariance.addToEntry(entry / count, other, dot(cut[entry], cut[other * count + entry % count]));
            }
        }
        RealMatrix mixing = Matrices.function(covariance, variance -> 1 / Math.sqrt(variance));
        float[][] mixed = new float[cut.length][cut[0].length];
        for (int entry = 0; entry < cut.length; entry++) {
            for (int other = 0; other < count; other++) {
                float weight = (float) mixing.getEntry(entry / count, other);
                float[] source = cut[other * count + entry % count];
                for (int i = 0; i < source.length; i++) {
                    mixed[entry][i] += weight * source[i];
                }
            }
        }
        return mixed;
    }

    static double dot(float[] first, float[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += (double) first[i] * second[i];
        }
        return sum;
    }
}
