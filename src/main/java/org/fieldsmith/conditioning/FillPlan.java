package org.fieldsmith.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.synthesis.Report;

/**
 * A model made ready to fill an image's gaps. Sampling is thread-safe, and a pure function of the seed and the index.
 * With no model, {@code GapFit} makes one of the known pixels.
 *
 * <pre>{@code
 * Gaps gaps = Gaps.of(Images.open(Path.of("height.tif")));
 * Picture filled = FillPlan.of(model, gaps).sample(1, 0);
 * }</pre>
 */
@Api
public final class FillPlan {

    /** Mapping a value back costs about as much as visiting this many pixels. */
    private static final int PIXELS_PER_INVERSE = 100;

    private final Gaps gaps;
    private final Background background;
    private final Box box;
    private final ConditionalFields fields;
    private final List<String> warnings = new ArrayList<>();

    private FillPlan(FieldModel model, Gaps gaps, Background background, Execution execution) {
        this.gaps = gaps;
        this.background = background;
        String name = gaps.image().name();
        gaps.requireWork();
        if (model.channels() != gaps.channels().size()) {
            throw BadInputException.in(
                    "model",
                    "The model has " + model.channels() + " channels, and " + name + " has "
                            + gaps.channels().size() + ". Give a model like the input, or none.");
        }
        execution.report("Finding the surroundings", 0);
        Surroundings surroundings = new Surroundings(gaps, model);
        box = surroundings.box();
        Memory.require(
                100.0 * surroundings.count() * model.channels(), "Conditioning on " + surroundings.count() + " pixels");
        List<Site> sites = sites(surroundings, InverseMap.of(model), execution);
        Plan plan = Plan.of(
                model.withAppearance(Appearance.PLAIN).withPixelType(PixelType.FLOAT32),
                box.grid(gaps.grid()),
                execution);
        fields = new ConditionalFields(plan, sites, Kriging.SIMPLE, sites.size() > KrigingSystem.MOST_EXACT, execution);
    }

    /** Plans on all cores. */
    public static FillPlan of(FieldModel model, Gaps gaps) {
        return of(model, gaps, Execution.allCores());
    }

    /**
     * Plans the field around the gaps, and prepares the solver.
     *
     * @throws BadInputException if no pixel is missing or none is known, or the model does not suit the image
     */
    public static FillPlan of(FieldModel model, Gaps gaps, Execution execution) {
        return of(model, gaps, Background.NONE, execution);
    }

    /** The model is that of the image less the background. */
    @Internal
    public static FillPlan of(FieldModel model, Gaps gaps, Background background, Execution execution) {
        return new FillPlan(model, gaps, background, execution);
    }

    private List<Site> sites(Surroundings surroundings, InverseMap inverse, Execution execution) {
        List<Shape> pixels = surroundings.pixels().toList();
        List<List<Evidence>> found = new ArrayList<>(Collections.nCopies(pixels.size(), List.of()));
        execution.forEachRow(
                pixels.size(), PIXELS_PER_INVERSE, () -> i -> found.set(i, inverse.evidence(valueAt(pixels.get(i)))));
        List<Site> sites = new ArrayList<>();
        int beyond = 0;
        for (int i = 0; i < pixels.size(); i++) {
            List<Evidence> evidence = found.get(i);
            if (evidence.isEmpty()) {
                double[] value = valueAt(pixels.get(i));
                // Taking off a background may round a value just past the end.
                beyond += Math.abs(inverse.clamp(value[0]) - value[0]) > 1e-5 * Math.abs(value[0]) ? 1 : 0;
                evidence = inverse.evidence(
                        Arrays.stream(value).map(inverse::clamp).toArray());
                if (evidence.isEmpty() || 2 * beyond > pixels.size()) {
                    throw outside(pixels.get(i), inverse);
                }
            }
            Site.addAll(evidence, pixels.get(i), sites);
        }
        if (beyond > 0) {
            warnings.add(
                    beyond
                            + " known pixels near the gaps lie outside the marginal's support. They are kept, and the filling continues from the nearest value within it.");
        }
        return sites;
    }

    /** Each channel less its background, at a position in the box. */
    private double[] valueAt(Shape pixel) {
        int x = box.first(0) + pixel.nx();
        int y = box.first(1) + pixel.ny();
        int z = box.first(2) + pixel.nz();
        double[] value = new double[gaps.channels().size()];
        Arrays.setAll(value, channel -> gaps.channels().get(channel).at(x, y, z) - background.at(channel, x, y, z));
        return value;
    }

    private BadInputException outside(Shape pixel, InverseMap inverse) {
        String position = IntStream.range(0, gaps.grid().rank())
                .mapToObj(axis -> Integer.toString(box.first(axis) + pixel.size(axis)))
                .collect(Collectors.joining(","));
        return BadInputException.in(
                "input",
                gaps.image().name() + " has the value " + Decimals.significant(valueAt(pixel)[0], 7) + " at pixel "
                        + position + ", outside the marginal's support: it takes " + inverse.support()
                        + ". Choose another model, or none.");
    }

    /** How near the unconditional field comes to the model's correlation. */
    public Report report() {
        return fields.plan().report();
    }

    /** Sentences about the known pixels, and about the solver in the realisations so far. The report has its own. */
    public List<String> warnings() {
        return fields.warnings(warnings);
    }

    @Internal
    public Solving solving() {
        return fields.solving();
    }

    /** The whole image with its gaps filled, in its own pixel type. Realisations are counted from 0. */
    public Picture sample(long seed, long index) {
        return sample(seed, index, Execution.allCores());
    }

    public Picture sample(long seed, long index, Execution execution) {
        return Picture.ofChannels(sampleRasters(seed, index, execution).stream()
                        .map(raster -> raster.toImg(gaps.grid().size()))
                        .toList())
                .withSpacing(gaps.grid().spacing())
                .withAppearance(gaps.image().appearance());
    }

    @Internal
    public List<Raster> sampleRasters(long seed, long index, Execution execution) {
        List<Raster> made = fields.plan().transform(fields.sample(seed, index, execution), execution);
        return IntStream.range(0, made.size())
                .mapToObj(channel -> merged(channel, Volume.sharing(box.size(), made.get(channel)), execution))
                .toList();
    }

    private Raster merged(int channel, Volume made, Execution execution) {
        Shape shape = gaps.grid().shape();
        PixelType type = gaps.image().type();
        List<Object> planes = Stream.generate(() -> type.newPlane(shape.planeSize()))
                .limit(shape.nz())
                .toList();
        gaps.channels().get(channel).forEachRow(execution, (row, plane, start) -> {
            int y = row % shape.ny();
            int z = shape.planeOf(row);
            float[] values = Arrays.copyOfRange(plane, start, start + shape.nx());
            for (int x = box.first(0), from = (y - box.first(1)) * box.size().nx() - x; x <= box.last(0); x++) {
                if (Float.isNaN(values[x])) {
                    values[x] = made.plane(z - box.first(2))[from + x] + background.at(channel, x, y, z);
                }
            }
            type.write(values, 0, planes.get(z), start, values.length);
        });
        return new Raster(type, planes);
    }
}
