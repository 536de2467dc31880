package org.fieldsmith.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;

/**
 * A model of an image, in formulas.
 *
 * <pre>{@code
 * FieldFit fit = FieldFit.of(MeasuredImage.of(picture), FitOptions.BEST.withFamily("matern"));
 * Plan plan = Plan.of(fit.model(), Grid.of(2048, 2048));
 * }</pre>
 */
@Api
public final class FieldFit {
    private final MeasuredImage image;
    private final FitOptions options;
    private final List<ChannelFit> channels;

    private FieldFit(MeasuredImage image, FitOptions options, Execution execution) {
        this.image = image;
        this.options = options;
        FitOptions formulas = options.isSampled() ? FitOptions.BEST : options;
        channels = IntStream.range(0, image.picture().channels())
                .mapToObj(channel -> new ChannelFit(
                        image.survey(channel, execution), image.picture().spacing(), formulas, execution))
                .toList();
    }

    /** Fits on all cores. */
    public static FieldFit of(MeasuredImage image, FitOptions options) {
        return of(image, options, Execution.allCores());
    }

    /**
     * Fits each channel.
     *
     * @throws BadInputException if a channel is constant or has too few pixels that count
     */
    public static FieldFit of(MeasuredImage image, FitOptions options, Execution execution) {
        return new FieldFit(image, options, execution);
    }

    public List<ChannelFit> channels() {
        return channels;
    }

    /**
     * Whether the image is better served by its measured statistics, which {@link Exemplar} makes a model of: because the
     * options say so, or leave the choice open for an image of several channels or of three phases or more.
     */
    public boolean prefersSampled() {
        return options.isSampled()
                || (options.equals(FitOptions.BEST)
                        && (channels.size() > 1 || channels.get(0).labels().size() > 2));
    }

    /** The formulas of an image of one channel. Labels and their pixel type are kept; grey values become floats. */
    public FieldModel model() {
        Picture picture = image.picture();
        if (channels.size() > 1) {
            throw BadInputException.in(
                    "channel",
                    picture.name() + " has " + channels.size()
                            + " channels, and formulas are fitted to each alone. Choose a channel, or the family sampled.");
        }
        ChannelFit fit = channels.get(0);
        Appearance look = picture.appearance();
        boolean labelled = !fit.labels().isEmpty() && fit.law().name().equals(FitOptions.EMPIRICAL);
        Term marginal = labelled ? storedLabels(fit, picture) : fit.marginalTerm();
        return FieldModel.of(
                        marginal,
                        Correlations.CATALOGUE,
                        fit.correlations().get(0).term())
                .withPixelType(labelled ? picture.type() : PixelType.FLOAT32)
                .withAppearance(labelled ? look : Appearance.PLAIN.withValues(0, 1, look.valueUnit()))
                .withDefaultGrid(picture.grid());
    }

    /** Sentences about what makes the formulas doubtful. */
    public List<String> warnings() {
        Stream<String> nested = channels.stream().anyMatch(fit -> fit.labels().size() > 2)
                ? Stream.of(
                        "The formulas treat the image's few levels as ordered greys, so each borders mostly on the next in value. For phases, the family sampled keeps their contacts.")
                : Stream.empty();
        return Stream.of(warningsOnTiles().stream(), channels.stream().flatMap(fit -> fit.warnings().stream()), nested)
                .flatMap(each -> each)
                .distinct()
                .toList();
    }

    /** Those of the warnings that say what was taken from tiles. */
    @Internal
    public List<String> warningsOnTiles() {
        return channels.get(0).warningsOnTiles();
    }

    private static Term storedLabels(ChannelFit fit, Picture picture) {
        Appearance look = picture.appearance();
        double[] stored = fit.labels().stream()
                .mapToDouble(label -> picture.type().nearest((float) ((label - look.offset()) / look.gain())))
                .toArray();
        return Arrays.equals(stored, new double[] {0, 255})
                ? fit.marginalTerm()
                : fit.law().term().with("values", stored);
    }
}
