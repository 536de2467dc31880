package org.fieldsmith.command;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What a dialog's previews share: the model of the input, and the last few plans. A new seed then costs only its sampling.
 * For one thread.
 */
public final class PreviewCache {
    /** So that a box can be ticked and cleared again without waiting. */
    private static final int PLANS_KEPT = 2;

    private record Measured(List<?> key, FieldModel model, List<String> warnings) {}

    private final Deque<Plan> plans = new ArrayDeque<>();
    private @Nullable Measured measured;

    Plan plan(FieldModel model, Grid grid, Execution execution) {
        Plan plan = plans.stream()
                .filter(kept -> kept.grid().equals(grid) && kept.model().equals(model))
                .findFirst()
                .orElseGet(() -> Plan.of(model, grid, execution));
        plans.remove(plan);
        plans.addFirst(plan);
        if (plans.size() > PLANS_KEPT) {
            plans.removeLast();
        }
        return plan;
    }

    /** The model of the picture, as the command's options read it. Its warnings go to the outcome. */
    FieldModel estimate(SynthesizeFromImage command, Picture picture, Outcome outcome, Execution execution) {
        List<?> key = key(command, picture, execution);
        Measured found = measured;
        if (found == null || !found.key().equals(key)) {
            Outcome remarks = new Outcome();
            FieldModel model = command.estimate(picture, remarks, execution);
            found = new Measured(key, model, remarks.warnings());
            measured = found;
        }
        outcome.warn(found.warnings());
        return found.model();
    }

    /** The options that Synthesize adds to those of sampling. Images count by content: a window may have been edited. */
    private static List<?> key(SynthesizeFromImage command, Picture input, Execution execution) {
        Stream<Object> options = Operation.SYNTHESIZE.options().stream()
                .filter(option -> option.field().getDeclaringClass() == SynthesizeFromImage.class
                        && !option.name().equals("input"))
                .map(option -> option.value(command).orElse(""))
                .map(value -> value instanceof RandomAccessibleInterval<?> image
                        ? fingerprint(NamedImage.pictureOf(image), execution)
                        : value);
        return List.of(fingerprint(input, execution), options.toList());
    }

    private static List<?> fingerprint(Picture picture, Execution execution) {
        long hash = 0;
        for (int channel = 0; channel < picture.channels(); channel++) {
            Volume values = picture.frame(0).channel(channel).toVolume(execution);
            for (int z = 0; z < values.shape().nz(); z++) {
                for (float value : values.takePlane(z)) {
                    // The shift lets a float's high bits reach the low ones, which are all 0 in whole numbers.
                    hash = (hash ^ (hash >>> 29) ^ Float.floatToIntBits(value)) * 0x9E3779B97F4A7C15L;
                }
            }
        }
        return List.of(picture.grid(), picture.type(), picture.appearance(), picture.frames(), hash);
    }
}
