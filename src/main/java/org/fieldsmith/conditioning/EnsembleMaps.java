package org.fieldsmith.conditioning;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.transform.Transform;

/**
 * Pixelwise statistics of a {@link PointPlan}'s realisations, which are added one by one and not kept. For one thread.
 *
 * <p>A quantile is that of the latent field, taken as Gaussian with the realisations' mean and deviation, and then mapped to
 * the marginal. Without intervals among the points the latent field is Gaussian indeed.
 */
@Api
public final class EnsembleMaps {
    @FunctionalInterface
    private interface PixelFunction {
        double at(int z, int index);
    }

    private final PointPlan plan;
    private final Shape shape;
    private final List<Double> probabilities;
    private final List<Double> thresholds;
    private final Execution execution;
    private final RunningMoments values;
    private final Optional<RunningMoments> latent;
    private final List<Volume> exceeding;
    private int count;

    /** Beside the mean and the deviation, it keeps the quantiles of these probabilities and the exceedance of these thresholds. */
    public EnsembleMaps(PointPlan plan, List<Double> probabilities, List<Double> thresholds, Execution execution) {
        this.plan = plan;
        this.probabilities = List.copyOf(probabilities);
        this.thresholds = List.copyOf(thresholds);
        this.execution = execution;
        shape = plan.grid().shape();
        for (double probability : probabilities) {
            if (!(probability > 0 && probability < 1)) {
                throw BadInputException.in(
                        "quantiles",
                        Decimals.exact(probability)
                                + " is not a probability. Give numbers between 0 and 1, as in 0.05,0.95.");
            }
        }
        if (!probabilities.isEmpty() && !(plan.model().law() instanceof Marginal)) {
            throw BadInputException.in(
                    "quantiles",
                    "The labels of phases have no order, and so no quantiles. Give thresholds between the labels instead.");
        }
        Memory.require(
                4.0 * shape.points() * (10 + probabilities.size() + 2 * thresholds.size()), "Keeping maps of " + shape);
        values = new RunningMoments(shape, execution);
        latent = probabilities.isEmpty() ? Optional.empty() : Optional.of(new RunningMoments(shape, execution));
        exceeding = thresholds.stream().map(threshold -> zeros()).toList();
    }

    /** Makes that realisation, counts it, and returns it. */
    public Img<? extends RealType<?>> add(long seed, long index) {
        return addRasters(seed, index, execution).get(0).toImg(plan.grid().size());
    }

    @Internal
    public List<Raster> addRasters(long seed, long index, Execution running) {
        List<Volume> fields = plan.latent(seed, index, running);
        count++;
        Shape start = plan.start();
        Volume field = fields.get(0);
        latent.ifPresent(moments -> forEachRow((row, number) -> {
            System.arraycopy(
                    field.plane(start.nz() + shape.planeOf(number)),
                    (start.ny() + number % shape.ny()) * field.shape().nx() + start.nx(),
                    row,
                    0,
                    row.length);
            moments.add(row, number, count);
        }));
        Raster raster = plan.finish(fields, running);
        forEachRow((row, number) -> {
            raster.type().read(raster.planes().get(shape.planeOf(number)), shape.startOf(number), row, 0, row.length);
            values.add(row, number, count);
            for (int k = 0; k < thresholds.size(); k++) {
                float[] counts = exceeding.get(k).plane(shape.planeOf(number));
                float threshold = thresholds.get(k).floatValue();
                for (int x = 0, i = shape.startOf(number); x < row.length; x++, i++) {
                    counts[i] += row[x] > threshold ? 1 : 0;
                }
            }
        });
        return List.of(raster);
    }

    public Picture mean() {
        return picture(List.of(map(values::mean)));
    }

    /** The standard deviation, with one less than the count as its divisor. */
    public Picture deviation() {
        return picture(List.of(map((z, i) -> values.deviation(z, i, count))));
    }

    /** A channel for each probability. */
    public Picture quantiles() {
        RunningMoments moments = latent.orElseThrow(
                () -> BadInputException.in("quantiles", "None were asked for. Give some, as in 0.05,0.95."));
        Transform transform = Transform.of(plan.model().marginal());
        return picture(probabilities.stream()
                .map(SpecialFunctions::normalQuantile)
                .map(score -> {
                    Raster raster = map((z, i) -> moments.mean(z, i) + score * moments.deviation(z, i, count));
                    Volume.sharing(shape, raster)
                            .forEachRow(execution, (row, plane, start) -> transform.apply(plane, start, shape.nx()));
                    plan.restore(raster);
                    return raster;
                })
                .toList());
    }

    /** A channel for each threshold: the share of the realisations that lie above it. */
    public Picture exceedances() {
        if (thresholds.isEmpty()) {
            throw BadInputException.in("thresholds", "None were asked for. Give some, as in 500,1000.");
        }
        return picture(exceeding.stream()
                .map(counts -> map((z, i) -> counts.plane(z)[i] / (double) count))
                .toList());
    }

    private Raster map(PixelFunction function) {
        if (count == 0) {
            throw new IllegalStateException("No realisation has been added.");
        }
        Volume result = zeros();
        result.forEachRow(execution, (row, plane, start) -> {
            int z = shape.planeOf(row);
            for (int i = start; i < start + shape.nx(); i++) {
                plane[i] = (float) function.at(z, i);
            }
        });
        return floats(result);
    }

    static Raster floats(Volume volume) {
        return new Raster(
                PixelType.FLOAT32,
                IntStream.range(0, volume.shape().nz())
                        .<Object>mapToObj(volume::plane)
                        .toList());
    }

    private Picture picture(List<Raster> channels) {
        return Picture.ofChannels(channels.stream()
                        .map(raster -> raster.toImg(plan.grid().size()))
                        .toList())
                .withSpacing(plan.grid().spacing());
    }

    private void forEachRow(ObjIntConsumer<float[]> action) {
        execution.forEachRow(shape.rows(), shape.nx(), () -> {
            float[] row = new float[shape.nx()];
            return number -> action.accept(row, number);
        });
    }

    private Volume zeros() {
        return Volume.zeros(shape, execution);
    }
}
