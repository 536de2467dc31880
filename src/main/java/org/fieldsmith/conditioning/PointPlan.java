package org.fieldsmith.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.synthesis.Report;
import org.fieldsmith.transform.Transform;

/**
 * A model made ready to pass through measurements. As with a {@link Plan}, the costly part is done once, and sampling is
 * thread-safe and a pure function of the seed and the index.
 *
 * <pre>{@code
 * Points points = Points.of(values, xs, ys);
 * PointPlan plan = PointPlan.of(model, Placement.of(Grid.of(256, 256)), points);
 * Img<? extends RealType<?>> field = plan.sample(1, 0);
 * }</pre>
 */
@Api
public final class PointPlan {
    private final Grid grid;
    private final PlacedPoints placed;
    private final List<PlacedPoints.Placed> exact;
    private final ConditionalFields fields;

    private PointPlan(FieldModel model, Placement placement, Points points, Kriging kriging, Execution execution) {
        if (model.channels() > 1) {
            throw BadInputException.in(
                    "marginal",
                    "The model has " + model.channels()
                            + " channels, and a point has one value. Give a model of one channel.");
        }
        grid = placement.grid();
        Memory.require(4.0 * grid.shape().points(), "A field of " + grid.shape());
        placed = new PlacedPoints(points, placement, model, kriging);
        exact = placed.all().stream()
                .filter(each -> each.point().error() == 0 && placed.isInside(each))
                .toList();
        List<Site> sites = sites(model, points);
        // Points that cover much of the grid are an image in all but name.
        boolean dense =
                sites.size() > Math.max(KrigingSystem.MOST_EXACT, grid.shape().points() / 4);
        fields = new ConditionalFields(
                Plan.of(model, placed.box().grid(grid), execution), sites, kriging, dense, execution);
    }

    /** With simple kriging, on all cores. */
    public static PointPlan of(FieldModel model, Placement placement, Points points) {
        return of(model, placement, points, Kriging.SIMPLE, Execution.allCores());
    }

    /**
     * Plans the field and prepares the solver.
     *
     * @throws BadInputException if two points conflict, a value is one that the marginal never takes, or the work would not fit in memory
     */
    public static PointPlan of(
            FieldModel model, Placement placement, Points points, Kriging kriging, Execution execution) {
        return new PointPlan(model, placement, points, kriging, execution);
    }

    private List<Site> sites(FieldModel model, Points points) {
        InverseMap inverse = InverseMap.of(model);
        boolean noisy = points.all().stream().anyMatch(point -> point.error() > 0);
        if (noisy && !(inverse instanceof ScalarInverse)) {
            throw BadInputException.in("error", "The labels of phases have no measurement error. Leave it out.");
        }
        Transform transform = noisy ? Transform.of(model.marginal()) : null;
        List<Site> sites = new ArrayList<>();
        for (PlacedPoints.Placed each : placed.all()) {
            Points.Point point = each.point();
            List<Evidence> evidence = point.error() > 0 && transform != null && inverse instanceof ScalarInverse scalar
                    ? scalar.measured(point.value(), point.error(), transform).stream()
                            .toList()
                    : inverse.evidence(new double[] {point.value()});
            if (evidence.isEmpty()) {
                throw points.outside(point, inverse.support());
            }
            Site.addAll(
                    evidence,
                    Shape.of(axis -> each.pixel().size(axis) - placed.box().first(axis)),
                    sites);
        }
        return sites;
    }

    Grid grid() {
        return grid;
    }

    FieldModel model() {
        return fields.plan().model();
    }

    /** How near the unconditional field comes to the model's correlation. */
    public Report report() {
        return fields.plan().report();
    }

    /** Sentences about the points, and about the solver in the realisations so far. The report has its own. */
    public List<String> warnings() {
        return fields.warnings(placed.warnings());
    }

    @Internal
    public Solving solving() {
        return fields.solving();
    }

    /** How many points count, those outside the grid included. */
    @Internal
    public int pointsUsed() {
        return placed.all().size();
    }

    @Internal
    public int pointsOutside() {
        return (int)
                placed.all().stream().filter(each -> !placed.isInside(each)).count();
    }

    /** Realisation {@code index}, counted from 0, in the model's pixel type. */
    public Img<? extends RealType<?>> sample(long seed, long index) {
        return sample(seed, index, Execution.allCores());
    }

    public Img<? extends RealType<?>> sample(long seed, long index, Execution execution) {
        return sampleRasters(seed, index, execution).get(0).toImg(grid.size());
    }

    @Internal
    public List<Raster> sampleRasters(long seed, long index, Execution execution) {
        return List.of(finish(latent(seed, index, execution), execution));
    }

    List<Volume> latent(long seed, long index, Execution execution) {
        return fields.sample(seed, index, execution);
    }

    /** Where the grid's first pixel lies in the latent fields. */
    Shape start() {
        return Shape.of(axis -> -placed.box().first(axis));
    }

    Raster finish(List<Volume> latent, Execution execution) {
        Raster raster = cropped(fields.plan().transform(latent, execution).get(0));
        restore(raster);
        return raster;
    }

    /** Kriging meets the values to a few digits. This makes them exact. */
    void restore(Raster raster) {
        for (PlacedPoints.Placed each : exact) {
            Shape pixel = each.pixel();
            raster.type()
                    .write(
                            new float[] {(float) each.point().value()},
                            0,
                            raster.planes().get(pixel.nz()),
                            pixel.ny() * grid.shape().nx() + pixel.nx(),
                            1);
        }
    }

    private Raster cropped(Raster whole) {
        Shape from = placed.box().size();
        Shape shape = grid.shape();
        Shape start = start();
        return from.equals(shape)
                ? whole
                : new Raster(
                        whole.type(),
                        IntStream.range(0, shape.nz())
                                .mapToObj(z -> {
                                    Object plane = whole.type().newPlane(shape.planeSize());
                                    for (int y = 0; y < shape.ny(); y++) {
                                        System.arraycopy(
                                                whole.planes().get(start.nz() + z),
                                                (start.ny() + y) * from.nx() + start.nx(),
                                                plane,
                                                y * shape.nx(),
                                                shape.nx());
                                    }
                                    return plane;
                                })
                                .toList());
    }
}
