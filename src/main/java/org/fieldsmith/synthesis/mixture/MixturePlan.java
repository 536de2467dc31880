package org.fieldsmith.synthesis.mixture;

import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;

/**
 * A mixture made ready for a grid. Sampling is thread-safe, and a pure function of the plan, the seed and the index.
 *
 * <pre>{@code
 * FieldModel fine = FieldModel.of("normal()", "exponential(length=2)");
 * FieldModel smooth = FieldModel.of("normal()", "gaussian(length=10)");
 * Mixture mixture = Mixture.of(List.of(fine, smooth), 0.3, 0.7);
 * MixturePlan plan = MixturePlan.patches(mixture, Grid.of(512, 512), "gaussian(length=40)", Execution.allCores());
 * Img<? extends RealType<?>> texture = plan.sample(1, 0);
 * }</pre>
 */
@Api
public final class MixturePlan {
    /**
     * The settings of the sequential generator.
     *
     * @param window n: a node depends on the last 2n + 2, and a pixel is interpolated from the nearest 2n + 2
     * @param nodeStep the pixels from one node to the next
     * @param floor the least eigenvalue that a window's Gaussian correlation matrix is given
     */
    @Api
    public record Sequence(int window, int nodeStep, double floor) {
        /** The paper's window, with a node at every pixel. */
        public static final Sequence DEFAULT = new Sequence(5, 1, 0.005);

        public Sequence {
            if (window < 0 || window > 50) {
                throw BadInputException.in("window", window + " cannot be used. Give 0 to 50; 3 to 5 is usual.");
            }
            if (nodeStep < 1 || nodeStep > 1000) {
                throw BadInputException.in("nodeStep", nodeStep + " cannot be used. Give 1 to 1000 pixels.");
            }
            if (!(floor >= 1e-10 && floor <= 0.5)) {
                throw BadInputException.in("floor", Decimals.exact(floor) + " cannot be used. Give 1e-10 to 0.5.");
            }
        }
    }

    private final Grid grid;
    private final PixelType type;
    private final Sampler sampler;
    private final Theory theory;
    private final MixtureReport report;

    MixturePlan(Grid grid, PixelType type, Sampler sampler, Theory theory, MixtureReport report) {
        this.grid = grid;
        this.type = type;
        this.sampler = sampler;
        this.theory = theory;
        this.report = report;
    }

    /** The true mixture: each realisation is one component, drawn by the weights. */
    public static MixturePlan ensemble(Mixture mixture, Grid grid, Execution execution) {
        return new Planning(mixture, grid, execution).fields(Optional.empty());
    }

    /** A Gaussian field with the selector's correlation chooses each pixel's component, from its lowest values up. */
    public static MixturePlan patches(Mixture mixture, Grid grid, String selector, Execution execution) {
        FieldModel model;
        try {
            model = FieldModel.of("normal()", selector);
            model.dependence().check(grid);
        } catch (BadInputException e) {
            throw BadInputException.in("selector", String.valueOf(e.getMessage()));
        }
        return new Planning(mixture, grid, execution).fields(Optional.of(model));
    }

    /** Open 1-D paths, node by node, which switch between the components as they go. */
    public static MixturePlan sequential(Mixture mixture, Grid grid, Sequence sequence, Execution execution) {
        if (grid.shape().rows() > 1) {
            throw BadInputException.in(
                    "method",
                    "sequential makes 1-D paths, not " + grid.shape() + ". Give a size such as 4096, or use patches.");
        }
        if (grid.isPeriodic()) {
            throw BadInputException.in(
                    "periodic", "A sequential path cannot tile. Use the method ensemble or patches.");
        }
        return new Planning(mixture, grid, execution).sequential(sequence);
    }

    public MixtureReport report() {
        return report;
    }

    /**
     * The mean product of the standardised values at a pixel and at two lags from it, in pixels along x. At 0 and 0 it
     * is the skewness. Sequential paths have it at nodes within one window.
     */
    public double thirdOrder(int firstLag, int secondLag) {
        return theory.thirdOrder(0, firstLag, secondLag);
    }

    /** Realisation {@code index}, counted from 0: float, unless the components share another pixel type. */
    public Img<? extends RealType<?>> sample(long seed, long index) {
        return sample(seed, index, Execution.allCores());
    }

    public Img<? extends RealType<?>> sample(long seed, long index, Execution execution) {
        return raster(seed, index, false, execution).toImg(grid.size());
    }

    /** The component, counted from 0, that each pixel of that realisation came from. */
    public Img<? extends RealType<?>> labels(long seed, long index) {
        return raster(seed, index, true, Execution.allCores()).toImg(grid.size());
    }

    @Internal
    public Raster raster(long seed, long index, boolean labels, Execution execution) {
        Volume volume = sampler.sample(seed, index, labels, execution);
        PixelType stored = labels ? PixelType.UINT8 : type;
        return new Raster(
                stored,
                IntStream.range(0, grid.shape().nz())
                        .mapToObj(z -> {
                            float[] values = volume.takePlane(z);
                            Object plane = stored == PixelType.FLOAT32 ? values : stored.newPlane(values.length);
                            stored.write(values, 0, plane, 0, values.length);
                            return plane;
                        })
                        .toList());
    }
}
