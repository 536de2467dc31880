package org.fieldsmith.estimation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.correlation.DependenceMatrix;
import org.fieldsmith.correlation.Sections;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.Value;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.marginal.EmpiricalLaws;
import org.fieldsmith.marginal.joint.EmpiricalJointLaw;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * An image to imitate. Immutable.
 *
 * <pre>{@code
 * FieldModel model = Exemplar.of(Images.open(Path.of("rock.tif"))).estimate().model();
 * }</pre>
 */
@Api
public final class Exemplar {
    /** With fewer, the correlation is uncertain by more than 0.07. */
    private static final double FEW_FEATURES = 200;

    /** What is known or assumed of the volume around a section. The sections are keyed "xz" and "yz". */
    private record Depth(
            Map<String, Picture> sections, @Nullable ThirdAxis like, double stretch) {}

    private final MeasuredImage source;
    private final Picture image;
    private final Values values;
    private final Depth depth;

    private Exemplar(MeasuredImage source, Values values, Depth depth) {
        this.source = source;
        this.values = values;
        this.depth = depth;
        image = source.picture();
    }

    /** An image of greys, colours or phases, in one to three dimensions. Pixels that are NaN or infinite never count. */
    public static Exemplar of(Picture image) {
        return of(MeasuredImage.of(image));
    }

    /** The same under a mask, or with a trend taken off. Of an image that is too large for memory, one region is imitated. */
    public static Exemplar of(MeasuredImage image) {
        return new Exemplar(image, Values.AUTO, new Depth(Map.of(), null, 1));
    }

    public Exemplar withValues(Values meaning) {
        return new Exemplar(source, meaning, depth);
    }

    /** For a 2-D image: what the volume is like along z, and a factor on all its lengths there. */
    public Exemplar withThirdAxis(ThirdAxis like, double stretch) {
        if (!(stretch >= 1e-3 && stretch <= 1e3)) {
            throw BadInputException.in(
                    "stretch", Decimals.exact(stretch) + " cannot be a stretch. Give 0.001 to 1000.");
        }
        return new Exemplar(source, values, new Depth(depth.sections, like, stretch));
    }

    /** For a 2-D image: a second section, whose rows run along x and whose columns run along z. */
    public Exemplar withSectionXz(Picture section) {
        return withSection("xz", section);
    }

    /** For a 2-D image: a further section, whose rows run along y and whose columns run along z. */
    public Exemplar withSectionYz(Picture section) {
        return withSection("yz", section);
    }

    private Exemplar withSection(String plane, Picture section) {
        Map<String, Picture> sections = new TreeMap<>(depth.sections);
        sections.put(plane, section);
        return new Exemplar(source, values, new Depth(sections, depth.like, depth.stretch));
    }

    /** Estimates on all cores. */
    public Estimate estimate() {
        return estimate(Execution.allCores());
    }

    /**
     * Measures the histogram and the correlations.
     *
     * @throws BadInputException if the image is constant or has too few pixels that count
     */
    public Estimate estimate(Execution execution) {
        requireConsistency();
        Detrend detrend = source.detrend();
        Excerpt excerpt = Excerpt.of(source, execution);
        Map<String, Specimen> planes = new LinkedHashMap<>();
        planes.put("xy", Specimen.of(excerpt.image(), execution));
        depth.sections.forEach((plane, section) ->
                planes.put(plane, Specimen.ofSection(aligned(plane, section), optionOf(plane), detrend, execution)));
        Specimen pooled = Specimen.pooled(List.copyOf(planes.values()), execution);
        Labels labels = Labels.of(pooled, detrend == Detrend.NONE ? values : Values.GREY, execution);
        Map<String, MeasuredMatrix> measured = new LinkedHashMap<>();
        planes.forEach((plane, specimen) ->
                measured.put(plane, MeasuredMatrix.of(specimen, labels.features(specimen, execution), execution)));
        MeasuredMatrix main = Objects.requireNonNull(measured.get("xy"));
        Term marginal = labels.arePhases()
                ? labels.term(RuleFit.best(labels.fractions(), measured.values(), execution))
                : image.channels() == 1
                        ? EmpiricalLaws.of(pooled.channels().get(0), execution)
                        : EmpiricalJointLaw.of(pooled.channels());
        FieldModel model = FieldModel.of(marginal, Correlations.CATALOGUE, correlations(measured, main.size()))
                .withPixelType(image.type())
                .withAppearance(image.appearance())
                .withDefaultGrid(image.grid());
        Stream<String> scarce = Stream.of(main.features())
                .filter(features -> features < FEW_FEATURES)
                .map(features -> "The image shows too few features for a firm estimate: about "
                        + Decimals.significant(features, 2) + ", so its correlation is uncertain by "
                        + Decimals.significant(1 / Math.sqrt(features), 1) + ". A larger field of view would help.");
        return new Estimate(
                model,
                Stream.of(excerpt.warnings().stream(), pooled.warnings().stream(), scarce)
                        .flatMap(each -> each)
                        .toList());
    }

