package org.fieldsmith.estimation.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.estimation.lag.Correlograms;
import org.fieldsmith.estimation.lag.LagFunction;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;

/**
 * The spectra and correlations of an image's channels, and those between them.
 *
 * <pre>{@code
 * SpectrumEstimate spectrum = SpectrumEstimate.of(MeasuredImage.of(picture));
 * Curve radial = spectrum.channel(0).power();
 * }</pre>
 */
@Api
public final class SpectrumEstimate {
    private static final double MANY_MISSING = 0.01;

    private final List<ChannelSpectrum> channels = new ArrayList<>();
    private final List<CrossSpectrum> pairs = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Periodograms periodograms;
    private final Picture source;

    private SpectrumEstimate(MeasuredImage image, SpectrumOptions options, Execution execution) {
        source = image.picture();
        Spacing spacing = source.spacing();
        List<Survey> observed = image.survey(execution);
        Shape shape = observed.get(0).tileShape();
        warnings.addAll(observed.get(0).warningsOnTiles());
        periodograms = new Periodograms(observed, spacing, options.window(), options.segmentOf(shape), execution);
        for (Survey each : observed) {
            // The channels share their lags, so that their images can be stacked.
            LagFunction correlation = channels.isEmpty() && options.maxLag() == 0
                    ? Correlograms.correlation(each, spacing, execution)
                    : Correlograms.between(
                            each,
                            each,
                            spacing,
                            channels.isEmpty()
                                    ? Correlograms.reach(shape, spacing, options.maxLag())
                                    : channels.get(0).lags().reach(),
                            execution);
            channels.add(new ChannelSpectrum(each, periodograms, channels.size(), correlation, execution));
            warnAbout(each, channels.get(channels.size() - 1));
        }
        for (int first = 0; first < observed.size(); first++) {
            for (int second = first + 1; second < observed.size(); second++) {
                pairs.add(pair(
                        first,
                        second,
                        Correlograms.between(
                                observed.get(first),
                                observed.get(second),
                                spacing,
                                channels.get(0).lags().reach(),
                                execution)));
            }
        }
        if (!pairs.isEmpty() && shape.dimensions() == 1 && periodograms.segments() == 1) {
            warnings.add(
                    "In one dimension a single periodogram's coherence is 1 at every frequency. Set the method to welch.");
        }
    }

    /** With the default options, on all cores. */
    public static SpectrumEstimate of(MeasuredImage image) {
        return of(image, SpectrumOptions.DEFAULT, Execution.allCores());
    }

    /**
     * Estimates.
     *
     * @throws BadInputException if a channel is constant or has too few pixels that count
     */
    public static SpectrumEstimate of(MeasuredImage image, SpectrumOptions options, Execution execution) {
        return new SpectrumEstimate(image, options, execution);
    }

    /** Counted from 0. */
    public ChannelSpectrum channel(int index) {
        return channels.get(index);
    }

    public List<ChannelSpectrum> channels() {
        return List.copyOf(channels);
    }

    /** One for each pair of channels. */
    public List<CrossSpectrum> pairs() {
        return List.copyOf(pairs);
    }

    /** How many periodograms were averaged. */
    public int segments() {
        return periodograms.segments();
    }

    /**
     * The power spectral density as floats, with zero frequency at the pixel (nx/2, ny/2, nz/2). Its pixel size is the
     * step in frequency, and each channel's sum times the frequency cell is its variance.
     */
    public Picture powerImage(Execution execution) {
        Rings rings = periodograms.rings();
        for (ChannelSpectrum channel : channels) {
            double ceiling = channel.variance() / rings.cellVolume();
            if (ceiling > Float.MAX_VALUE || ceiling < 1e-30) {
                throw BadInputException.in(
                        "unit",
                        "In these units the power is about " + Decimals.brief(ceiling)
                                + ", which a float image cannot hold. Choose a unit nearer to the pixel size.");
            }
        }
        return picture(
                channel -> channel.powerImage(execution),
                new Spacing(
                        rings.cell(0),
                        rings.cell(1),
                        rings.cell(2),
                        "1/" + source.spacing().unit()));
    }

    /** The correlation as floats, with lag 0 at the centre, and NaN at lags that too few pairs of pixels have. */
    public Picture correlationImage(Execution execution) {
        return picture(channel -> channel.lags().toVolume(execution), source.spacing());
    }

    /** Sentences about what makes the estimate doubtful. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private Picture picture(Function<ChannelSpectrum, Volume> values, Spacing spacing) {
        return Picture.ofChannels(channels.stream()
                        .map(values)
                        .map(volume -> new Raster(
                                        PixelType.FLOAT32,
                                        IntStream.range(0, volume.shape().nz())
                                                .<Object>mapToObj(volume::plane)
                                                .toList())
                                .toImg(IntStream.range(0, source.grid().rank())
                                        .map(volume.shape()::size)
                                        .toArray()))
                        .toList())
                .withSpacing(spacing);
    }

    private CrossSpectrum pair(int first, int second, LagFunction correlation) {
        Curve real = periodograms.cross(first, second, false);
        Curve imaginary = periodograms.cross(first, second, true);
        Curve coherence = Periodograms.coherence(
                real,
                imaginary,
                channels.get(first).power(),
                channels.get(second).power());
        return new CrossSpectrum(first, second, real, imaginary, coherence, correlation.radial());
    }

    private void warnAbout(Survey observed, ChannelSpectrum channel) {
        warnings.addAll(observed.warnings());
        double missing = 1 - (double) observed.count() / observed.shape().points();
        if (missing > MANY_MISSING) {
            warnings.add(
                    Decimals.significant(100 * missing, 2)
                            + "% of the pixels are missing or masked. For the spectrum they are filled from their"
                            + " neighbours, which blurs it a little; the correlation and the variogram use only the pixels that count.");
        }
        if (Arrays.stream(channel.principalLengths()).anyMatch(Double::isNaN)) {
            warnings.add(
                    "Along some direction the correlation stays above 1/e at all the lags measured, so that length is not given.");
        }
    }
}
