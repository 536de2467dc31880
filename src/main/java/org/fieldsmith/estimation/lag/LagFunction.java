package org.fieldsmith.estimation.lag;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.Direction;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;

/** The mean of something over the pairs of pixels at each lag, from -reach to reach along each axis. */
public final class LagFunction {
    /** A lag with fewer pairs than this share of the pixels was not really observed. */
    public static final double FEWEST_PAIRS = 0.005;

    /** The nearest neighbours get a ring of their own, out to this many pixels, so that a nugget stays sharp. */
    private static final double FIRST_RING = 1.2;

    private static final int MOST_RINGS = 1 << 16;

    /** Hears of one lag, in pixels. */
    @FunctionalInterface
    interface Visitor {
        void visit(int x, int y, int z, double value, double pairs);
    }

    private final Shape reach;
    private final Spacing spacing;
    /** Both have lag 0 at their centre. */
    private final Volume sums;

    private final Volume pairs;

    LagFunction(Volume sums, Volume pairs, Spacing spacing) {
        reach = Shape.of(axis -> sums.shape().size(axis) / 2);
        this.sums = sums;
        this.pairs = pairs;
        this.spacing = spacing;
    }

    public Shape reach() {
        return reach;
    }

    public Spacing spacing() {
        return spacing;
    }

    /** The axes that have lags. */
    public int[] axes() {
        return IntStream.range(0, 3).filter(axis -> reach.size(axis) > 0).toArray();
    }

    public List<Direction> directions() {
        return Direction.within(sums.shape());
    }

    /** The least distance between two pixels. */
    public double finestStep() {
        return Arrays.stream(axes()).mapToDouble(spacing::along).min().orElseThrow();
    }

    /** The longest lag along any axis. */
    public double longestLag() {
        return Arrays.stream(axes())
                .mapToDouble(axis -> reach.size(axis) * spacing.along(axis))
                .max()
                .orElseThrow();
    }

    /** NaN at a lag that was not observed. */
    public double at(int x, int y, int z) {
        double share = pairs(x, y, z);
        return share < FEWEST_PAIRS ? Double.NaN : read(sums, x, y, z) / share;
    }

    /** The number of pairs, as a share of the pixels. */
    public double pairs(int x, int y, int z) {
        return Math.abs(x) > reach.nx() || Math.abs(y) > reach.ny() || Math.abs(z) > reach.nz()
                ? 0
                : read(pairs, x, y, z);
    }

    /** Trilinear between the lags, which are in pixels. */
    double between(double x, double y, double z) {
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            int i = (int) Math.floor(x) + (corner & 1);
            int j = (int) Math.floor(y) + (corner >> 1 & 1);
            int k = (int) Math.floor(z) + (corner >> 2);
            double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
            sum += weight < 1e-9 ? 0 : weight * at(i, j, k);
        }
        return sum;
    }

    public Curve along(Direction direction) {
        int steps = IntStream.range(0, 3)
                .filter(axis -> direction.step(axis) != 0)
                .map(reach::size)
                .min()
                .orElseThrow();
        return Curve.stepped(
                steps + 1,
                direction.length(spacing),
                i -> at(i * direction.step(0), i * direction.step(1), i * direction.step(2)));
    }

    /** The mean over all directions, in rings a pixel wide, each placed at the mean distance of its pairs. */
    public Curve radial() {
        double step = Math.max(finestStep(), longestLag() / MOST_RINGS);
        double shortest = Arrays.stream(axes())
                .mapToDouble(axis -> reach.size(axis) * spacing.along(axis))
                .min()
                .orElseThrow();
        // Rings that leave the lags along an axis miss some directions, which only a thin slab has to put up with.
        int rings = (int) Math.round((shortest > longestLag() / 3 ? shortest : longestLag()) / step) + 2;
        double[] weights = new double[rings];
        double[] distances = new double[rings];
        double[] totals = new double[rings];
        forEach((x, y, z, value, share) -> {
            double distance = distance(x, y, z);
            long ring = distance == 0 ? 0 : distance < FIRST_RING * step ? 1 : Math.round(distance / step) + 1;
            if (ring < rings) {
                weights[(int) ring] += share;
                distances[(int) ring] += share * distance;
                totals[(int) ring] += share * value;
            }
        });
        int[] used = IntStream.range(0, rings).filter(ring -> weights[ring] > 0).toArray();
        return Curve.of(
                Arrays.stream(used)
                        .mapToDouble(ring -> distances[ring] / weights[ring])
                        .toArray(),
                Arrays.stream(used)
                        .mapToDouble(ring -> totals[ring] / weights[ring])
                        .toArray());
    }

    /** The values, with lag 0 at the centre. */
    public Volume toVolume(Execution execution) {
        Volume image = Volume.zeros(sums.shape(), execution);
        Shape shape = image.shape();
        image.forEachRow(execution, (row, plane, start) -> {
            for (int x = 0; x < shape.nx(); x++) {
                plane[start + x] =
                        (float) at(x - reach.nx(), row % shape.ny() - reach.ny(), shape.planeOf(row) - reach.nz());
            }
        });
        return image;
    }

    /** Visits the lags that were observed. */
    void forEach(Visitor visitor) {
        for (int z = -reach.nz(); z <= reach.nz(); z++) {
            for (int y = -reach.ny(); y <= reach.ny(); y++) {
                for (int x = -reach.nx(); x <= reach.nx(); x++) {
                    double share = read(pairs, x, y, z);
                    if (share >= FEWEST_PAIRS) {
                        visitor.visit(x, y, z, read(sums, x, y, z) / share, share);
                    }
                }
            }
        }
    }

    Volume sums() {
        return sums;
    }

    Volume pairCounts() {
        return pairs;
    }

    private double distance(int x, int y, int z) {
        double dx = x * spacing.x();
        double dy = y * spacing.y();
        double dz = z * spacing.z();
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    private float read(Volume table, int x, int y, int z) {
        return table.plane(z + reach.nz())[x + reach.nx() + (2 * reach.nx() + 1) * (y + reach.ny())];
    }
}
