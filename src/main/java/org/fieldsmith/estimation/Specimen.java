package org.fieldsmith.estimation;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.support.BadInputException;

/**
 * The channels of an exemplar, levelled as asked. A pixel that does not count is NaN in all of them.
 *
 * @param count of the pixels that count
 */
record Specimen(String name, List<Volume> channels, long count, Spacing spacing, List<String> warnings) {
    static Specimen of(MeasuredImage measured, Execution execution) {
        Picture image = measured.picture();
        if (image.channels() == 1) {
            Observations observed = Observations.of(measured, execution);
            return new Specimen(
                    image.name(), List.of(observed.values()), observed.count(), image.spacing(), observed.warnings());
        }
        if (image.channels() > JointLaw.MOST_CHANNELS) {
            throw BadInputException.in(
                    "input",
                    image.name() + " has " + image.channels() + " channels, and a model holds at most "
                            + JointLaw.MOST_CHANNELS
                            + ". Choose one; or if they are slices, say so in Image > Properties.");
        }
        List<Volume> channels = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        boolean varies = false;
        for (int index = 0; index < image.channels(); index++) {
            MeasuredImage channel = measured.withPicture(image.channel(index));
            Volume values = channel.readAll(execution);
            // An empty channel, as fluorescence images have, is no fault, unless all are.
            if (!new FewLevels(1).add(values, execution).areFew() || (!varies && index == image.channels() - 1)) {
                Observations observed = Observations.of(channel, execution);
                varies = true;
                values = observed.values();
                observed.warnings().stream()
                        .filter(warning -> warnings.isEmpty())
                        .forEach(warnings::add);
            }
            channels.add(values);
        }
        return new Specimen(image.name(), channels, shareGaps(channels, execution), image.spacing(), warnings);
    }

    /** Every fault in it is blamed on the option. */
    static Specimen ofSection(Picture section, String option, Detrend detrend, Execution execution) {
        try {
            return of(MeasuredImage.of(section).withDetrend(detrend), execution);
        } catch (BadInputException e) {
            throw BadInputException.in(option, String.valueOf(e.getMessage()));
        }
    }

    /** The pixels of all, in no particular arrangement. */
    static Specimen pooled(List<Specimen> all, Execution execution) {
        Specimen first = all.get(0);
        if (all.size() == 1) {
            return first;
        }
        Shape line = new Shape(
                Math.toIntExact(
                        all.stream().mapToLong(each -> each.shape().points()).sum()),
                1,
                1);
        List<Volume> channels = new ArrayList<>();
        for (int channel = 0; channel < first.channels.size(); channel++) {
            channels.add(Volume.zeros(line, execution));
            FloatBuffer joined = FloatBuffer.wrap(channels.get(channel).plane(0));
            for (Specimen each : all) {
                for (int z = 0; z < each.shape().nz(); z++) {
                    joined.put(each.channels.get(channel).plane(z));
                }
            }
        }
        return new Specimen(
                first.name,
                channels,
                all.stream().mapToLong(Specimen::count).sum(),
                first.spacing,
                all.stream().flatMap(each -> each.warnings.stream()).toList());
    }

    Shape shape() {
        return channels.get(0).shape();
    }

    /** Returns the number of pixels that are left. */
    private static long shareGaps(List<Volume> channels, Execution execution) {
        Volume first = channels.get(0);
        Shape shape = first.shape();
        first.forEachRow(execution, (row, plane, start) -> {
            float[][] planes = channels.stream()
                    .map(channel -> channel.plane(shape.planeOf(row)))
                    .toArray(float[][]::new);
            for (int i = start; i < start + shape.nx(); i++) {
                float gap = 0;
                for (float[] each : planes) {
                    gap += 0 * each[i];
                }
                for (float[] each : planes) {
                    each[i] += gap;
                }
            }
        });
        long count = (long) first.sum(execution, value -> Double.isNaN(value) ? 0 : 1);
        if (count < Census.FEWEST) {
            throw BadInputException.in(
                    "input",
                    "Only " + count
                            + " pixels are finite in every channel. Choose one channel, or fill the others' gaps.");
        }
        return count;
    }
}
