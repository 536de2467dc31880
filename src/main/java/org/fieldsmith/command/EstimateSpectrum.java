package org.fieldsmith.command;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Excerpt;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.ThirdOrder;
import org.fieldsmith.estimation.spectrum.ChannelSpectrum;
import org.fieldsmith.estimation.spectrum.SpectralWindow;
import org.fieldsmith.estimation.spectrum.SpectrumEstimate;
import org.fieldsmith.estimation.spectrum.SpectrumOptions;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.ImageFiles;
import org.fieldsmith.io.InputFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.io.Sheet;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The power spectrum of an image, its correlation and its variogram. */
@Api
@Plugin(
        type = Command.class,
        label = "Estimate Spectrum...",
        description =
                "Measure the power spectrum, correlation and variogram of an image, with its lengths and principal axes.",
        visible = false,
        headless = true)
public final class EstimateSpectrum extends MeasuringCommand {
    /** A spectrum's peak leaves the rest black in plain greys. Its window gets these, and its pixels stay linear. */
    private static final List<Integer> LOGARITHMIC_GREYS = IntStream.range(0, Appearance.LEVELS)
            .mapToObj(level -> 0x010101 * (int) Math.round(255 * Math.log1p(level) / Math.log(Appearance.LEVELS)))
            .toList();

    @Parameter(
            label = "Method",
            description =
                    "Welch's averages overlapping segments: less noise, and a coarser spectrum. Default: periodogram, or welch if a segment is given.",
            choices = {"periodogram", "welch"},
            required = false,
            persist = false)
    @Nullable
    String method;

    @Parameter(
            label = "Window",
            description =
                    "The taper that keeps the image's edges from adding power; none for an image that tiles. Default: hann.",
            choices = {"hann", "none", "hamming", "blackman", "tukey"},
            required = false,
            persist = false)
    @Nullable
    String window;

