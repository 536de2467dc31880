package org.fieldsmith.command;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.conditioning.EnsembleMaps;
import org.fieldsmith.conditioning.Kriging;
import org.fieldsmith.conditioning.Placement;
import org.fieldsmith.conditioning.PointPlan;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.estimation.points.PointFit;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.io.Layout;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fields that pass through measurements, and maps of what they have in common. */
@Api
@Plugin(
        type = Command.class,
        label = "Simulate From Points...",
        description = "Make fields that pass through measurements, and maps of their mean and uncertainty.",
        visible = false,
        headless = true)
public final class SimulateFromPoints extends ConditioningCommand implements TakesPoints {
    /** Enough for a deviation to within 7%. */
    private static final int COUNT_FOR_MAPS = 100;

    @Parameter(
            label = "Points",
            description = PointOptions.POINTS + " Default there: the selection, else Results.",
            style = "open",
            required = false,
            persist = false)
    @Nullable
    File points;

    @Parameter(label = "Columns", description = PointOptions.COLUMNS, required = false, persist = false)
    @Nullable
    String columns;

    @Parameter(
            label = "Origin",
            description =
                    "The centre of the first pixel, as in 100,250. Default: 0 if a size is given; else the grid is fitted around the points.",
            required = false,
            persist = false)
    @Nullable
    String origin;

    @Parameter(label = "y grows upwards", description = PointOptions.Y_UP, required = false, persist = false)
    boolean yUp;

