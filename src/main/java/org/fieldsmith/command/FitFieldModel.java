package org.fieldsmith.command;

import com.google.gson.JsonPrimitive;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.estimation.Estimate;
import org.fieldsmith.estimation.Exemplar;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.fit.Allowed;
import org.fieldsmith.estimation.fit.FieldFit;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.estimation.points.PointFit;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.io.Models;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A model of an image or of scattered points, which Generate can use. */
@Api
@Plugin(
        type = Command.class,
        label = "Fit Field Model...",
        description =
                "Fit a marginal and a correlation to an image or to points, as expressions or a model file for Generate.",
        visible = false,
        headless = true)
public final class FitFieldModel extends ImageCommand implements TakesPoints {
    /** Unlike a {@link MeasuringCommand}'s it is optional, as points can take its place. */
    @Parameter(label = "Input", description = Inputs.INPUT, required = false, autoFill = false, persist = false)
    @Nullable
    RandomAccessibleInterval<?> input;

    @Parameter(
            label = "Points",
            description = PointOptions.POINTS + " They take the place of the input.",
            style = "open",
            required = false,
            persist = false)
    @Nullable
    File points;

    @Parameter(label = "Columns", description = PointOptions.COLUMNS, required = false, persist = false)
    @Nullable
    String columns;

    @Parameter(
            label = "y grows upwards",
            description = "For points: " + PointOptions.Y_UP,
            style = "advanced",
            required = false,
            persist = false)
    boolean yUp;

