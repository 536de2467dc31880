package org.fieldsmith.fourier;

import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/**
 * Copies rows of a volume to lanes and back: lane l is row {@code rows[first + l]}. Four rows go at a time, so that
 * each visit to a lane array moves four values.
 */
final class Transposition {
    /** This many points are copied for all lanes before the next, so that each cache line of a long line is fetched once. */
    private static final int RUN = 512;

    private Transposition() {}

    static void rowsToLanes(Volume volume, int[] rows, int first, int count, float[][] lanes) {
        copy(volume, rows, first, count, lanes, true);
    }

    static void lanesToRows(Volume volume, int[] rows, int first, int count, float[][] lanes) {
        copy(volume, rows, first, count, lanes, false);
    }

    /** Lanes {@code from} to {@code to} become rows of a plane, of which the first is at the start. */
    static void lanesToPlane(float[][] lanes, int from, int to, float[] plane, int start, int stride, int nx) {
        int rest = to - (to - from) % 4;
        for (int x = 0; x < nx; x += RUN) {
            for (int lane = from; lane < rest; lane += 4) {
                scatterFour(plane, start + (lane - from) * stride, stride, lanes, lane, x, Math.min(nx, x + RUN));
            }
        }
        for (int lane = rest; lane < to; lane++) {
            for (int x = 0, at = start + (lane - from) * stride; x < nx; x++) {
                plane[at + x] = lanes[x][lane];
            }
        }
    }

    /** The first lanes become arrays of their own, from the given one on, which take the points from {@code x0} on. */
    static void lanesToLanes(float[][] lanes, int count, float[][] rows, int first, int x0, int nx) {
        int lane = 0;
        for (; lane + 3 < count; lane += 4) {
            spreadFour(lanes, lane, rows, first + lane, x0, nx);
        }
        for (; lane < count; lane++) {
            for (int x = 0; x < nx; x++) {
                rows[first + lane][x] = lanes[x0 + x][lane];
            }
        }
    }

    private static void spreadFour(float[][] lanes, int lane, float[][] rows, int row, int x0, int nx) {
        float[] first = rows[row];
        float[] second = rows[row + 1];
        float[] third = rows[row + 2];
        float[] fourth = rows[row + 3];
        for (int x = 0; x < nx; x++) {
            float[] point = lanes[x0 + x];
            first[x] = point[lane];
            second[x] = point[lane + 1];
            third[x] = point[lane + 2];
            fourth[x] = point[lane + 3];
        }
    }

    static void copy(Volume volume, int[] rows, int first, int count, float[][] lanes, boolean intoLanes) {
        Shape shape = volume.shape();
        int nx = shape.nx();
        int lane = 0;
        while (lane < count) {
            int row = rows[first + lane];
            float[] plane = volume.plane(shape.planeOf(row));
            int start = shape.startOf(row);
            int step = lane + 3 < count ? stepOfFour(shape, rows, first + lane) : 0;
            if (step != 0 && intoLanes) {
                gatherFour(plane, start, step * nx, lanes, lane, nx);
            } else if (step != 0) {
                scatterFour(plane, start, step * nx, lanes, lane, 0, nx);
            } else if (intoLanes) {
                for (int x = 0; x < nx; x++) {
                    lanes[x][lane] = plane[start + x];
                }
            } else {
                for (int x = 0; x < nx; x++) {
                    plane[start + x] = lanes[x][lane];
                }
            }
            lane += step != 0 ? 4 : 1;
        }
    }

    /** 1 or -1 if four rows follow each other up or down one plane, else 0. */
    private static int stepOfFour(Shape shape, int[] rows, int index) {
        int step = rows[index + 1] - rows[index];
        boolean regular = Math.abs(step) == 1
                && rows[index + 2] == rows[index] + 2 * step
                && rows[index + 3] == rows[index] + 3 * step
                && shape.planeOf(rows[index + 3]) == shape.planeOf(rows[index]);
        return regular ? step : 0;
    }

    private static void gatherFour(float[] plane, int start, int stride, float[][] lanes, int lane, int nx) {
        int second = start + stride;
        int third = second + stride;
        int fourth = third + stride;
        for (int x = 0; x < nx; x++) {
            float[] point = lanes[x];
            point[lane] = plane[start + x];
            point[lane + 1] = plane[second + x];
            point[lane + 2] = plane[third + x];
            point[lane + 3] = plane[fourth + x];
        }
    }

    private static void scatterFour(float[] plane, int start, int stride, float[][] lanes, int lane, int from, int to) {
        int second = start + stride;
        int third = second + stride;
        int fourth = third + stride;
        for (int x = from; x < to; x++) {
            float[] point = lanes[x];
            plane[start + x] = point[lane];
            plane[second + x] = point[lane + 1];
            plane[third + x] = point[lane + 2];
            plane[fourth + x] = point[lane + 3];
        }
    }
}
