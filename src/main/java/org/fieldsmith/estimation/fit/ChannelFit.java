package org.fieldsmith.estimation.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.Direction;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.estimation.lag.CentralPeak;
import org.fieldsmith.estimation.lag.Correlograms;
import org.fieldsmith.estimation.lag.Ellipsoid;
import org.fieldsmith.estimation.lag.LagFunction;
import org.fieldsmith.estimation.marginal.FittedLaw;
import org.fieldsmith.estimation.marginal.LawFitter;
import org.fieldsmith.estimation.marginal.SortedValues;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.jspecify.annotations.Nullable;

/** The marginal and the correlation that were fitted to one channel, with what they were fitted to. */
@Api
public final class ChannelFit {
    /** Lags are taken along this many directions in one, two and three dimensions... */
    private static final int[] DIRECTIONS = {1, 18, 40};

    /** ...at this many distances, out to so many lengths. */
    private static final int[] DISTANCES = {200, 24, 14};

    private static final double[] EXTENT = {8, 5, 4};

    /** A law is used by default if its CDF is this near the image's, or as near as sampling explains. */
    private static final double CLOSE_LAW = 0.02;

    private static final double POOR_CORRELATION = 0.04;

    private final Spacing spacing;
    private final List<Double> labels;
    private final FittedLaw law;
    private final List<FittedCorrelation> correlations;
    private final LagFunction variogram;
    private final Curve cdf;
    private final double extent;
    private final List<String> warnings;
    private final List<String> warningsOnTiles;

    ChannelFit(Survey observed, Spacing spacing, FitOptions options, Execution execution) {
        this.spacing = spacing;
        warnings = new ArrayList<>(observed.warnings());
        warningsOnTiles = observed.warningsOnTiles();
        LagFunction correlation = Correlograms.correlation(observed, spacing, execution);
        CentralPeak peak = new CentralPeak(correlation, observed.countInTiles());
        variogram = Correlograms.variogram(observed, correlation, execution);
        List<LagObservation> lags = lags(peak.ellipsoid());
        extent = lags.stream().mapToDouble(LagObservation::distance).max().orElse(0);
        correlations = new CorrelationFitter(lags, peak.noise(), options).ranked(execution);
        if (correlations.isEmpty()) {
            throw BadInputException.in(
                    "input", "It has too few lags for that many parameters. Give a larger image, or ask for less.");
        }
        if (correlations.get(0).error() > Math.max(POOR_CORRELATION, 2 * peak.noise())) {
            warnings.add("The fitted correlation misses the image's by "
                    + Decimals.significant(correlations.get(0).error(), 2)
                    + " (root mean square). The family sampled follows the image itself.");
        }
        if (peak.noise() > 0.1) {
            warnings.add("The image shows too few features for a firm fit: its correlation is uncertain by about "
                    + Decimals.significant(peak.noise(), 1) + ", and its lengths are probably too short.");
        }
        SortedValues values = SortedValues.of(observed, (box, piece) -> {}, execution);
        labels = Arrays.stream(values.levels(MeasuredImage.MOST_LABELS)).boxed().toList();
        law = chooseLaw(
                new LawFitter(values, observed.mean(), observed.sd(), peak.features()),
                options.law(),
                peak.effectiveCount(),
                execution);
        cdf = Curve.of(
                labels.isEmpty()
                        ? IntStream.rangeClosed(0, 100)
                                .mapToDouble(i -> values.quantile(0.001 + 0.00998 * i))
                                .distinct()
                                .toArray()
                        : values.levels(MeasuredImage.MOST_LABELS),
                values::cdf);
    }

    /** The marginal as Generate takes it. For two phases it is {@code binary(fraction)}, with the share of the higher label. */
    public String marginal() {
        return marginalTerm().toString();
    }

    /** The correlation as Generate takes it. */
    public String correlation() {
        return correlations.get(0).expression();
    }

    public FittedLaw law() {
        return law;
    }

    /** The best fit of each family that was tried. The first is the one chosen. */
    public List<FittedCorrelation> correlations() {
        return correlations;
    }

    /** The values of an image of up to eight levels; else none. */
    public List<Double> labels() {
        return labels;
    }

    /** The image's CDF. */
    @Internal
    public Curve measuredCdf() {
        return cdf;
    }

    @Internal
    public List<Direction> directions() {
        return variogram.directions();
    }

