package org.fieldsmith.command;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fieldsmith.conditioning.Solving;
import org.fieldsmith.expression.Term;
import org.fieldsmith.io.Models;
import org.fieldsmith.model.FieldModel;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** What Simulate From Points and Fill Missing Pixels share: a model that may be given, and else is estimated from the data. */
public abstract class ConditioningCommand extends SamplingCommand {
    @Parameter(
            label = "Marginal",
            description = ModelOptions.MARGINAL + " Default: from the data.",
            style = "marginal",
            required = false,
            persist = false)
    @Nullable
    String marginal;

    @Parameter(
            label = "Correlation",
            description = ModelOptions.CORRELATION + " Default: from the data.",
            style = "correlation",
            required = false,
            persist = false)
    @Nullable
    String correlation;

    @Parameter(
            label = "Spectrum",
            description = ModelOptions.SPECTRUM,
            style = "spectrum",
            required = false,
            persist = false)
    @Nullable
    String spectrum;

    @Parameter(
            label = "Model",
            description = ModelOptions.MODEL,
            style = "open,model",
            required = false,
            persist = false)
    @Nullable
    File model;

    @Parameter(
            label = "Latent correlation",
            description = ModelOptions.LATENT,
            style = "advanced",
            required = false,
            persist = false)
    boolean latent;

    @Parameter(
            label = "Save model",
            description = "Write the model that was used to this JSON file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File saveModel;

    ConditioningCommand() {}

    /** Whether the correlation is left to the data. */
    final boolean lacksDependence() {
        return correlation == null && spectrum == null && model == null;
    }

    /** The model of the options, with a marginal from the data if they give none. */
    final FieldModel givenModel(Supplier<Term> fromData) {
        String law = marginal == null && model == null ? fromData.get().toString() : marginal;
        return new ModelOptions(law, correlation, spectrum, latent, model).read(this);
    }

    /** A model that holds the given marginal, if there is one. */
    final Optional<FieldModel> givenMarginal() {
        return Optional.ofNullable(marginal).map(law -> new ModelOptions(law, "nugget()", null, true, null).read(this));
    }

    /** Adds what is known once the realisations are made. */
    final void conclude(FieldModel used, Solving solving, List<String> warnings, Outcome outcome) {
        outcome.put("constraints", solving.constraints());
        outcome.put("interval_constraints", solving.intervals());
        outcome.put("solver_steps", solving.steps());
        outcome.put("gibbs_sweeps", solving.sweeps());
        outcome.warn(warnings);
        outcome.saveLater(saveModel, path -> Models.write(used, path));
    }
}
