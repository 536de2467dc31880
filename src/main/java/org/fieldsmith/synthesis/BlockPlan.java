package org.fieldsmith.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.blocks.Cache;
import org.fieldsmith.synthesis.blocks.Cut;
import org.fieldsmith.synthesis.blocks.CutReport;
import org.fieldsmith.synthesis.blocks.KernelPlanner;
import org.fieldsmith.synthesis.blocks.Kernels;
import org.fieldsmith.synthesis.blocks.LazyImages;
import org.fieldsmith.synthesis.blocks.Region;
import org.fieldsmith.synthesis.blocks.Teams;
import org.fieldsmith.synthesis.blocks.TileFilter;
import org.fieldsmith.transform.Transform;
import org.fieldsmith.transform.joint.RowMap;
import org.jspecify.annotations.Nullable;

/**
 * A model made ready for an unbounded field, of which any region can be made by itself. A pixel depends on the model, the spacing, the
 * number of dimensions, the seed, the index and its position, and on nothing else.
 *
 * <pre>{@code
 * FieldModel model = FieldModel.of("binary(fraction=0.2)", "gaussian(length=4)");
 * BlockPlan plan = BlockPlan.of(model, Grid.of(4096, 4096, 4096));
 * Img<? extends RealType<?>> rock = plan.image(1, 0); // Nothing is computed until it is read.
 * }</pre>
 */
@Api
public final class BlockPlan {
    /** Positions stay exact as doubles, in which other programs read them. */
    private static final long FARTHEST = 1_000_000_000_000_000L;

    /** The planes in a cell of a lazy image. */
    private static final int CELL_DEPTH = 32;

    private final FieldModel model;
    private final Grid grid;
    private final Region region;
    private final TileFilter filter;
    private final RowMap map;
    private final @Nullable CutReport report;

    private BlockPlan(
            FieldModel model, Grid grid, Region region, TileFilter filter, RowMap map, @Nullable CutReport report) {
        this.model = model;
        this.grid = grid;
        this.region = region;
        this.filter = filter;
        this.map = map;
        this.report = report;
    }

    /** Plans on all cores. */
    public static BlockPlan of(FieldModel model, Grid grid) {
        return of(model, grid, Execution.allCores());
    }

    /**
     * Plans, at a cost that does not depend on the grid's size.
     *
     * @throws BadInputException if the grid is periodic, or the correlation reaches too far
     */
    public static BlockPlan of(FieldModel model, Grid grid, Execution execution) {
        if (grid.isPeriodic()) {
            throw BadInputException.in(
                    "periodic",
                    "Blocks are parts of an unbounded field, which does not tile. Leave it out, or use the spectral method.");
        }
        Cut cut = new KernelPlanner(model, grid.rank(), grid.spacing(), execution).cut();
        Execution quiet = execution.withProgress((stage, fraction) -> {});
        RowMap map = mapOf(model);
        CutReport report = CutReport.of(cut, map, quiet);
        return new BlockPlan(
                model,
                grid,
                Region.whole(grid.shape()),
                new TileFilter(cut.kernels(), grid.rank(), quiet),
                map,
                report);
    }

    /** A plan that was made elsewhere, from its {@link #kernels}. It has no report. */
    @Internal
    public static BlockPlan of(FieldModel model, Grid grid, Kernels kernels, Execution execution) {
        return new BlockPlan(
                model,
                grid,
                Region.whole(grid.shape()),
                new TileFilter(kernels, grid.rank(), execution),
                mapOf(model),
                null);
    }

    private static RowMap mapOf(FieldModel model) {
        if (model.law() instanceof JointLaw) {
            return model.jointTransform();
        }
        Transform transform = Transform.of(model.marginal());
        return (rows, count) -> transform.apply(rows[0], count, rows[1]);
    }

    /** The same plan, with the grid's first pixel at this position in the unbounded field: a count of pixels for each axis. */
    public BlockPlan withOrigin(long... origin) {
        requireOrigin(grid, origin);
        return new BlockPlan(
                model,
                grid,
                Region.at(axis -> axis < origin.length ? origin[axis] : 0, grid.shape()),
                filter,
                map,
                report);
    }

    @Internal
    public static void requireOrigin(Grid grid, long... origin) {
        if (origin.length != grid.rank()) {
            throw BadInputException.in(
                    "origin",
                    "The origin has " + origin.length + " coordinates, and the size " + grid.rank()
                            + ". Give one for each axis; a slice of a volume has a size such as 512x512x1.");
        }
        if (Arrays.stream(origin).anyMatch(start -> start < -FARTHEST || start > FARTHEST)) {
            throw BadInputException.in(
                    "origin", Arrays.toString(origin) + " is too far away. Stay within 1e15 pixels.");
        }
    }

    /** How near the kernel comes to the target before it is cut. {@link #kernelError} comes on top of that. */
    public Report report() {
        return cutReport().uncut();
    }

    /** The report's warnings, and one more if cutting the kernel changed much. */
    public List<String> warnings() {
        return cutReport().warnings();
    }