    /** One less the variogram over the variance, out to the longest lag that was fitted. */
    @Internal
    public Curve measuredCorrelation(Direction direction) {
        return variogram
                .along(direction)
                .where(lag -> lag <= extent * (1 + 1e-9))
                .map(share -> 1 - share);
    }

    /** A model's correlation at the same lags. */
    @Internal
    public Curve curveOf(Correlation model, Direction direction) {
        double[] unit = IntStream.range(0, 3)
                .mapToDouble(axis -> direction.step(axis) * spacing.along(axis) / direction.length(spacing))
                .toArray();
        return Curve.of(
                measuredCorrelation(direction).xs(), lag -> model.at(lag * unit[0], lag * unit[1], lag * unit[2]));
    }

    Term marginalTerm() {
        return labels.size() == 2
                ? Term.of("binary").with("fraction", Double.parseDouble(Decimals.significant(1 - cdf.ys()[0], 9)))
                : law.term();
    }

    List<String> warningsOnTiles() {
        return warningsOnTiles;
    }

    List<String> warnings() {
        return warnings;
    }

    private FittedLaw chooseLaw(LawFitter fitter, @Nullable String name, double effectiveCount, Execution execution) {

        double close = Math.max(CLOSE_LAW, Math.min(0.05, 0.8 / Math.sqrt(effectiveCount)));
        if (name == null && labels.isEmpty()) {
            return fitter.ranked(execution).stream()
                    .filter(each -> each.distance() <= close)
                    .findFirst()
                    .orElseGet(fitter::empirical);
        }
        if (name == null || name.equals(FitOptions.EMPIRICAL)) {
            return fitter.empirical();
        }
        FittedLaw chosen = fitter.named(name)
                .filter(each -> labels.size() != 2)
                .orElseThrow(() -> BadInputException.in(
                        "law",
                        name + " cannot take the image's values" + (labels.size() == 2 ? ", which are two labels" : "")
                                + ". Leave the law out, to have the best chosen."));
        if (chosen.distance() > close) {
            warnings.add("The CDF of the fitted " + name + " law misses the image's by up to "
                    + Decimals.significant(chosen.distance(), 2) + ".");
        }
        return chosen;
    }

    /** The nearest lags, and those on rays through the ellipsoid, so that each principal axis is resolved alike. */
    private List<LagObservation> lags(Ellipsoid ellipsoid) {
        int kind = variogram.axes().length - 1;
        Set<List<Integer>> chosen = new LinkedHashSet<>();
        int near = kind == 2 ? 2 : 4;
        for (int z = 0; z <= near; z++) {
            for (int y = -near; y <= near; y++) {
                for (int x = -near; x <= near; x++) {
                    if (x * x + y * y + z * z <= near * near + 1) {
                        chosen.add(leading(x, y, z));
                    }
                }
            }
        }
        for (double[] direction : Ellipsoid.directions(kind + 1, DIRECTIONS[kind])) {
            double[] lag = ellipsoid.lag(direction);
            int[] axes = variogram.axes();
            double room = Arrays.stream(axes)
                    .mapToDouble(axis -> variogram.reach().size(axis) * spacing.along(axis) / Math.abs(lag[axis]))
                    .min()
                    .orElseThrow();
            for (int step = 1; step <= DISTANCES[kind]; step++) {
                double scale = Math.min(EXTENT[kind], room) * Math.pow((double) step / DISTANCES[kind], 1.5);
                chosen.add(leading(
                        (int) Math.rint(scale * lag[0] / spacing.x()),
                        (int) Math.rint(scale * lag[1] / spacing.y()),
                        (int) Math.rint(scale * lag[2] / spacing.z())));
            }
        }
        return chosen.stream()
                .map(lag -> new LagObservation(
                        lag.get(0) * spacing.x(),
                        lag.get(1) * spacing.y(),
                        lag.get(2) * spacing.z(),
                        1 - variogram.at(lag.get(0), lag.get(1), lag.get(2)),
                        variogram.pairs(lag.get(0), lag.get(1), lag.get(2))))
                .filter(each -> !Double.isNaN(each.correlation()))
                .toList();
    }

    /** A lag or its opposite, whichever points forwards. */
    private static List<Integer> leading(int x, int y, int z) {
        int sign = (z != 0 ? z : y != 0 ? y : x) < 0 ? -1 : 1;
        return List.of(sign * x, sign * y, sign * z);
    }
}
