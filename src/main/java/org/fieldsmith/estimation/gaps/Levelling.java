package org.fieldsmith.estimation.gaps;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldsmith.conditioning.Background;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.estimation.Detrend;
import org.fieldsmith.estimation.KnownPixels;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** The polynomial trend of an image with gaps. */
public final class Levelling {
    /** Unasked, a polynomial is taken off only if it leaves less than this share of the variance that a simpler one does. */
    private static final double LEFT = 0.5;

    private Levelling() {}

    /** The trend that would spoil a model. None is chosen for an image that grows outwards, as it would be extrapolated. */
    public static Detrend needed(Gaps gaps, Execution execution) {
        Gaps own = gaps.beforeGrowing();
        Shape shape = own.grid().shape();
        boolean widened = IntStream.range(0, 3)
                .anyMatch(axis -> shape.size(axis) > 1 && gaps.grid().shape().size(axis) > shape.size(axis));
        if (widened || own.channels().stream().allMatch(Levelling::hasFewValues)) {
            return Detrend.NONE;
        }
        Detrend chosen = Detrend.NONE;
        double least = variance(own.channels(), execution);
        for (Detrend trial : List.of(Detrend.PLANE, Detrend.QUADRATIC)) {
            double left = variance(levelled(own, trial, execution), execution);
            if (left < LEFT * least) {
                chosen = trial;
                least = left;
            }
        }
        return chosen;
    }

    /** Along an axis on which all known pixels lie at one position, nothing tells a slope, and so there is none. */
    public static Background background(Gaps gaps, Detrend detrend, Execution execution) {
        if (detrend == Detrend.NONE) {
            return Background.NONE;
        }
        Picture known = gaps.known();
        List<Volume> trends = IntStream.range(0, known.channels())
                .mapToObj(channel -> KnownPixels.trend(known.channel(channel), detrend, execution))
                .toList();
        Shape only = gaps.onlyKnownPositions();
        return (channel, x, y, z) -> trends.get(channel)
                .at(only.nx() < 0 ? x : only.nx(), only.ny() < 0 ? y : only.ny(), only.nz() < 0 ? z : only.nz());
    }

    /** The channels less their trends, with NaN in the gaps. They must not be changed. */
    static List<Volume> levelled(Gaps gaps, Detrend detrend, Execution execution) {
        if (detrend == Detrend.NONE) {
            return gaps.channels();
        }
        Picture known = gaps.known();
        Shape shape = gaps.grid().shape();
        return IntStream.range(0, known.channels())
                .mapToObj(channel -> {
                    Volume result = KnownPixels.trend(known.channel(channel), detrend, execution);
                    result.forEachRow(execution, (row, plane, start) -> {
                        float[] values = gaps.channels().get(channel).plane(shape.planeOf(row));
                        for (int i = start; i < start + shape.nx(); i++) {
                            plane[i] = values[i] - plane[i];
                        }
                    });
                    return result;
                })
                .toList();
    }

    private static double variance(List<Volume> channels, Execution execution) {
        double count = channels.get(0).sum(execution, value -> Double.isNaN(value) ? 0 : 1);
        double sum = 0;
        for (Volume channel : channels) {
            double mean = channel.sum(execution, value -> Double.isNaN(value) ? 0 : value) / count;
            sum += channel.sum(execution, value -> Double.isNaN(value) ? 0 : (value - mean) * (value - mean));
        }
        return sum / count;
    }

    /** So few may be labels, which have no trend. */
    private static boolean hasFewValues(Volume channel) {
        Set<Float> seen = new HashSet<>();
        for (int z = 0; z < channel.shape().nz(); z++) {
            for (float value : channel.plane(z)) {
                if (!Float.isNaN(value) && seen.add(value) && seen.size() > MeasuredImage.MOST_LABELS) {
                    return false;
                }
            }
        }
        return true;
    }
}
