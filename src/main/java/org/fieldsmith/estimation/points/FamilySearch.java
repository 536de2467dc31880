package org.fieldsmith.estimation.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fieldsmith.conditioning.Neighbourhoods;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.estimation.fit.Allowed;
import org.fieldsmith.estimation.fit.CorrelationFitter;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.estimation.fit.FittedCorrelation;
import org.fieldsmith.estimation.fit.LagObservation;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.transform.CorrelationMap;

/** Fits each family to a variogram, with and without nugget and anisotropy, and lets the likelihood of the points choose. */
final class FamilySearch {
    /** The score is the Bayesian information criterion: the lower, the better. */
    record Fit(FitOptions options, FittedCorrelation fitted, double score) {}

    /** The families are compared on this many points at most. */
    private static final int MOST_COMPARED = 1000;

    /** Scattered data seldom tell the others from these. They can be asked for by name. */
    private static final List<String> FAMILIES = List.of("exponential", "spherical", "gaussian", "matern");

    private final Points points;
    private final List<LagObservation> observations;

    FamilySearch(Points points, List<LagObservation> observations) {
        this.points = points;
        this.observations = observations;
        if (observations.size() < 3) {
            throw BadInputException.in(
                    "points",
                    "The points lie at too few distances from each other for a variogram. Give more, or a correlation.");
        }
    }

    /** The best first. */
    List<Fit> ranked(FitOptions asked, NormalScores scores, Execution execution) {
        List<FitOptions> trials = trials(asked);
        int compared = Math.min(MOST_COMPARED, points.size());
        Neighbourhoods neighbourhoods = scores.neighbourhoods(compared, execution);
        List<Fit> found = new ArrayList<>();
        for (FitOptions trial : trials) {
            Execution step = execution.part("Fitting correlations", trials.indexOf(trial), trials.size());
            fit(observations, trial, step).ifPresent(fitted -> {
                double likelihood =
                        scores.logLikelihood(Correlations.CATALOGUE.build(fitted.term()), neighbourhoods, step);
                found.add(new Fit(trial, fitted, parameters(trial) * Math.log(compared) - 2 * likelihood));
            });
        }
        if (found.isEmpty()) {
            throw BadInputException.in(
                    "points",
                    "The variogram has too few classes for such a model. Give more points, or ask for a simpler one.");
        }
        return found.stream().sorted(Comparator.comparingDouble(Fit::score)).toList();
    }

    /** The correlation of the same kind that is nearest to what the map makes of this latent one. */
    FittedCorrelation mapped(Fit latent, CorrelationMap map, Execution execution) {
        Correlation correlation = Correlations.CATALOGUE.build(latent.fitted().term());
        List<LagObservation> mapped = observations.stream()
                .map(each -> new LagObservation(
                        each.x(),
                        each.y(),
                        each.z(),
                        map.output(correlation.at(each.x(), each.y(), each.z())),
                        each.weight()))
                .toList();
        return fit(mapped, latent.options(), execution).orElse(latent.fitted());
    }

    private List<FitOptions> trials(FitOptions asked) {
        List<FitOptions> trials = new ArrayList<>();
        for (String family : asked.family() == null ? FAMILIES : List.of(asked.family())) {
            for (Allowed nugget : cases(asked.nugget())) {
                for (Allowed anisotropy : cases(points.rank() == 1 ? Allowed.NO : asked.anisotropy())) {
                    trials.add(new FitOptions(family, null, Math.max(1, asked.terms()), nugget, anisotropy));
                }
            }
        }
        return trials;
    }

    private Optional<FittedCorrelation> fit(List<LagObservation> measured, FitOptions trial, Execution execution) {
        return new CorrelationFitter(measured, 1 / Math.sqrt(points.size()), trial)
                .ranked(execution).stream().findFirst();
    }

    private static List<Allowed> cases(Allowed allowed) {
        return allowed == Allowed.AUTO ? List.of(Allowed.NO, Allowed.YES) : List.of(allowed);
    }

    private int parameters(FitOptions trial) {
        return (trial.nugget() == Allowed.YES ? 1 : 0)
                + ("matern".equals(trial.family()) ? 1 : 0)
                + (trial.anisotropy() == Allowed.YES ? points.rank() * (points.rank() + 1) / 2 : 1);
    }
}