    @Parameter(
            label = "Declustering cell",
            description = PointOptions.CELL,
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double cell;

    @Parameter(
            label = "Family",
            description =
                    "Of the correlation. Default: auto, the best. sampled (or nonparametric, or empirical) keeps the measured histogram and correlation, as Synthesize does.",
            choices = {
                "auto",
                "exponential",
                "gaussian",
                "matern",
                "stable",
                "cauchy",
                "spherical",
                "cubic",
                "wave",
                "bessel",
                "damped_cosine",
                "nugget",
                "sampled",
                "nonparametric",
                "empirical"
            },
            required = false,
            persist = false)
    @Nullable
    String family;

    @Parameter(
            label = "Law",
            description = "Of the values. Default: auto, the best that comes close, else the histogram (empirical).",
            choices = {
                "auto",
                "normal",
                "lognormal",
                "uniform",
                "exponential",
                "gamma",
                "beta",
                "weibull",
                "gumbel",
                "laplace",
                "student",
                "truncated_normal",
                "poisson",
                "normal_mixture",
                "empirical"
            },
            required = false,
            persist = false)
    @Nullable
    String law;

    @Parameter(
            label = "Terms",
            description =
                    "The most that the correlation has beside a nugget: 1 or 2. Default: 1 if the family is named, else 2.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Integer terms;

    @Parameter(
            label = "Nugget",
            description = "Whether to add white noise. Default: auto, if it fits clearly better.",
            choices = {"auto", "yes", "no"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String nugget;

    @Parameter(
            label = "Anisotropy",
            description = "Whether lengths differ by direction. Default: auto, if that fits clearly better.",
            choices = {"auto", "yes", "no"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String anisotropy;

    @Parameter(
            label = "Values",
            description = ExemplarOptions.VALUES,
            choices = {"auto", "labels", "grey"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String values;

    @Parameter(
            label = "Third axis",
            description = ExemplarOptions.THIRD_AXIS,
            choices = {"mean", "x", "y"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String thirdAxis;

    @Parameter(
            label = "Stretch along z",
            description = ExemplarOptions.STRETCH,
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double stretch;

    @Parameter(
            label = "Section xz",
            description = ExemplarOptions.SECTION_XZ,
            style = "advanced",
            required = false,
            autoFill = false,
            persist = false)
    @Nullable
    RandomAccessibleInterval<?> sectionXz;

    @Parameter(
            label = "Section yz",
            description = ExemplarOptions.SECTION_YZ,
            style = "advanced",
            required = false,
            autoFill = false,
            persist = false)
    @Nullable
    RandomAccessibleInterval<?> sectionYz;

    @Parameter(
            label = "Save model",
            description = "Write the model to this JSON file, which holds all its data.",
            style = "save,incidental",
            required = false,
            persist = false)
    @Nullable
    File saveModel;

    @Parameter(
            label = "Output",
            description = "Another name for the model's file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File output;

    @Parameter(
            label = "Save ranking",
            description = "Write the best fit of each family to this CSV file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File fitsTable;

    @Parameter(
            label = "Save validation",
            description = "For points: write each one's prediction from the others to this CSV file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File validationTable;

    private @Nullable Supplied supplied;

    public FitFieldModel() {}

    @Internal
    @Override
    public void supply(Supplied table) {
        supplied = table;
    }

    @Override
    void execute(Outcome outcome, Execution execution) {
        requireEnding("validationTable", validationTable, "csv");
        requireEnding("output", output, "json");
        requireEnding("fitsTable", fitsTable, "csv");
        if (Objects.equals(terms, 0)) {
            throw BadInputException.in("terms", "0 terms cannot be fitted. Give 1 or 2, or the family nugget.");
        }
        boolean onlySampled =
                Stream.of(values, thirdAxis, stretch, sectionXz, sectionYz).anyMatch(Objects::nonNull);
        FitOptions options = new FitOptions(
                onlySampled && (family == null || family.equals("auto")) ? "sampled" : family,
                law,
                Objects.requireNonNullElse(terms, 0),
                Inputs.choice(nugget, Allowed.AUTO),
                Inputs.choice(anisotropy, Allowed.AUTO));
        if (!options.isSampled()) {
            refuse("the family sampled", "values", "thirdAxis", "stretch", "sectionXz", "sectionYz");
        }
        outcome.showResultsOnly(resultsOnly);
        if (points != null) {
            refuse(
                    "an image, and points are given",
                    "input",
                    "mask",
                    "detrend",
                    "channel",
                    "frame",
                    "spacing",
                    "values",
                    "thirdAxis",
                    "stretch",
                    "sectionXz",
                    "sectionYz");
            fitPoints(options, outcome, execution);
        } else {
            refuse("points, and none are given", "columns", "yUp", "cell", "validationTable");
            RandomAccessibleInterval<?> image =
                    required("input", input, "Give an image or points; in ImageJ, open an image first.");
            fitImage(measured(image, outcome), options, outcome, execution);
        }
    }

    private void refuse(String partner, String... names) {
        settings().keySet().stream()
                .map(Option::name)
                .filter(List.of(names)::contains)
                .findFirst()
                .ifPresent(name -> {
                    throw BadInputException.in(name, "It goes with " + partner + ". Leave it out.");
                });
    }

    private void fitPoints(FitOptions options, Outcome outcome, Execution execution) {
        Points data = new PointOptions(points, supplied, columns, null).read(outcome);
        PointFit fit = PointFit.of(yUp ? data.mirrored() : data, options, PointOptions.cell(cell), execution);
        PointFitDisplay display = new PointFitDisplay(fit);
        display.figures().forEach(outcome::put);
        display.tell(outcome);
        String correlation = fit.outputCorrelation(execution);
        outcome.put("correlation", correlation);
        outcome.say("The values' own correlation is near " + correlation);
        Optional.ofNullable(unit).ifPresent(name -> outcome.put("unit", name));
        outcome.add(display.ranking(), fitsTable);
        outcome.add(display.validation(), validationTable);
        // A row in Results would spoil the points, if they are there.
        if (supplied == null || supplied.grid().isPresent()) {
            outcome.addResultsRow(String.valueOf(points));
        }
        save(fit.model(), outcome);
    }

    private void save(FieldModel model, Outcome outcome) {
        Stream.of(saveModel, output).forEach(file -> outcome.saveLater(file, path -> Models.write(model, path)));
    }

    private void fitImage(MeasuredImage image, FitOptions options, Outcome outcome, Execution execution) {
        MeasuredImage varying = withoutConstantChannels(image, outcome, execution);
        FieldFit fit = FieldFit.of(varying, options, execution);
        FitDisplay display = new FitDisplay(fit, new Captions(varying.picture()));
        report(fit.channels().stream().map(FitDisplay::figures).toList(), outcome);
        outcome.put("unit", image.picture().spacing().unit());

        display.sentences().forEach(outcome::say);
        boolean saved = saveModel != null || output != null;
        Optional<FieldModel> sampled = options.isSampled()
                        || (saved
                                && (fit.prefersSampled()
                                        || (image.picture().channels() > 1 && options.equals(FitOptions.BEST))))
                ? Optional.of(sampledModel(image, outcome, execution))
                : Optional.empty();
        outcome.put("model", sampled.isPresent() ? "sampled" : "formulas");
        outcome.warn(sampled.isEmpty() ? fit.warnings() : fit.warningsOnTiles());
        Optional<FieldModel> drawn = sampled.filter(model -> options.isSampled()
                && model.channels() == 1
                && fit.channels().get(0).labels().size() < 3);
        drawn.ifPresent(model -> reportSampled(model, outcome));
        if (saved) {
            save(sampled.orElseGet(fit::model), outcome);
        }
        outcome.add(display.curves(drawn));
        outcome.add(display.ranking(), fitsTable);
        display.charts(drawn).forEach(outcome::add);
    }

    private FieldModel sampledModel(MeasuredImage image, Outcome outcome, Execution execution) {
        Estimate estimate = new ExemplarOptions(values, thirdAxis, stretch, sectionXz, sectionYz)
                .estimate(Exemplar.of(image), outcome, execution);
        outcome.say(
                "The model is the sampled one, which holds the measured statistics as Synthesize uses them. The formulas above only sum it up.");
        return estimate.model();
    }

    /** Its expressions hold thousands of numbers. As JSON values they reach the report, but not the Results table. */
    private static void reportSampled(FieldModel model, Outcome outcome) {
        outcome.put("marginal", new JsonPrimitive(model.marginalTerm().toString()));
        outcome.put("correlation", new JsonPrimitive(model.dependenceTerm().toString()));
        outcome.put("family", "sampled");
        outcome.remove("law", "marginal_distance", "fit_error");
    }
}
