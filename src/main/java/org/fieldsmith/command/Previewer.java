package org.fieldsmith.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.InputFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.io.Models;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.Plan;

/** Runs a command for its {@link Preview}: one realisation, no file, and no more pixels than can be had at once. */
final class Previewer {
    private static final Limit SAMPLED = new Limit(1 << 19, List.of(1 << 16, 512, 80));
    private static final Limit MEASURED = new Limit(1 << 21, List.of(1 << 20, 1024, 128));

    /** A grid of more pixels is cut to a longest side, which is given for one, two and three dimensions. */
    private record Limit(long pixels, List<Integer> sides) {
        boolean holds(Grid grid) {
            return grid.shape().points() <= pixels;
        }

        int[] cut(Grid grid) {
            return Arrays.stream(grid.size())
                    .map(side -> Math.min(side, sides.get(grid.rank() - 1)))
                    .toArray();
        }
    }

    private final SamplingCommand command;
    private final PreviewCache cache;
    private final Execution execution;
    private final Outcome outcome = new Outcome();
    private final List<String> shortcuts = new ArrayList<>();

    Previewer(SamplingCommand command, PreviewCache cache, Execution execution) {
        this.command = command;
        this.cache = cache;
        this.execution = execution;
    }

    Preview run() {
        Option.of(command.getClass()).stream()
                .filter(option -> option.is(Option.SAVE) || option.name().equals("part"))
                .forEach(option -> option.clear(command));
        command.count = Math.min(1, command.numberedFiles());
        Outcome made = command instanceof SynthesizeFromImage synthesis
                ? synthesize(synthesis)
                : command instanceof GenerateRandomField generation
                        ? generate(generation)
                        : mix((GenerateMixture) command);
        return new Preview(
                made.images().values().iterator().next(), made.charts().get(0), made.warnings(), shortcuts);
    }

    private Outcome generate(GenerateRandomField given) {
        FieldModel model = new ModelOptions(
                        given.marginal, given.correlation, given.spectrum, given.latent, given.model, given.preset)
                .read(given);
        return sample(given, model, given.grid(model.defaultGrid()));
    }

    private Outcome synthesize(SynthesizeFromImage given) {
        Picture input = Inputs.picture(given.input, given.frame, given.channel, given.spacing, given.unit);
        Grid grid = (given.size == null ? input.grid() : Grids.size(given.size)).withSpacing(input.spacing());
        return sample(
                given,
                ofTheMiddle(given, input).orElseGet(() -> cache.estimate(given, input, outcome, execution)),
                grid);
    }

    /** The model of a large input's middle. What it warns of, or refuses, need not hold for the whole. */
    private Optional<FieldModel> ofTheMiddle(SynthesizeFromImage given, Picture input) {
        if (MEASURED.holds(input.grid()) || given.mask != null) {
            return Optional.empty();
        }
        int[] whole = input.grid().size();
        int[] part = MEASURED.cut(input.grid());
        long[] start = IntStream.range(0, part.length)
                .mapToLong(axis -> (whole[axis] - part[axis]) / 2)
                .toArray();
        long[] sides = Arrays.stream(part).asLongStream().toArray();
        Picture middle = Picture.ofChannels(IntStream.range(0, input.channels())
                        .<RandomAccessibleInterval<? extends RealType<?>>>mapToObj(channel ->
                                Views.offsetInterval(input.channel(channel).pixels(), start, sides))
                        .toList())
                .withSpacing(input.spacing())
                .withAppearance(input.appearance());
        try {
            FieldModel model = cache.estimate(given, middle, new Outcome(), execution);
            shortcuts.add("measured on the input's middle");
            return Optional.of(model);
        } catch (BadInputException perhapsBlankThere) {
            return Optional.empty();
        }
    }

    private Outcome mix(GenerateMixture given) {
        Optional.ofNullable(given.size)
                .map(Grids::size)
                .or(() -> gridOfComponents(given))
                .ifPresent(this::shrink);
        return given.perform(execution);
    }

    private static Optional<Grid> gridOfComponents(GenerateMixture given) {
        return BadInputException.blaming(
                "components",
                () -> Stream.ofNullable(given.components)
                        .flatMap(Pattern.compile(",")::splitAsStream)
                        .flatMap(name -> Models.read(InputFiles.path(name.strip())).defaultGrid().stream())
                        .findFirst());
    }

    /** The usual method samples from a plan that is kept. The others take the command's own way. */
    private Outcome sample(ModelSamplingCommand given, FieldModel model, Grid asked) {
        Grid open = shrink(asked);
        if ((given.method != null && !given.method.equals("spectral"))
                || given.origin != null
                || given.order != null
                || given.independent) {
            given.sample(model, open, "", outcome, execution);
            return outcome;
        }
        Grid grid = open.withPeriodic(given.periodic);
        Layout layout = given.layout(grid, model.channels(), model.pixelType(), model.appearance(), outcome);
        Plan plan = cache.plan(model, grid, execution)
                .withExactHistogram(given.exactHistogram)
                .withFreeScatter(given.freeScatter);
        given.describe(plan.report(), grid, outcome);
        given.deliver(layout, "", plan::sampleRasters, outcome, execution);
        return outcome;
    }

    private Grid shrink(Grid asked) {
        if (SAMPLED.holds(asked)) {
            return asked;
        }
        Grid small = Grid.of(SAMPLED.cut(asked)).withSpacing(asked.spacing());
        command.size = Arrays.stream(small.size()).mapToObj(Integer::toString).collect(Collectors.joining("x"));
        shortcuts.add(0, "smaller than the result");
        return small;
    }
}