    private void requireConsistency() {
        if (values == Values.LABELS && source.detrend() != Detrend.NONE) {
            throw BadInputException.in(
                    "detrend", "Labels cannot be levelled. Leave detrend at none, or take the values as greys.");
        }
        String option = depth.like != null
                ? "thirdAxis"
                : depth.sections.keySet().stream()
                        .findFirst()
                        .map(Exemplar::optionOf)
                        .orElse("");
        if (!option.isEmpty() && !isPlane(image)) {
            throw BadInputException.in(
                    option,
                    "It goes with a 2-D input, and " + image.name() + " is "
                            + image.grid().shape() + ". Leave it out.");
        }
        if (depth.like != null && !depth.sections.isEmpty()) {
            throw BadInputException.in(
                    option,
                    "With further sections, z is measured and not assumed. Leave out the assumption, or the sections.");
        }
    }

    /** A section with no calibration of its own takes the input's. */
    private Picture aligned(String plane, Picture section) {
        if (!isPlane(section) || section.channels() != image.channels() || section.type() != image.type()) {
            throw BadInputException.in(
                    optionOf(plane),
                    section.name() + " must be a 2-D image like the input: "
                            + image.type().label() + ", in " + image.channels()
                            + (image.channels() == 1 ? " channel." : " channels."));
        }
        Spacing spacing = image.spacing();
        if (section.spacing().equals(Spacing.PIXELS)) {
            return section.withSpacing(new Spacing(
                    plane.equals("xz") ? spacing.x() : spacing.y(), spacing.z(), spacing.x(), spacing.unit()));
        }
        if (!section.spacing().unit().equals(spacing.unit())) {
            throw BadInputException.in(
                    optionOf(plane),
                    section.name() + " is calibrated in "
                            + Words.quote(section.spacing().unit()) + ", and the input in "
                            + Words.quote(spacing.unit()) + ". Give both one unit.");
        }
        return section;
    }

    private Term correlations(Map<String, MeasuredMatrix> measured, int size) {
        List<Term> terms = new ArrayList<>(
                IntStream.range(0, size).mapToObj(i -> inVolume(measured, i, i)).toList());
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                terms.add(DependenceMatrix.crossTerm(i, j, inVolume(measured, i, j)));
            }
        }
        return size == 1 ? terms.get(0) : Term.of(Term.LIST).with(Term.TERMS, new Value.Terms(terms));
    }

    private Term inVolume(Map<String, MeasuredMatrix> measured, int first, int second) {
        Map<String, Term> planes = new LinkedHashMap<>();
        measured.forEach((plane, matrix) -> planes.put(plane, matrix.term(first, second)));
        Term section = Objects.requireNonNull(planes.get("xy"));
        return planes.size() > 1
                ? Sections.term(planes)
                : depth.like == null
                        ? section
                        : Sections.term(section, depth.like.name().toLowerCase(Locale.ROOT), depth.stretch);
    }

    private static boolean isPlane(Picture picture) {
        Shape shape = picture.grid().shape();
        return shape.nz() == 1 && shape.dimensions() == 2;
    }

    private static String optionOf(String plane) {
        return plane.equals("xz") ? "sectionXz" : "sectionYz";
    }
}
