package org.fieldsmith.estimation.points;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.conditioning.ScalarInverse;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.fieldsmith.transform.CorrelationMap;
import org.fieldsmith.transform.Transform;
import org.jspecify.annotations.Nullable;

/**
 * A model of scattered measurements: their declustered marginal, and the latent correlation that fits the variogram of their
 * normal scores. Among the families that were tried, the likelihood chooses. Immutable.
 *
 * <pre>{@code
 * FieldModel model = PointFit.of(Points.of(values, xs, ys)).model();
 * }</pre>
 */
@Api
public final class PointFit {
    /** The latent semivariance in one class of distance, as measured and as fitted. */
    public record Lag(double distance, double semivariance, double fitted, long pairs) {}

    /** A latent correlation that was tried. The score is the Bayesian information criterion: the lower, the better. */
    public record Candidate(String family, String expression, double score) {}

    private static final int FEWEST = 10;
    private static final int FIRM = 50;

    private final Points points;
    private final Declustering declustering;
    private final FieldModel model;
    private final FamilySearch search;
    private final List<FamilySearch.Fit> fits;
    private final List<Lag> lags;
    private final Validation validation;

    private PointFit(
            Points given, FitOptions options, OptionalDouble cell, Optional<Term> marginal, Execution execution) {
        points = given.distinct();
        if (points.size() < FEWEST) {
            throw BadInputException.in(
                    "points",
                    points.size() + " points are too few to fit a model to. Give at least " + FEWEST
                            + ", or a marginal and a correlation.");
        }
        if (options.isSampled()) {
            throw BadInputException.in(
                    "family", "Points have no sampled correlation. Choose a family such as exponential, or auto.");
        }
        declustering = decluster(points, cell);
        Term law = marginal.orElseGet(() -> marginal(points, declustering, options.law(), execution));
        NormalScores scores =
                new NormalScores(points, declustering.weights(), Marginals.CATALOGUE.build(law), marginal.isEmpty());
        Variogram variogram = scores.variogram(execution);
        search = new FamilySearch(points, variogram.observations(scores::latentCorrelation));
        fits = search.ranked(options, scores, execution);
        Term best = fits.get(0).fitted().term();
        model = FieldModel.of(law, Correlations.CATALOGUE, best).withLatent(true);
        lags = variogram.rings(scores::latentCorrelation, Correlations.CATALOGUE.build(best));
        validation = scores.leaveOneOut(Correlations.CATALOGUE.build(best), execution);
    }

    /** The best fit, on all cores. Angles are as on screen, where y grows downwards: see {@link Points#mirrored}. */
    public static PointFit of(Points points) {
        return of(points, FitOptions.BEST, OptionalDouble.empty(), Execution.allCores());
    }

    /** The cell is that of declustering: 0 for none, and empty to have it chosen. */
    public static PointFit of(Points points, FitOptions options, OptionalDouble cell, Execution execution) {
        return new PointFit(points, options, cell, Optional.empty(), execution);
    }

    /** Fits only the correlation. */
    @Internal
    public static PointFit under(Term marginal, Points points, OptionalDouble cell, Execution execution) {
        return new PointFit(points, FitOptions.BEST, cell, Optional.of(marginal), execution);
    }

    /** Fits only the marginal. */
    @Internal
    public static Term marginal(Points points, OptionalDouble cell, Execution execution) {
        return marginal(points.distinct(), decluster(points.distinct(), cell), null, execution);
    }

    private static Declustering decluster(Points points, OptionalDouble cell) {
        if (!(cell.orElse(0) >= 0)) {
            throw BadInputException.in(
                    "cell",
                    Decimals.exact(cell.orElse(0))
                            + " cannot be the side of a cell. Give a length, or 0 for no declustering.");
        }
        return cell.isPresent() ? Declustering.of(points, cell.getAsDouble()) : Declustering.best(points);
    }

    private static Term marginal(Points points, Declustering declustering, @Nullable String law, Execution execution) {
        return new WeightedLaw(points, declustering.weights())
                .term(law, term -> suits(Marginals.CATALOGUE.build(term), points), execution);
    }

    /** Concentrations must not come out negative, and no point may be all but impossible. */
    private static boolean suits(Marginal formula, Points points) {
        ScalarInverse inverse = new ScalarInverse(formula);
        boolean keepsSign = formula.cdf(0) < 1e-6 || points.all().stream().anyMatch(point -> point.value() < 0);
        return keepsSign
                && Double.isFinite(formula.variance())
                && points.all().stream()
                        .allMatch(point -> inverse.exact(point.value())
                                .filter(each -> Math.abs(each.score()) < 4)
                                .isPresent());
    }

    /** Its correlation is the latent field's. */
    public FieldModel model() {
        return model;
    }

    /** The best first. */
    @Internal
    public List<Candidate> candidates() {
        return fits.stream()
                .map(fit -> new Candidate(fit.fitted().family(), fit.fitted().expression(), fit.score()))
                .toList();
    }

    /** The expression of the same kind that is nearest to the correlation of the model's output. */
    @Internal
    public String outputCorrelation(Execution execution) {
        return search.mapped(fits.get(0), CorrelationMap.of(Transform.of(model.marginal())), execution)
                .expression();
    }

    @Internal
    public List<Lag> variogram() {
        return lags;
    }

    @Internal
    public Validation validation() {
        return validation;
    }

    /** The share of the points that lie in their 90% interval when they are left out one at a time. */
    public double coverage() {
        return validation.coverage();
    }

    /** The root mean square error of the medians that are predicted for them. */
    public double error() {
        return validation.error();
    }

    /** The side of the declustering cells. */
    @Internal
    public double cell() {
        return declustering.cell();
    }

    @Internal
    public double declusteredMean() {
        return declustering.mean(points);
    }

    /** Sentences about what makes the fit doubtful. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (points.size() < FIRM) {
            warnings.add("A variogram of " + points.size() + " points is a rough guide. About " + 2 * FIRM
                    + " are needed for a firm one.");
        }
        if (Math.abs(Math.log(validation.spread())) > Math.log(1.25) + 2 / Math.sqrt(2.0 * points.size())) {
            warnings.add(
                    "Left out one at a time, the points miss their predictions by "
                            + Decimals.significant(validation.spread(), 2)
                            + " times what the model expects, so its uncertainty is wrong by as much. Try another family, or a nugget.");
        }
        return warnings;
    }
}
