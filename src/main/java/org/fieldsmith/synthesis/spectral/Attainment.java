package org.fieldsmith.synthesis.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.CorrelationMap;

/**
 * How near the fields of a plan come to the target, computed from the very amplitudes that they are sampled with.
 *
 * @param error relative L2 error of the output's correlation, over all lags of the field
 * @param unwrappedError the same, without the little that opposite faces of an open field share
 * @param maxError the largest difference at any lag
 * @param lowestTarget the least correlation that was asked for
 * @param axes the curves along each axis that has more than one pixel
 */
public record Attainment(double error, double unwrappedError, double maxError, double lowestTarget, List<Curve> axes) {
    /** Correlations at the lags 0, 1, 2... along an axis. */
    public record Curve(int axis, List<Double> target, List<Double> attainable, List<Double> latent) {}

    /** Totals of one row. */
    private record Tally(double signal, double near, double wrapped, double worst, double lowest) {
        static final Tally NONE = new Tally(0, 0, 0, 0, 0);

        /** The counts along x are those of a single row, of the shortest lags and of all. */
        static Tally of(double[] asked, float[] attained, int[] near, int nearRows, int[] all, int allRows) {
            double signal = 0;
            double nearMiss = 0;
            double wrapped = 0;
            double worst = 0;
            double lowest = 0;
            for (int x = 0; x < asked.length; x++) {
                // A step marginal's map magnifies a latent correlation that was rounded past 1.
                double output = attained[x] > 1 ? 1 : attained[x];
                int nearLags = nearRows * near[x];
                int farLags = allRows * all[x] - nearLags;
                if (nearLags > 0) {
                    double miss = Math.abs(output - asked[x]);
                    signal += nearLags * asked[x] * asked[x];
                    nearMiss += nearLags * miss * miss;
                    worst = miss > worst ? miss : worst;
                    lowest = asked[x] < lowest ? asked[x] : lowest;
                }
                // Lags past half the period are past the target's reach, where it counts as 0.
                if (farLags > 0) {
                    double echo = Math.abs(output);
                    wrapped += farLags * echo * echo;
                    worst = echo > worst ? echo : worst;
                }
            }
            return new Tally(signal, nearMiss, wrapped, worst, lowest);
        }
    }

    /** The volume holds the latent correlation on a domain of the embedding's period. */
    static Attainment of(
            Volume latent, Domain domain, Embedding embedding, Target target, CorrelationMap map, Execution execution) {
        Shape stored = latent.shape();
        EvenFunction wanted = target.on(domain);
        int[][] near = lagCounts(embedding, false);
        int[][] all = lagCounts(embedding, true);
        int[] rows = domain.leadingRows();
        int[] copies = domain.copiesAlongX();
        for (int x = 0; x < copies.length; x++) {
            near[0][x] *= copies[x];
            all[0][x] *= copies[x];
        }
        Tally[] tallies = new Tally[rows.length];
        Arrays.fill(tallies, Tally.NONE);
        execution.forEachRow(rows.length, stored.nx(), () -> {
            double[] asked = new double[stored.nx()];
            float[] attained = new float[stored.nx()];
            float[] slopes = new float[stored.nx()];
            return index -> {
                int row = rows[index];
                int twice = domain.mirrorRow(row) == row ? domain.copiesOfRow(row) : 2;
                int nearRows = twice * near[1][row % stored.ny()] * near[2][stored.planeOf(row)];
                int allRows = twice * all[1][row % stored.ny()] * all[2][stored.planeOf(row)];
                if (allRows == 0) {
                    return;
                }
                wanted.fill(row, asked);
                float[] plane = latent.plane(stored.planeOf(row));
                int start = stored.startOf(row);
                // Lag 0 is exact by construction, but a step marginal's map would magnify its rounding.
                plane[start] = row == 0 ? 1 : plane[start];
                System.arraycopy(plane, start, attained, 0, attained.length);
                map.outputs(attained, slopes, attained.length);
                tallies[index] = Tally.of(asked, attained, near[0], nearRows, all[0], allRows);
            };
        });
        double signal = Arrays.stream(tallies).mapToDouble(Tally::signal).sum();
        double nearMiss = Arrays.stream(tallies).mapToDouble(Tally::near).sum();
        double wrapped = Arrays.stream(tallies).mapToDouble(Tally::wrapped).sum();
        return new Attainment(
                Math.sqrt((nearMiss + wrapped) / signal),
                Math.sqrt(nearMiss / signal),
                Arrays.stream(tallies).mapToDouble(Tally::worst).max().orElseThrow(),
                Arrays.stream(tallies).mapToDouble(Tally::lowest).min().orElseThrow(),
                curves(latent, domain, embedding, target, map));
    }

    /** How many of the field's lags fall on each index of the period: the shortest, and on request the next too. */
    static int[][] lagCounts(Embedding embedding, boolean withWrapped) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> lagCounts(embedding, axis, withWrapped))
                .toArray(int[][]::new);
    }

    /** Curves run somewhat past the target's reach, as far as the field has lags. */
    static int lastLagShown(Embedding embedding, Shape reach, int axis) {
        Shape field = embedding.grid().shape();
        int longest = IntStream.range(0, 3)
                .filter(each -> field.size(each) > 1)
                .map(reach::size)
                .max()
                .orElse(0);
        return Math.min(
                Math.max(12, (int) (1.5 * longest)),
                Math.min(field.size(axis) - 1, embedding.period().size(axis) / 2));
    }

    private static int[] lagCounts(Embedding embedding, int axis, boolean withWrapped) {
        int size = embedding.period().size(axis);
        return IntStream.range(0, size)
                .map(i -> {
                    int shortest = Math.abs(Shape.signed(i, size));
                    boolean wraps = withWrapped
                            && !embedding.grid().isPeriodic()
                            && i > 0
                            && embedding.hasLag(axis, size - shortest);
                    return (embedding.hasLag(axis, shortest) ? 1 : 0) + (wraps ? 1 : 0);
                })
                .toArray();
    }

    private static List<Curve> curves(
            Volume latent, Domain domain, Embedding embedding, Target target, CorrelationMap map) {
        Shape reach = target.reach(0.02);
        List<Curve> curves = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int[] unit = new int[3];
            unit[axis] = 1;
            int last = lastLagShown(embedding, reach, axis);
            List<Double> gaussian = along(last, lag -> domain.at(latent, lag * unit[0], lag * unit[1], lag * unit[2]));
            if (last > 0) {
                curves.add(new Curve(
                        axis,
                        along(last, lag -> target.at(lag * unit[0], lag * unit[1], lag * unit[2])),
                        gaussian.stream().map(map::output).toList(),
                        gaussian));
            }
        }
        return List.copyOf(curves);
    }

    private static List<Double> along(int last, IntToDoubleFunction correlation) {
        return IntStream.rangeClosed(0, last).mapToDouble(correlation).boxed().toList();
    }
}