    @Parameter(
            label = "Measurement error",
            description =
                    "Its standard deviation in the values' unit, or the name of a column of those. Default: 0, so that values are met exactly.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String error;

    @Parameter(
            label = "Kriging",
            description =
                    "Whether the latent mean is the model's (simple), or unknown and told by the points (ordinary). Default: simple.",
            choices = {"simple", "ordinary"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String kriging;

    @Parameter(
            label = "Declustering cell",
            description = PointOptions.CELL,
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double cell;

    @Parameter(
            label = "Tileable",
            description = "Make opposite edges join. Points outside the grid wrap around.",
            style = "advanced",
            required = false,
            persist = false)
    boolean periodic;

    @Parameter(
            label = "Show mean and deviation",
            description =
                    "Open maps of the realisations' mean and standard deviation. For any map, 100 are made by default.",
            style = "incidental,imagej",
            required = false,
            persist = false)
    boolean maps;

    @Parameter(
            label = "Maps only",
            description = "Open the maps, and keep no realisation.",
            style = "incidental,imagej",
            required = false,
            persist = false)
    boolean mapsOnly;

    @Parameter(
            label = "Quantiles",
            description =
                    "Map the quantiles of these probabilities, a channel for each. Default for a file: 0.05,0.5,0.95.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String quantiles;

    @Parameter(
            label = "Thresholds",
            description = "Map the probability of exceeding these values, a channel for each, as in 500,1000.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String thresholds;

    @Parameter(
            label = "Save mean",
            description = "Write the realisations' mean to this image file. For any map, 100 are made by default.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File meanMap;

    @Parameter(
            label = "Save deviation",
            description = "Write their standard deviation to this image file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File sdMap;

    @Parameter(
            label = "Save quantiles",
            description = "Write their quantiles to this image file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File quantileMap;

    @Parameter(
            label = "Save exceedance",
            description = "Write the share of them above each threshold to this image file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File exceedanceMap;

    private @Nullable Supplied supplied;

    public SimulateFromPoints() {}

    @Internal
    @Override
    public void supply(Supplied table) {
        supplied = table;
    }

    @Override
    void execute(Outcome outcome, Execution execution) {
        MapOptions wanted = new MapOptions(this);
        if (!wanted.isEmpty()) {
            count = Objects.requireNonNullElse(count, COUNT_FOR_MAPS);
            if (count < 2) {
                throw BadInputException.in(
                        "count", "Maps cannot be made of 1 realisation. Give 2 or more; hundreds for smooth ones.");
            }
        }
        Points data = new PointOptions(points, supplied, columns, error).read(outcome);
        FieldModel used = lacksDependence()
                ? fitted(yUp ? data.mirrored() : data, outcome, execution)
                : givenModel(() -> PointFit.marginal(data, PointOptions.cell(cell), execution));
        Placement placement = placement(data, used, outcome);
        boolean dropped = output == null && (mapsOnly || wanted.goToFiles());
        Layout layout = layout(placement.grid(), used, dropped, outcome);
        wanted.requireWritable(layout);
        PointPlan plan = PointPlan.of(used, placement, data, Inputs.choice(kriging, Kriging.SIMPLE), execution);
        describe(plan.report(), placement.grid(), outcome);
        if (lacksDependence()) {
            outcome.showCurvesOnlyIf(showPlot, true);
        }
        Optional<EnsembleMaps> ensemble =
                wanted.isEmpty() ? Optional.empty() : Optional.of(wanted.start(plan, execution));
        Source source = ensemble.<Source>map(running -> running::addRasters).orElse(plan::sampleRasters);
        if (dropped) {
            for (int index = 0; index < numberedFiles(); index++) {
                source.sample(Objects.requireNonNull(seed), index, execution.part("Sampling", index, numberedFiles()));
            }
        } else {
            deliver(layout, "Simulation", source, outcome, execution);
        }
        ensemble.ifPresent(done -> wanted.deliver(done, layout, outcome));
        outcome.put("points_used", plan.pointsUsed());
        outcome.put("points_outside", plan.pointsOutside());
        conclude(used, plan.solving(), plan.warnings(), outcome);
    }

    /** Realisations that are dropped need room for one only. */
    private Layout layout(Grid grid, FieldModel used, boolean dropped, Outcome outcome) {
        int all = numberedFiles();
        Integer given = count;
        count = dropped ? null : given;
        Layout layout = layout(grid, 1, used.pixelType(), used.appearance(), outcome);
        count = given;
        outcome.put("count", all);
        return new Layout(grid, 1, all, layout.type(), layout.appearance(), info());
    }

    private FieldModel fitted(Points data, Outcome outcome, Execution execution) {
        Optional<FieldModel> law = givenMarginal();
        if (law.filter(given -> given.law() instanceof JointLaw).isPresent()) {
            throw BadInputException.in(
                    "correlation",
                    "It is missing, and cannot be fitted for several latent fields. Give one such as exponential(length=12).");
        }
        PointFit fit = law.map(given -> PointFit.under(given.marginalTerm(), data, PointOptions.cell(cell), execution))
                .orElseGet(() -> PointFit.of(data, FitOptions.BEST, PointOptions.cell(cell), execution));
        PointFitDisplay display = new PointFitDisplay(fit);
        display.figures().forEach(outcome::put);
        display.tell(outcome);
        return fit.model();
    }

    private Placement placement(Points data, FieldModel used, Outcome outcome) {
        Optional<Grid> marked = Optional.ofNullable(supplied).flatMap(Supplied::grid);
        Optional<Grid> known = marked.or(used::defaultGrid);
        Placement open;
        if (size != null || marked.isPresent()) {
            open = Placements.of(grid(known), origin, yUp, data);
        } else {
            Spacing step = spacing == null && known.isEmpty()
                    ? Grids.spacing(sides(Placements.steps(data)), unit, Spacing.PIXELS, data.rank())
                    : grid(known).spacing();
            open = Placements.around(data, step, origin, yUp);
        }
        List<Double> first = List.of(open.x(), open.y(), open.z()).subList(0, data.rank());
        Grid grid = open.grid();
        outcome.put("origin", first);
        double[] sides = IntStream.range(0, grid.rank())
                .mapToDouble(grid.spacing()::along)
                .toArray();
        outcome.put("spacing", sides);
        if (size == null && marked.isEmpty()) {
            outcome.say("Grid: " + grid.shape() + " pixels of "
                    + sides(sides) + ", the first at "
                    + first.stream().map(each -> Decimals.significant(each, 12)).collect(Collectors.joining(","))
                    + ".");
        }
        return new Placement(grid.withPeriodic(periodic), open.x(), open.y(), open.z(), yUp);
    }

    private static String sides(double[] spacing) {
        return Arrays.stream(spacing)
                .limit(Arrays.stream(spacing).distinct().count() > 1 ? spacing.length : 1)
                .mapToObj(Decimals::exact)
                .collect(Collectors.joining("x"));
    }
}
