package org.fieldsmith.synthesis;

import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.fieldsmith.fourier.Synthesis;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.spectral.GaussianFields;

/**
 * A model made ready for a grid. Planning is the costly part; sampling is cheap, thread-safe, and a pure function of
 * the plan, the seed and the index.
 *
 * <pre>{@code
 * FieldModel model = FieldModel.of("lognormal(mu=0,sigma=1)", "exponential(length=12)");
 * Plan plan = Plan.of(model, Grid.of(512, 512));
 * Img<FloatType> field = plan.sampleFloats(1, 0);
 * }</pre>
 */
@Api
public final class Plan {
    private final FieldModel model;
    private final Grid grid;
    private final Recipe recipe;
    private final boolean exactHistogram;
    private final boolean steady;

    private Plan(FieldModel model, Grid grid, Recipe recipe, boolean exactHistogram, boolean steady) {
        this.model = model;
        this.grid = grid;
        this.recipe = recipe;
        this.exactHistogram = exactHistogram;
        this.steady = steady;
    }

    /** Plans on all cores. */
    public static Plan of(FieldModel model, Grid grid) {
        return of(model, grid, Execution.allCores());
    }

    /**
     * Plans. A target that cannot be met is no error: the {@link #report} says how near the plan comes.
     *
     * @throws BadInputException if the model does not suit the grid, or the work would not fit in memory
     */
    public static Plan of(FieldModel model, Grid grid, Execution execution) {
        execution.report("Planning", 0);
        Translation.requireCorrelation(model);
        List<String> notes = BadInputException.blaming(
                model.dependenceKind(), () -> model.target().check(grid));
        Recipe recipe = model.law() instanceof JointLaw law
                ? JointRecipe.of(model, law, grid, notes, execution)
                : ScalarRecipe.of(model, grid, notes, execution);
        return new Plan(model, grid, recipe, false, false).withFreeScatter(false);
    }

    /** The same plan, mapping by rank or not. By rank, every realisation has exactly the marginal's histogram. */
    public Plan withExactHistogram(boolean exact) {
        if (exact && grid.shape().points() > Shape.LONGEST_ARRAY) {
            throw BadInputException.in(
                    "exactHistogram",
                    "A field of " + grid.shape() + " has too many pixels to rank. Keep it under 2^31.");
        }
        return new Plan(model, grid, recipe, exact, steady);
    }

    /**
     * The same plan, with or without the scatter of independent samples. It only matters for a correlation that was measured
     * on an image: by default each large realisation of that is held near the image's statistics.
     */
    public Plan withFreeScatter(boolean free) {
        return new Plan(
                model,
                grid,
                recipe,
                exactHistogram,
                !free && model.isMeasured() && recipe.fields().canSteady(grid.shape()));
    }

    public FieldModel model() {
        return model;
    }

    public Grid grid() {
        return grid;
    }

    public Report report() {
        return recipe.report();
    }

    /** Realisation {@code index}, counted from 0, in the model's pixel type: 8-bit for phases, an exemplar's own, else
     * float. Several channels lie along a further, last axis.
     */
    public Img<? extends RealType<?>> sample(long seed, long index) {
        return sample(seed, index, Execution.allCores());
    }

    public Img<? extends RealType<?>> sample(long seed, long index, Execution execution) {
        return toImg(sampleRasters(seed, index, execution));
    }

    /** The same values as {@link #sample}, as floats whatever the model's pixel type. */
    public Img<FloatType> sampleFloats(long seed, long index) {
        return sampleFloats(seed, index, Execution.allCores());
    }

    @SuppressWarnings("unchecked") // A raster of float32 makes an image of FloatType.
    public Img<FloatType> sampleFloats(long seed, long index, Execution execution) {
        return (Img<FloatType>) toImg(sampleAs(PixelType.FLOAT32, seed, index, execution));
    }

    /** A raster for each channel. */
    @Internal
    public List<Raster> sampleRasters(long seed, long index, Execution execution) {
        return sampleAs(model.pixelType(), seed, index, execution);
    }

    /** The Gaussian fields behind the realisations, for methods that work on them before the transform. */
    @Internal
    public GaussianFields latentFields() {
        return recipe.fields();
    }

    /** The realisation that such fields give. They lie on the period, and are used up. */
    @Internal
    public List<Raster> transform(List<Volume> fields, Execution execution) {
        return finish(
                exactHistogram ? Cropping.toVolumes(fields, recipe.fields().unmapped(grid.shape()), execution) : fields,
                model.pixelType(),
                execution);
    }

    /** The bytes that one realisation needs while it is made. */
    @Internal
    public double workingBytes(Execution execution) {
        return workingBytes(model.pixelType(), execution);
    }

    private double workingBytes(PixelType type, Execution execution) {
        return recipe.fields().workingBytes(output(type, recipe.map()), execution)
                + (exactHistogram ? recipe.rankingBytes() : 0);
    }

    private List<Raster> sampleAs(PixelType type, long seed, long index, Execution execution) {
        Memory.requirePlanes(
                workingBytes(type, execution), 4.0 * grid.shape().planeSize(), "A field of " + grid.shape());
        // Ranking and steadying need a whole field first. Otherwise the map is part of the transform's last pass.
        return exactHistogram || steady
                ? finish(recipe.fields().sampleCorner(seed, index, grid.shape(), steady, execution), type, execution)
                : recipe.fields().sampleInto(seed, index, output(type, recipe.map()), execution);
    }

    private List<Raster> finish(List<Volume> fields, PixelType type, Execution execution) {
        return Cropping.toRasters(
                fields, output(type, exactHistogram ? recipe.rank(fields, execution) : recipe.map()), execution);
    }

    private Synthesis.Output output(PixelType type, Synthesis.Finish map) {
        return new Synthesis.Output(grid.shape(), model.channels(), type, map);
    }

    private Img<? extends RealType<?>> toImg(List<Raster> channels) {
        return channels.size() == 1 ? channels.get(0).toImg(grid.size()) : Raster.stacked(channels, grid.size());
    }
}
