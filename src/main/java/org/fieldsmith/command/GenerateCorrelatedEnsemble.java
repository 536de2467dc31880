package org.fieldsmith.command;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.expression.Table;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.io.DiskFiles;
import org.fieldsmith.io.InputFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.io.Tables;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.synthesis.ensemble.CorrelationMatrix;
import org.fieldsmith.synthesis.ensemble.Ensemble;
import org.fieldsmith.synthesis.ensemble.EnsemblePlan;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Vectors with given marginals, whose sample correlation is a given matrix. */
@Api
@Plugin(
        type = Command.class,
        label = "Generate Correlated Ensemble...",
        description = "Make vectors with given marginals and a given sample correlation matrix.",
        visible = false,
        headless = true)
public final class GenerateCorrelatedEnsemble extends FieldsmithCommand {
    private static final int DEFAULT_COUNT = 1000;

    /** A nearest matrix is worked out unasked only up to this size, as it takes many decompositions. */
    private static final int QUICK_REPAIR = 150;

    @Parameter(
            label = "Marginal",
            description =
                    "The law of every component, or a list of one for each, such as (exponential(mean=1),uniform(min=0,max=1)).",
            style = "marginal",
            required = false,
            persist = false)
    @Nullable
    String marginal;

    @Parameter(
            label = "Correlation",
            description =
                    "The correlation between the pixels of a small grid, such as exponential(length=3), in place of a matrix.",
            style = "correlation",
            required = false,
            persist = false)
    @Nullable
    String correlation;

    @Parameter(
            label = "Matrix",
            description = "A CSV file of the correlation of each pair of components, in place of a correlation.",
            style = "open",
            required = false,
            persist = false)
    @Nullable
    File matrix;

    @Parameter(
            label = "Size",
            description =
                    "The components as pixels, as in 100 or 16x16; at most 4096. With a matrix it only shapes the output.",
            required = false,
            persist = false)
    @Nullable
    String size;

