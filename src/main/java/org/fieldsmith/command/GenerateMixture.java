package org.fieldsmith.command;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.io.InputFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.io.Models;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.fieldsmith.synthesis.mixture.Mixture;
import org.fieldsmith.synthesis.mixture.MixturePlan;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fields that take their values from one of several models: for each realisation, node or patch. */
@Api
@Plugin(
        type = Command.class,
        label = "Generate Mixture...",
        description = "Make fields that mix several models: by realisation, along a path, or in patches.",
        visible = false,
        headless = true)
public final class GenerateMixture extends SamplingCommand {
    private static final Pattern COMMA = Pattern.compile("\\s*,\\s*");

    /** The default selector's length is the longest side over this. */
    private static final int PATCHES_ACROSS = 16;

    @Parameter(
            label = "Components",
            description = "Model files, parted by commas, as in a.json,b.json.",
            required = false,
            persist = false)
    @Nullable
    String components;

    @Parameter(
            label = "Weights",
            description = "The probability of each, as in 0.25,0.75. Default: equal.",
            required = false,
            persist = false)
    @Nullable
    String weights;

    @Parameter(
            label = "Method",
            description =
                    "ensemble: one component for each realisation. sequential: 1-D paths that switch as they go. patches: a smooth field chooses. Default: ensemble.",
            choices = {"ensemble", "sequential", "patches"},
            required = false,
            persist = false)
    @Nullable
    String method;

    @Parameter(
            label = "Selector",
            description =
                    "For patches: the correlation of the field that chooses. Default: gaussian, with a sixteenth of the longest side as its length.",
            style = "correlation",
            required = false,
            persist = false)
    @Nullable
    String selector;

    @Parameter(
            label = "Window",
            description = "For sequential: n, where each node depends on the last 2n + 2. Default: 5.",
            required = false,
            persist = false)
    @Nullable
    Integer window;

    @Parameter(
            label = "Node step",
            description =
                    "For sequential: the pixels from one node to the next, between which the sampling theorem interpolates. Default: 1.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Integer nodeStep;

    @Parameter(
            label = "Eigenvalue floor",
            description =
                    "For sequential: white noise is added to lift a window's least eigenvalue to this. More makes paths switch more often. Default: 0.005.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double floor;

    @Parameter(
            label = "Tileable",
            description = "Make opposite edges join. Not for sequential.",
            required = false,
            persist = false)
    boolean periodic;

    @Parameter(
            label = "Labels",
            description = "In place of the values, give the component that each pixel came from, counted from 0.",
            style = "advanced",
            required = false,
            persist = false)
    boolean labels;

    @Parameter(
            label = "Save third-order function",
            description = "Write the mean product of three standardised values along x to this CSV file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File thirdOrder;

    public GenerateMixture() {}

    @Override
    void execute(Outcome outcome, Execution execution) {
        requireEnding("thirdOrder", thirdOrder, "csv");
        requireMethod("patches", "selector", selector);
        requireMethod("sequential", "window", window);
        requireMethod("sequential", "nodeStep", nodeStep);
        requireMethod("sequential", "floor", floor);
        Mixture mixture = Mixture.of(models(), shares());
        Grid grid = grid(knownGrid(mixture)).withPeriodic(periodic);
        PixelType type =
                labels ? PixelType.UINT8 : nodeStep != null && nodeStep > 1 ? PixelType.FLOAT32 : mixture.pixelType();
        List<Appearance> looks = mixture.components().stream()
                .map(FieldModel::appearance)
                .distinct()
                .toList();
        Layout layout = layout(grid, 1, type, !labels && looks.size() == 1 ? looks.get(0) : Appearance.PLAIN, outcome);
        MixturePlan plan = plan(mixture, grid, outcome, execution);
        MixtureResults.describe(mixture, plan, grid, thirdOrder, outcome, execution);
        outcome.showCurvesOnlyIf(showPlot, !plan.report().warnings().isEmpty());
        deliver(
                layout,
                "Mixture",
                (chosen, index, part) -> List.of(plan.raster(chosen, index, labels, part)),
                outcome,
                execution);
    }

    private MixturePlan plan(Mixture mixture, Grid grid, Outcome outcome, Execution execution) {
        if ("patches".equals(method)) {
            double side = IntStream.range(0, 3)
                    .mapToDouble(
                            axis -> grid.shape().size(axis) * grid.spacing().along(axis))
                    .limit(grid.rank())
                    .max()
                    .orElseThrow();
            String chooser = selector == null
                    ? "gaussian(length=" + Decimals.significant(side / PATCHES_ACROSS, 6) + ")"
                    : selector;
            outcome.put("selector", chooser);
            return MixturePlan.patches(mixture, grid, chooser, execution);
        }
        if (!"sequential".equals(method)) {
            return MixturePlan.ensemble(mixture, grid, execution);
        }
        MixturePlan.Sequence usual = MixturePlan.Sequence.DEFAULT;
        MixturePlan plan = MixturePlan.sequential(
                mixture,
                grid,
                new MixturePlan.Sequence(
                        Objects.requireNonNullElse(window, usual.window()),
                        Objects.requireNonNullElse(nodeStep, usual.nodeStep()),
                        Objects.requireNonNullElse(floor, usual.floor())),
                execution);
        outcome.put("interpolation_error", plan.report().interpolationError());
        outcome.put("switch_rate", plan.report().switchRate());
        return plan;
    }

    private void requireMethod(String needed, String option, @Nullable Object value) {
        if (value != null && !needed.equals(method)) {
            throw BadInputException.in(
                    option, "Only the method " + needed + " uses it. Choose that, or leave the option out.");
        }
    }

    private List<FieldModel> models() {
        String names = required(
                "components", components, "Give model files, as in a.json,b.json. Generate Random Field saves them.");
        List<Path> paths = BadInputException.blaming(
                "components",
                () -> COMMA.splitAsStream(names.strip()).map(InputFiles::path).toList());
        requireSafeFiles(paths);
        return BadInputException.blaming(
                "components", () -> paths.stream().map(Models::read).toList());
    }

    private double[] shares() {
        double[] numbers =
                weights == null ? new double[0] : Grids.numbers(weights.replaceAll("^\\((.*)\\)$", "$1"), COMMA);
        if (weights != null && numbers.length == 0) {
            throw BadInputException.in(
                    "weights", Words.quote(weights) + " is not a list of numbers. Write it like 0.25,0.75.");
        }
        return numbers;
    }

    /** The first component's that has one. Lengths are never converted, so named units must agree. */
    private static Optional<Grid> knownGrid(Mixture mixture) {
        List<Grid> grids = mixture.components().stream()
                .flatMap(model -> model.defaultGrid().stream())
                .toList();
        List<String> units = grids.stream()
                .map(grid -> grid.spacing().unit())
                .filter(name -> !Grids.isUnnamed(name))
                .toList();
        units.stream()
                .filter(name -> !Grids.isSameUnit(name, units.get(0)))
                .findFirst()
                .ifPresent(other -> {
                    throw BadInputException.in(
                            "components",
                            "Their lengths are in " + Words.quote(units.get(0)) + " and in " + Words.quote(other)
                                    + ". Save them in one unit.");
                });
        return grids.stream().findFirst();
    }
}
