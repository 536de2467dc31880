package org.fieldsmith.estimation.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.estimation.ColourKey;
import org.fieldsmith.estimation.Excerpt;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.estimation.fit.Allowed;
import org.fieldsmith.estimation.lag.CentralPeak;
import org.fieldsmith.estimation.lag.Correlograms;
import org.fieldsmith.estimation.lag.LagFunction;
import org.fieldsmith.estimation.microstructure.Microstructure;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;

/**
 * An image beside a reference.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(MeasuredImage.of(synthesis), Reference.of(MeasuredImage.of(rock)));
 * comparison.summary().forEach(System.out::println);
 * }</pre>
 */
@Api
public final class Comparison {
    /** Correlations are compared out to this many lengths, and over this many pixels at least. */
    private static final double LENGTHS = 5;

    private static final int FEWEST_LAGS = 12;

    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Agreement> agreements;
    private final String scatterSource;

    private Comparison(MeasuredImage whole, Reference reference, Allowed phases, Execution execution) {
        MeasuredImage input = fitting(whole, execution);
        MeasuredImage first = ofReference(() -> fitting(reference.image(0), execution));
        if (first.picture().channels() != input.picture().channels()) {
            throw BadInputException.in(
                    "reference",
                    "It has " + first.picture().channels() + " channels, and the input "
                            + input.picture().channels()
                            + ". Give images with the same channels, or choose one channel.");
        }
        List<Integer> varying = Stream.concat(
                        input.varyingChannels(execution).stream(),
                        ofReference(() -> first.varyingChannels(execution)).stream())
                .distinct()
                .sorted()
                .toList();
        List<Observations> ownChannels = input.keeping(varying, execution).observe(execution);
        List<Observations> theirChannels =
                ofReference(() -> first.keeping(varying, execution).observe(execution));
        warnings.addAll(input.warningsOnKeeping(varying));
        warnings.addAll(reference.warnings());
        ownChannels.forEach(channel -> warnings.addAll(channel.warnings()));
        theirChannels.forEach(channel ->
                channel.warnings().forEach(warning -> warnings.add(warning.replace("The image", "The reference"))));
        Optional<ColourKey> key =
                phases == Allowed.NO ? Optional.empty() : ColourKey.of(List.of(ownChannels, theirChannels), execution);
        key.ifPresent(colours -> warnings.add("The colours are taken as phases: " + colours.legend() + "."));
        UnaryOperator<List<Observations>> numbered = channels ->
                key.map(colours -> colours.numbered(channels, execution)).orElse(channels);
        List<Observations> own = numbered.apply(ownChannels);
        List<Observations> theirs = numbered.apply(theirChannels);
        Spacing spacing = first.picture().spacing();
        LagFunction correlation = Correlograms.correlation(theirs.get(0), spacing, execution);
        Protocol protocol = protocol(own, theirs, correlation, input.picture().spacing(), phases);
        Protocol onReference = protocol.on(spacing, protocol.names());

        Description described = new Description(own, protocol, null, execution);
        List<Description> samples =
                new ArrayList<>(List.of(new Description(theirs, onReference, correlation, execution)));
        boolean tiled = reference.count() < Judge.FEWEST_REPLICATES;
        List<Description> replicates = tiled
                ? Tiles.of(theirs, execution)
                        .map(tile -> new Description(tile, onReference, null, execution))
                        .toList()
                : samples;
        for (int index = 1; index < reference.count(); index++) {
            Execution part = execution.part("Measuring realisations", index, reference.count());
            MeasuredImage image = fitting(reference.image(index), execution).keeping(varying, execution);
            samples.add(
                    new Description(numbered.apply(ofReference(() -> image.observe(part))), onReference, null, part));
        }
        agreements = new Judge(described, samples, replicates).agreements();
        scatterSource = replicates.size() + (tiled ? " tiles of the reference" : " realisations");
        if (replicates.size() < Judge.FEWEST_REPLICATES) {
            warnings.add(
                    "The reference is too small or too uneven to show how realisations scatter, so only fixed tolerances decide what differs.");
        }
    }

