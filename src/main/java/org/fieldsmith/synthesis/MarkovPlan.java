package org.fieldsmith.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.fourier.Synthesis;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.markov.Assessment;
import org.fieldsmith.synthesis.markov.MarkovSampler;
import org.fieldsmith.synthesis.spectral.PixelCorrelation;
import org.fieldsmith.transform.CorrelationMap;
import org.fieldsmith.transform.RankTransform;
import org.fieldsmith.transform.Transform;

/**
 * A model made ready for the Markov generator, which needs no FFT and no padding, and makes paths of any length in
 * constant memory. In 2-D and 3-D it suits targets that are a product of one function for each axis.
 *
 * <pre>{@code
 * FieldModel model = FieldModel.of("exponential(mean=1)", "exponential(length=12)");
 * Consumer<float[]> path = MarkovPlan.of(model, Grid.of(100_000)).path(1, 0);
 * float[] piece = new float[4096];
 * path.accept(piece); // And again, for as long as you like.
 * }</pre>
 */
@Api
public final class MarkovPlan {

    /** A target this far from a product of its axes' curves is worth a word. */
    private static final double INSEPARABLE = 5e-3;

    private final FieldModel model;
    private final Grid grid;
    private final Transform transform;
    private final MarkovSampler sampler;
    private final Report report;
    private final boolean byRank;

    private MarkovPlan(
            FieldModel model, Grid grid, Transform transform, MarkovSampler sampler, Report report, boolean byRank) {
        this.byRank = byRank;
        this.report = report;
        this.sampler = sampler;
        this.transform = transform;
        this.grid = grid;
        this.model = model;
    }

    /** Plans on all cores. */
    public static MarkovPlan of(FieldModel model, Grid grid) {
        return of(model, grid, Execution.allCores());
    }

    /**
     * Fits a model to each axis, over the grid's lags. The {@link #report} says how near they come.
     *
     * @throws BadInputException if the grid is periodic, or the model has several channels
     */
    public static MarkovPlan of(FieldModel model, Grid grid, Execution execution) {
        if (grid.isPeriodic()) {
            throw BadInputException.in(
                    "periodic",
                    "A Markov field has a first pixel and a last, so it cannot tile. Use the spectral method.");
        }
        Translation translation = Translation.of(model);
        CorrelationMap map = translation.map();
        PixelCorrelation target = new PixelCorrelation(model, grid, execution);
        MarkovSampler sampler = new MarkovSampler(target, grid.shape(), map, execution);
        Assessment assessment = sampler.assess(target, map);
        List<String> notes = new ArrayList<>(target.notes());
        if (assessment.inseparability() > INSEPARABLE) {
            notes.add(
                    "The Markov method needs a target that is a product of one function for each axis, and this one is "
                            + Decimals.significant(100 * assessment.inseparability(), 2)
                            + "% from that: it is met along the axes only. The spectral method has no such limit.");
        }
        Report report = new Report(assessment.attainment(), grid, map.lowerBound(), target.isMeasured(), notes);
        return new MarkovPlan(model, grid, translation.transform(), sampler, report, false);
    }

    /** The same plan, mapping by rank or not. That needs the whole field, so it does not apply to a {@link #path}. */
    public MarkovPlan withExactHistogram(boolean exact) {
        if (exact && grid.shape().points() > Shape.LONGEST_ARRAY) {
            throw BadInputException.in(
                    "exactHistogram",
                    "Only fields of under 2^31 pixels can be ranked, and this is " + grid.shape() + ".");
        }
        return new MarkovPlan(model, grid, transform, sampler, report, exact);
    }

    public Report report() {
        return report;
    }

    /** The number of states along each axis. */
    public List<Integer> orders() {
        return IntStream.range(0, grid.rank()).mapToObj(sampler::order).toList();
    }

    /** Realisation {@code index}, counted from 0, in the model's pixel type. */
    public Img<? extends RealType<?>> sample(long seed, long index) {
        return sample(seed, index, Execution.allCores());
    }

    public Img<? extends RealType<?>> sample(long seed, long index, Execution execution) {
        return sampleRasters(seed, index, execution).get(0).toImg(grid.size());
    }

    /**
     * An endless path along x, for one thread: each call fills the array with the next values. On a 1-D grid, it starts
     * with those of {@link #sample}, however it is cut into pieces.
     */
    public Consumer<float[]> path(long seed, long index) {
        ObjIntConsumer<float[]> gaussian = sampler.path(seed, index);
        return values -> {
            gaussian.accept(values, values.length);
            transform.apply(values, 0, values.length);
        };
    }

    @Internal
    public List<Raster> sampleRasters(long seed, long index, Execution execution) {
        Shape shape = grid.shape();
        RankTransform ranks = new RankTransform(model.marginal(), transform);
        double copy =
                model.pixelType() == PixelType.FLOAT32 ? 0 : model.pixelType().bytes();
        Memory.require((4 + copy) * shape.points() + (byRank ? ranks.scratchBytes(shape) : 0), "A field of " + shape);
        Volume field = sampler.sample(seed, index, execution);
        if (byRank) {
            ranks.apply(field, execution);
        }
        return Cropping.toRasters(
                List.of(field),
                new Synthesis.Output(
                        shape, 1, model.pixelType(), (rows, count) -> transform.apply(rows[0], 0, byRank ? 0 : count)),
                execution);
    }

    /** A 1-D realisation in pieces. */
    @Internal
    public void streamRasters(long seed, long index, Execution execution, Consumer<Raster> sink) {
        Consumer<float[]> path = path(seed, index);
        int length = grid.shape().nx();
        for (long done = 0; done < length; done += MarkovSampler.PIECE) {
            execution.report("Sampling", (double) done / length);
            float[] values = new float[(int) Math.min(MarkovSampler.PIECE, length - done)];
            path.accept(values);
            Object piece = model.pixelType().newPlane(values.length);
            model.pixelType().write(values, 0, piece, 0, values.length);
            sink.accept(new Raster(model.pixelType(), List.of(piece)));
        }
    }
}
