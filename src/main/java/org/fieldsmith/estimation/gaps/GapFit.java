package org.fieldsmith.estimation.gaps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fieldsmith.conditioning.FillPlan;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.estimation.Detrend;
import org.fieldsmith.estimation.Estimate;
import org.fieldsmith.estimation.Exemplar;
import org.fieldsmith.estimation.KnownPixels;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.Values;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.marginal.EmpiricalLaws;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.Internal;

/**
 * A model of an image's known pixels, and the plan that fills its gaps from that. Immutable.
 *
 * <pre>{@code
 * Gaps gaps = Gaps.of(Images.open(Path.of("height.tif")));
 * Picture filled = GapFit.of(gaps).plan().sample(1, 0);
 * }</pre>
 */
@Api
public final class GapFit {
    private final Gaps gaps;
    private final Detrend detrend;
    private final FieldModel model;
    private final List<String> warnings = new ArrayList<>();

    private GapFit(Gaps gaps, Detrend detrend, Function<Exemplar, Estimate> estimator, Execution execution) {
        this.gaps = gaps;
        this.detrend = detrend;
        gaps.requireWork();
        Gaps own = gaps.beforeGrowing();
        Picture known = own.known();
        FieldModel found = ScatteredPixels.areScattered(own, execution)
                ? ScatteredPixels.model(own, Levelling.levelled(own, detrend, execution), warnings::add, execution)
                : measured(own, KnownPixels.measurable(known, warnings::add, execution), estimator, execution);
        model = found.withPixelType(gaps.image().type())
                .withAppearance(gaps.image().appearance());
    }

    /** On all cores. A plane or a quadratic surface that holds most of the variance is taken off, and put back into the gaps. */
    public static GapFit of(Gaps gaps) {
        Execution execution = Execution.allCores();
        return of(gaps, Levelling.needed(gaps, execution), Values.AUTO, execution);
    }

    /**
     * Measures the known pixels.
     *
     * @throws BadInputException if no pixel is missing, or the known ones are too few or all alike
     */
    public static GapFit of(Gaps gaps, Detrend detrend, Values values, Execution execution) {
        return of(gaps, detrend, exemplar -> exemplar.withValues(values).estimate(execution), execution);
    }

    /** The estimator measures pixels that are connected. */
    @Internal
    public static GapFit of(Gaps gaps, Detrend detrend, Function<Exemplar, Estimate> estimator, Execution execution) {
        return new GapFit(gaps, detrend, estimator, execution);
    }

    private FieldModel measured(Gaps own, Picture part, Function<Exemplar, Estimate> estimator, Execution execution) {
        Estimate estimate = estimator.apply(Exemplar.of(MeasuredImage.of(part).withDetrend(detrend)));
        warnings.addAll(estimate.warnings());
        FieldModel found = estimate.model();
        // One section lacks the extremes of the others.
        return part.grid().rank() == own.grid().rank()
                        || found.law() instanceof Phases
                        || found.law() instanceof JointLaw
                ? found
                : FieldModel.of(
                                EmpiricalLaws.of(
                                        Levelling.levelled(own, detrend, execution)
                                                .get(0),
                                        execution),
                                Correlations.CATALOGUE,
                                found.dependenceTerm())
                        .withDefaultGrid(part.grid());
    }

    /** Of the image less its trend. */
    public FieldModel model() {
        return model;
    }

    public Detrend detrend() {
        return detrend;
    }

    /** Sentences about what makes the model doubtful. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Plans on all cores. */
    public FillPlan plan() {
        return plan(Execution.allCores());
    }

    public FillPlan plan(Execution execution) {
        return FillPlan.of(model, gaps, Levelling.background(gaps, detrend, execution), execution);
    }
}