    @Parameter(
            label = "Segment",
            description =
                    "The side of Welch's segments, in pixels. Default: a quarter of each side, or half in a volume.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Integer segment;

    @Parameter(
            label = "Longest lag",
            description =
                    "Of the correlation and the variogram, in the image's unit. Default: as far as the correlation lasts. Never over half the image.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double maxLag;

    @Parameter(
            label = "Slope from",
            description =
                    "The lowest frequency of the log-log slope, in cycles per unit. Default: that of the fourth ring.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double slopeFrom;

    @Parameter(
            label = "Slope to",
            description = "The highest frequency of the log-log slope. Default: half the Nyquist frequency.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double slopeTo;

    @Parameter(
            label = "Save spectrum",
            description =
                    "Write the spectrum's image to this file, and open no window for it: .tif, .npy, .raw or .csv.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File output;

    @Parameter(
            label = "Save correlation image",
            description = "The same for the correlation's image.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File correlationImage;

    @Parameter(
            label = "Save correlation table",
            description = "Write the correlation and the variogram, by lag, to this CSV file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File correlationTable;

    @Parameter(
            label = "Show third-order function",
            description =
                    "Measure the mean product of three standardised values along x too, and open its table and plot.",
            style = "advanced,incidental,imagej",
            required = false,
            persist = false)
    boolean showThirdOrder;

    @Parameter(
            label = "Save third-order function",
            description = "Measure it for the first channel, up to the longest lag, and write it to this CSV file.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File thirdOrder;

    public EstimateSpectrum() {}

    @Override
    void measure(MeasuredImage given, Outcome outcome, Execution execution) {
        MeasuredImage image = withoutConstantChannels(given, outcome, execution);
        requireEnding("correlationTable", correlationTable, "csv");
        requireEnding("thirdOrder", thirdOrder, "csv");
        requireFloatFormat("output", output);
        requireFloatFormat("correlationImage", correlationImage);
        SpectrumEstimate estimate = SpectrumEstimate.of(image, options(), execution);
        Captions captions = new Captions(image.picture());
        double[] range = slopeRange(estimate.channel(0));
        report(estimate.channels().stream().map(each -> figures(each, range)).toList(), outcome);
        outcome.put("unit", captions.lengthUnit());
        outcome.put("power_unit", captions.powerUnit());
        outcome.put("segments", estimate.segments());
        outcome.put(
                "pairs",
                estimate.pairs().stream()
                        .map(pair -> Outcome.entry(
                                "first",
                                pair.first() + 1,
                                "second",
                                pair.second() + 1,
                                "correlation",
                                pair.correlation().at(0)))
                        .toList());
        for (int index = 0; index < estimate.channels().size(); index++) {
            outcome.say(captions.channel(index) + sentence(estimate.channel(index), range, captions.lengthUnit()));
        }
        outcome.warn(estimate.warnings());
        SpectrumDisplay display = new SpectrumDisplay(estimate, captions);
        outcome.add(display.byFrequency());
        outcome.add(display.byLag(), correlationTable);
        display.charts(range).forEach(outcome::add);
        if (showThirdOrder || thirdOrder != null) {
            Excerpt excerpt = Excerpt.of(image, execution);
            outcome.warn(excerpt.warnings().stream()
                    .map(warning -> "For the third-order function: " + warning)
                    .toList());
            ThirdOrder function = ThirdOrder.of(excerpt.image(), 0, execution);
            double reach = maxLag == null ? 2 * estimate.channel(0).length() : maxLag;
            Sheet sheet = ThirdOrderTable.sheet(
                    (first, second) -> function.along(0, first, second),
                    reach,
                    excerpt.image().picture().grid(),
                    execution);
            outcome.add(sheet, thirdOrder);
            outcome.add(ThirdOrderTable.chart(sheet, captions.lengthUnit()));
        }
        try {
            deliver("output", "Power Spectrum", estimate.powerImage(execution), captions.powerUnit(), output, outcome);
        } catch (BadInputException cannotBeMade) {
            if (output != null) {
                throw cannotBeMade;
            }
            outcome.warn(List.of("The spectrum's image is left out. " + cannotBeMade.getMessage()));
        }
        deliver(
                "correlationImage",
                "Correlation Image",
                estimate.correlationImage(execution),
                "",
                correlationImage,
                outcome);
    }

    private SpectrumOptions options() {
        if (Objects.equals(segment, 0) || Objects.equals(maxLag, 0.0)) {
            throw BadInputException.in(
                    Objects.equals(segment, 0) ? "segment" : "maxLag", "It cannot be 0. Give more, or leave it out.");
        }
        return new SpectrumOptions(
                Inputs.choice(window, SpectralWindow.HANN),
                method == null ? segment != null : method.equals("welch"),
                Objects.requireNonNullElse(segment, 0),
                Objects.requireNonNullElse(maxLag, 0.0));
    }

    private double[] slopeRange(ChannelSpectrum spectrum) {
        double[] range = {
            Objects.requireNonNullElse(slopeFrom, spectrum.slopeRange()[0]),
            Objects.requireNonNullElse(slopeTo, spectrum.slopeRange()[1])
        };
        if ((slopeFrom != null || slopeTo != null) && Double.isNaN(spectrum.slope(range[0], range[1]))) {
            double[] frequencies = spectrum.power().xs();
            throw BadInputException.in(
                    slopeFrom != null ? "slopeFrom" : "slopeTo",
                    "Fewer than two rings lie from " + Decimals.brief(range[0]) + " to " + Decimals.brief(range[1])
                            + ". Give a wider range, within " + Decimals.brief(frequencies[0]) + " to "
                            + Decimals.brief(frequencies[frequencies.length - 1]) + ".");
        }
        return range;
    }

    private static Map<String, Object> figures(ChannelSpectrum spectrum, double[] range) {
        Map<String, Object> figures = Outcome.entry(
                "variance",
                spectrum.variance(),
                "correlation_length",
                spectrum.length(),
                "integral_length",
                spectrum.integralLength());
        spectrum.directions()
                .forEach(direction -> figures.put("length_" + direction.label(), spectrum.length(direction)));
        double[] lengths = spectrum.principalLengths();
        figures.put("principal_lengths", Arrays.stream(lengths).boxed().toList());
        figures.put("major_length", lengths[0]);
        figures.put("minor_length", lengths[lengths.length - 1]);
        figures.put("angle", spectrum.principalAngles()[0]);
        figures.put("angles", Arrays.stream(spectrum.principalAngles()).boxed().toList());
        figures.put("peak_frequency", spectrum.peakFrequency());
        figures.put("slope", spectrum.slope(range[0], range[1]));
        figures.put("slope_from", range[0]);
        figures.put("slope_to", range[1]);
        return figures;
    }

    private static String sentence(ChannelSpectrum spectrum, double[] range, String unit) {
        double[] lengths = spectrum.principalLengths();
        String angles = Arrays.stream(spectrum.principalAngles())
                .limit(lengths.length == 3 ? 3 : 1)
                .mapToObj(angle -> Decimals.exact(Math.rint(10 * angle) / 10))
                .collect(Collectors.joining(", "));
        return "Variance " + Decimals.significant(spectrum.variance(), 6) + ". The correlation falls to 1/e at "
                + Arrays.stream(lengths)
                        .mapToObj(length ->
                                Double.isNaN(length) ? "no measured lag" : Decimals.brief(length) + " " + unit)
                        .collect(Collectors.joining(" and "))
                + (lengths.length > 1 ? " along its principal axes, turned by " + angles + " degrees" : "")
                + ". Log-log slope " + Decimals.brief(spectrum.slope(range[0], range[1])) + ".";
    }

    private static void requireFloatFormat(String option, @Nullable File file) {
        if (file != null) {
            BadInputException.blaming(option, () -> {
                ImageFiles.requireFormat(file.toPath());
                if (InputFiles.extension(file.toPath()).equals("png")) {
                    throw new BadInputException(
                            Words.quote(file.toString()) + " cannot hold floats. Give a .tif or .npy file.");
                }
                return file;
            });
        }
    }

    private void deliver(
            String option, String title, Picture picture, String valueUnit, @Nullable File file, Outcome outcome) {
        Layout layout = new Layout(
                picture.grid(),
                picture.channels(),
                1,
                PixelType.FLOAT32,
                (option.equals("output") && file == null
                                ? Appearance.PLAIN.withPalette(LOGARITHMIC_GREYS)
                                : Appearance.PLAIN)
                        .withValues(0, 1, valueUnit),
                info());
        Hyperstack stack = new Hyperstack(
                layout,
                IntStream.range(0, picture.channels())
                        .mapToObj(index ->
                                Raster.behind(picture.channel(index).pixels()).orElseThrow())
                        .toList());
        if (file != null) {
            // A layout that the format cannot hold is refused now, before any other file is written.
            BadInputException.blaming(option, () -> new ImageFiles(file.toPath(), layout))
                    .close();
            outcome.saveLater(file, stack::write);
        } else if (!resultsOnly) {
            outcome.add(title, stack);
        }
    }
}