    /** Compares on all cores. Channels of up to eight levels are taken for phases. */
    public static Comparison of(MeasuredImage input, Reference reference) {
        return of(input, reference, Allowed.AUTO, Execution.allCores());
    }

    /**
     * Compares.
     *
     * @param phases whether the values are labels of phases
     * @throws BadInputException if the two have different channels, or one is constant or has too few pixels that count
     */
    public static Comparison of(MeasuredImage input, Reference reference, Allowed phases, Execution execution) {
        return new Comparison(input, reference, phases, execution);
    }

    public List<Agreement> agreements() {
        return agreements;
    }

    /** By its name, such as "correlation" or "largest cluster of phase 0". */
    public Optional<Agreement> agreement(String name) {
        return agreements.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** What the scatter was estimated from, such as "16 realisations". */
    @Internal
    public String scatterSource() {
        return scatterSource;
    }

    /** What matches and what does not, in sentences. */
    public List<String> summary() {
        return Summary.of(agreements);
    }

    /** Sentences about what makes the comparison doubtful. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private MeasuredImage fitting(MeasuredImage whole, Execution execution) {
        Excerpt excerpt = Excerpt.of(whole, execution);
        warnings.addAll(excerpt.warnings());
        return excerpt.image();
    }

    private static <T> T ofReference(Supplier<T> measuring) {
        try {
            return measuring.get();
        } catch (BadInputException e) {
            String option = e.option().orElse("input");
            throw BadInputException.in(
                    option.equals("input") ? "reference" : option.equals("mask") ? "referenceMask" : option,
                    String.valueOf(e.getMessage()));
        }
    }

    /** That of the input. */
    private Protocol protocol(
            List<Observations> own,
            List<Observations> theirs,
            LagFunction correlation,
            Spacing spacing,
            Allowed phases) {
        List<List<Double>> labels = new ArrayList<>();
        List<List<Double>> names = new ArrayList<>();
        for (int channel = 0; channel < own.size(); channel++) {
            List<Double> mine = labels(own.get(channel), "input", phases);
            List<Double> other = labels(theirs.get(channel), "reference", phases);
            List<Double> all = mine.isEmpty() || other.isEmpty()
                    ? List.of()
                    : Stream.concat(mine.stream(), other.stream())
                            .distinct()
                            .sorted()
                            .toList();
            boolean renamed = !all.isEmpty() && mine.size() == other.size() && !mine.equals(other);
            if (renamed) {
                warnings.add(
                        "The input's labels differ from the reference's. Its phases are paired with the reference's in ascending order, and take their labels.");
            }
            labels.add(renamed ? mine : all);
            names.add(renamed ? other : all);
        }
        Shape shape = own.get(0).values().shape();
        boolean sameDimensions =
                shape.dimensions() == theirs.get(0).values().shape().dimensions();
        if (!sameDimensions) {
            warnings.add(
                    "The images differ in their number of dimensions, so spectra, interfaces and connectivity are not compared.");
        }
        double length =
                new CentralPeak(correlation, theirs.get(0).count()).ellipsoid().lengths()[0];
        double coarsest = Math.max(
                correlation.finestStep(),
                IntStream.range(0, 3)
                        .filter(axis -> shape.size(axis) > 1)
                        .mapToDouble(spacing::along)
                        .min()
                        .orElseThrow());
        return new Protocol(
                spacing,
                labels,
                names,
                Math.min(correlation.longestLag(), Math.max(LENGTHS * length, FEWEST_LAGS * coarsest)),
                0.5 / coarsest,
                sameDimensions);
    }

    private static List<Double> labels(Observations image, String role, Allowed phases) {
        return switch (phases) {
            case NO -> List.of();
            case AUTO -> image.levels(MeasuredImage.MOST_LABELS);
            case YES -> BadInputException.blaming("phases", () -> Microstructure.labelsOf(image, "The " + role));
        };
    }
}