    @Parameter(
            label = "Pixel size",
            description = "As in 0.5 or 0.5x2. The correlation's lengths are in its unit. Default: 1.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String spacing;

    @Parameter(
            label = "Unit",
            description = "The unit of length, such as um.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String unit;

    @Parameter(
            label = "Realisations",
            description =
                    "How many vectors. They are adjusted together, so each depends on their number. Default: 1000, or ten for each component if that is more.",
            required = false,
            persist = false)
    @Nullable
    Integer count;

    @Parameter(label = "Seed", description = Delivery.SEED, required = false, persist = false)
    @Nullable
    Long seed;

    @Parameter(
            label = "Nearest valid matrix",
            description = "If the matrix is not positive definite, use the nearest one that is.",
            required = false,
            persist = false)
    boolean nearest;

    @Parameter(
            label = "Iterations",
            description = "How often to mix and reorder. The best iterate is kept. Default: 30.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Integer iterations;

    @Parameter(
            label = "Method",
            description =
                    "Give each component its law's quantiles, in place, or reorder a random sample of it. Default: quantile.",
            choices = {"quantile", "reorder"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String method;

    @Parameter(
            label = "Mixing",
            description = "Default: adaptive, the more accurate. The published algorithms use cholesky.",
            choices = {"adaptive", "cholesky"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String mixing;

    @Parameter(
            label = "Start",
            description = "From a Gaussian copula, or from independent components. Default: copula.",
            choices = {"copula", "independent"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String start;

    @Parameter(
            label = "Show table",
            description = "Open the vectors as a table too, and the plot of each iterate's error.",
            style = "incidental,imagej",
            required = false,
            persist = false)
    boolean showTable;

    @Parameter(
            label = "Save to",
            description =
                    "Write to this file, and open no image: .csv has a row for each realisation and no header; .tif, .png, .npy and .raw have rows, or frames.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File output;

    @Parameter(
            label = "Save matrix",
            description = "Write the target that was used, such as the nearest valid one, to this CSV file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File saveMatrix;

    public GenerateCorrelatedEnsemble() {}

    @Override
    int numberedFiles() {
        return count == null ? 1 : EnsemblePlan.requireCount(count);
    }

    @Override
    void execute(Outcome outcome, Execution execution) {
        requireEnding("saveMatrix", saveMatrix, "csv");
        List<String> laws = EnsembleInputs.marginals(required(
                        "marginal",
                        marginal,
                        "Give one such as exponential(mean=1), or a list of one for each component.")
                .strip());
        if ((matrix == null) == (correlation == null)) {
            throw BadInputException.in(
                    "matrix", "Give either a matrix file, or a size and a correlation such as exponential(length=3).");
        }
        DiskFiles files = new DiskFiles();
        File file = matrix;
        Optional<Table> sheet = Optional.ofNullable(file)
                .map(given -> BadInputException.blaming("matrix", () -> Tables.read(given.toPath())));
        CorrelationMatrix asked = sheet.map(
                        cells -> BadInputException.blaming("matrix", () -> EnsembleInputs.matrix(cells)))
                .orElseGet(() -> onGrid(files, outcome));
        Grid grid = grid(asked.size());
        CorrelationMatrix target = BadInputException.blaming(
                file == null ? "correlation" : "matrix", () -> valid(asked, outcome, execution));
        EnsemblePlan plan = configured(BadInputException.blaming(
                file == null ? "correlation" : "matrix", () -> EnsemblePlan.of(target, laws, files)));
        int rows = count == null ? Math.max(DEFAULT_COUNT, 10 * target.size()) : count;
        count = rows;
        requireSafeFiles(files.paths());
        long chosen = Delivery.settledSeed(seed, outcome);
        seed = chosen;
        boolean asRows = output != null && InputFiles.extension(output.toPath()).equals("csv");
        Layout layout =
                new Layout(asRows ? Grid.of(target.size()) : grid, 1, rows, plan.pixelType(), Appearance.PLAIN, info());
        Delivery delivery = new Delivery(output, layout);
        delivery.requireRoom();

        Ensemble ensemble = plan.sample(chosen, rows, execution);
        delivery.deliver(
                "Ensemble",
                (index, step) -> List.of(ensemble.raster(index, layout.grid().shape())),
                outcome,
                execution.withThreads(1));
        List<String> names = EnsembleInputs.names(sheet.map(Table::header).orElse(List.of()), target.size());
        outcome.put("size", grid.size());
        EnsembleResults.describe(ensemble, asked, names, outcome);
        if (!showTable) {
            outcome.showCurvesOnlyIf(false, !ensemble.isAttained());
        }
        outcome.saveLater(
                saveMatrix, path -> EnsembleResults.sheet(target, names).write(path));
    }

    private CorrelationMatrix onGrid(DiskFiles files, Outcome outcome) {
        required("size", size, "Give the number of components, as in 100 or 16x16.");
        Grid grid = grid(0);
        FieldModel model =
                FieldModel.parse("normal()", Correlations.CATALOGUE, Objects.requireNonNull(correlation), files);
        outcome.warn(BadInputException.blaming(
                "correlation", () -> model.dependence().check(grid)));
        return BadInputException.blaming("size", () -> CorrelationMatrix.of((Correlation) model.dependence(), grid));
    }

    private Grid grid(int components) {
        Grid grid = size == null ? Grid.of(components) : Grids.size(size);
        if (matrix != null && grid.shape().points() != components) {
            throw BadInputException.in(
                    "size",
                    size + " does not hold the matrix's " + components
                            + " components. Leave it out, or give sides with that product.");
        }
        return grid.withSpacing(Grids.spacing(spacing, unit, Spacing.PIXELS, grid.rank()));
    }

    private CorrelationMatrix valid(CorrelationMatrix asked, Outcome outcome, Execution execution) {
        if ((!nearest && asked.size() > QUICK_REPAIR) || asked.isValid()) {
            return asked;
        }
        CorrelationMatrix valid = asked.nearestValid(execution);
        String fault = "The matrix is not positive definite (an eigenvalue is "
                + Decimals.brief(asked.leastEigenvalue()) + "). ";
        String change = "the nearest valid one, whose entries differ by at most "
                + Decimals.brief(asked.largestDifferenceTo(valid)) + ".";
        if (!nearest) {
            throw new BadInputException(fault + "Correct it, or set the option nearest to use " + change);
        }
        outcome.warn(List.of(fault + "The target is " + change));
        return valid;
    }

    private EnsemblePlan configured(EnsemblePlan plan) {
        return (iterations == null ? plan : plan.withIterations(iterations))
                .withAlgorithm(
                        "reorder".equals(method) ? EnsemblePlan.Algorithm.REORDER : EnsemblePlan.Algorithm.QUANTILE)
                .withMixing("cholesky".equals(mixing) ? EnsemblePlan.Mixing.CHOLESKY : EnsemblePlan.Mixing.ADAPTIVE)
                .withCopulaStart(!"independent".equals(start));
    }
}
