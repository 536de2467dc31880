package org.fieldsmith.estimation.gaps;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.estimation.points.PointFit;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.EmpiricalLaws;
import org.fieldsmith.marginal.joint.EmpiricalJointLaw;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.RandomStream;

/** Known pixels that seldom touch. Each lag then has few pairs, so a measured correlation is noise, and one is fitted instead. */
final class ScatteredPixels {
    /** An axis is measurable if this share of the known pixels have a known neighbour along it. */
    private static final double CONNECTED = 0.2;

    /** A fit takes about so many pixels from all over the image, and as many from its middle, which hold the short lags. */
    private static final int SAMPLE = 1500;

    private static final int FEWEST = 10;

    private ScatteredPixels() {}

    /** Separate slices of a stack are not scattered, as each is an image. */
    static boolean areScattered(Gaps gaps, Execution execution) {
        Volume values = gaps.channels().get(0);
        Shape shape = values.shape();
        double known = (double) (shape.points() - gaps.count());
        long connected = IntStream.range(0, 3)
                .filter(axis -> shape.size(axis) > 1 && pairs(values, axis, execution) >= CONNECTED * known)
                .count();
        return connected < Math.min(2, shape.dimensions());
    }

    private static double pairs(Volume values, int axis, Execution execution) {
        Shape shape = values.shape();
        return execution.sumRows(shape.rows(), shape.nx(), () -> row -> {
            if ((axis == 1 && row % shape.ny() == 0) || (axis == 2 && shape.planeOf(row) == 0)) {
                return 0;
            }
            int before = axis == 0 ? row : axis == 1 ? row - 1 : row - shape.ny();
            float[] own = values.plane(shape.planeOf(row));
            float[] other = values.plane(shape.planeOf(before));
            int shift = axis == 0 ? 1 : 0;
            int count = 0;
            for (int x = shift, here = shape.startOf(row), there = shape.startOf(before) - shift; x < shape.nx(); x++) {
                count += Float.isNaN(own[here + x]) || Float.isNaN(other[there + x]) ? 0 : 1;
            }
            return count;
        });
    }

    /** The histogram of all the known values, and a latent correlation that is fitted to a sample of the channels' sum. */
    static FieldModel model(Gaps gaps, List<Volume> channels, Consumer<String> warnings, Execution execution) {
        long known = gaps.grid().shape().points() - gaps.count();
        if (known < FEWEST) {
            throw BadInputException.in(
                    "input",
                    gaps.image().name() + " has " + known + " known pixels, too few for a model. Give at least "
                            + FEWEST + ", or a marginal and a correlation.");
        }
        Points points = sample(gaps, channels, (double) SAMPLE / (double) known);
        Term marginal = BadInputException.blaming(
                "input",
                () -> channels.size() == 1
                        ? EmpiricalLaws.of(channels.get(0), execution)
                        : EmpiricalJointLaw.of(channels));
        PointFit fit = fit(points, execution);
        warnings.accept("Few known pixels are neighbours, so the latent correlation is fitted to them as to points: "
                + fit.model().dependenceTerm() + ". Finer texture than their spacing is a guess.");
        return FieldModel.of(marginal, Correlations.CATALOGUE, fit.model().dependenceTerm())
                .withLatent(true)
                .withDefaultGrid(gaps.grid());
    }

    private static PointFit fit(Points points, Execution execution) {
        try {
            return PointFit.of(points, FitOptions.BEST, OptionalDouble.of(0), execution);
        } catch (BadInputException e) {
            throw BadInputException.in("input", "Its known pixels are taken as points. " + e.getMessage());
        }
    }

    private static Points sample(Gaps gaps, List<Volume> channels, double share) {
        Grid grid = gaps.grid();
        Shape shape = grid.shape();

        double side = Math.pow(share, 1.0 / Math.max(1, shape.dimensions()));
        RandomStream random = new RandomStream(SAMPLE);
        List<Points.Point> points = new ArrayList<>();
        for (int row = 0; row < shape.rows(); row++) {
            int y = row % shape.ny();
            int z = shape.planeOf(row);
            for (int x = 0; x < shape.nx(); x++) {
                double value = 0;
                for (Volume channel : channels) {
                    value += channel.plane(z)[y * shape.nx() + x];
                }
                boolean central = isCentral(x, shape.nx(), side)
                        && isCentral(y, shape.ny(), side)
                        && isCentral(z, shape.nz(), side);
                if (!Double.isNaN(value) && (central || random.uniform() < share)) {
                    Spacing step = grid.spacing();
                    points.add(
                            new Points.Point(x * step.x(), y * step.y(), z * step.z(), value, 0, points.size() + 1L));
                }
            }
        }
        return new Points(points, grid.rank(), gaps.image().name(), "known pixel");
    }

    private static boolean isCentral(int position, int size, double side) {
        return Math.abs(2.0 * position + 1 - size) <= side * size;
    }
}