    /** The relative L2 change of the output's correlation that comes from cutting the kernel. */
    public double kernelError() {
        return cutReport().change().relative();
    }

    /** The largest change of the output's correlation, at any lag, that comes from cutting the kernel. */
    public double maxKernelError() {
        return cutReport().change().largest();
    }

    /** How many pixels the kernel reaches along each axis. Pixels more than twice as far apart are independent. */
    public int[] halo() {
        return IntStream.range(0, grid.rank()).map(kernels().halo()::size).toArray();
    }

    /** The pixels of a block along each axis. A region costs least if its origin is a multiple of these along x and y. */
    public int[] blockSize() {
        return IntStream.range(0, grid.rank()).map(block()::size).toArray();
    }

    /** Realisation {@code index}, counted from 0, in memory and in the model's pixel type. Several channels lie along a last axis. */
    public Img<? extends RealType<?>> sample(long seed, long index, Execution execution) {
        List<Raster> channels = sampleRasters(seed, index, Region.whole(grid.shape()), execution);
        return channels.size() == 1 ? channels.get(0).toImg(grid.size()) : Raster.stacked(channels, grid.size());
    }

    /**
     * The same pixels as {@link #sample}, made when they are read, and cached in up to a quarter of the heap. It is for reading, from
     * any thread. Read a large one box by box: a sweep over more than the cache holds makes each cell many times.
     */
    public Img<? extends RealType<?>> image(long seed, long index) {
        Shape cell = new Shape(
                block().nx(), block().ny(), Math.min(CELL_DEPTH, grid.shape().nz()));
        // Cells keep to the tiles, but along z they may start anywhere.
        Region inPlane = new Region(region.x(), region.y(), 0, region.shape());
        Cache<Region, List<Object>> cache = new Cache<>(
                Double.POSITIVE_INFINITY,
                rasterBytes(cell),
                position -> sampleAt(
                                seed,
                                index,
                                position.pixels(cell).moved(axis -> axis == 2 ? region.z() : 0),
                                Execution.allCores())
                        .stream()
                        .map(LazyImages::flat)
                        .toList());
        return LazyImages.stacked(IntStream.range(0, model.channels())
                .mapToObj(channel -> LazyImages.of(
                        model.pixelType(),
                        grid.rank(),
                        inPlane,
                        cell,
                        position -> cache.get(position).get(channel)))
                .toList());
    }

    @Internal
    public Kernels kernels() {
        return filter.kernels();
    }

    @Internal
    public Shape block() {
        return filter.block();
    }

    /** The bytes that a part of that shape needs while it is made. */
    @Internal
    public double workingBytes(Shape part) {
        return rasterBytes(part) + filter.scratchBytes(part.nz());
    }

    /** A part of the grid, as a raster for each channel. */
    @Internal
    public List<Raster> sampleRasters(long seed, long index, Region part, Execution execution) {
        return sampleAt(seed, index, part.moved(region::start), execution);
    }

    private double rasterBytes(Shape shape) {
        return (double) shape.points() * model.pixelType().bytes() * model.channels();
    }

    private CutReport cutReport() {
        return Objects.requireNonNull(report, "The report stayed where the plan was made");
    }

    private List<Raster> sampleAt(long seed, long index, Region wanted, Execution execution) {
        Shape shape = wanted.shape();
        PixelType type = model.pixelType();
        Memory.require(
                filter.hasScratch(shape.nz()) ? rasterBytes(shape) : workingBytes(shape), "A region of " + shape);
        List<Raster> channels = Stream.generate(() -> new Raster(
                        type,
                        Stream.generate(() -> execution.spares().take(type, shape.planeSize()))
                                .limit(shape.nz())
                                .toList()))
                .limit(model.channels())
                .toList();
        Shape column = new Shape(block().nx(), block().ny(), shape.nz());
        Region inPlane = new Region(wanted.x(), wanted.y(), 0, shape);
        Region tiles = inPlane.cells(column);
        int arrays = Math.max(channels.size(), filter.kernels().count()) + 1;
        Teams.forEach(
                "Sampling", tiles.shape().planeSize(), filter.scratchBytes(shape.nz()), execution, (tile, team) -> {
                    Region part = tiles.point(tile)
                            .pixels(column)
                            .intersect(inPlane)
                            .moved(axis -> axis == 2 ? wanted.z() : 0);
                    filter.sample(
                            seed,
                            index,
                            part,
                            arrays,
                            (y, z, rows) -> {
                                map.apply(rows, part.shape().nx());
                                int start = (int) ((y - wanted.y()) * shape.nx() + part.x() - wanted.x());
                                for (int channel = 0; channel < channels.size(); channel++) {
                                    type.write(
                                            rows[channel],
                                            0,
                                            channels.get(channel).planes().get((int) (z - wanted.z())),
                                            start,
                                            part.shape().nx());
                                }
                            },
                            team);
                });
        return channels;
    }
}
