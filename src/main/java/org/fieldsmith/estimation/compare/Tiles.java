package org.fieldsmith.estimation.compare;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;

/** Separate parts of an image, which stand in for realisations where there is only one. */
final class Tiles {
    /** A tile has at most about this many pixels, so that all tiles of a large image cost less than the image. */
    private static final double LARGEST = 1 << 20;

    private static final int SHORTEST_SIDE = 8;
    private static final int WANTED = 8;

    private Tiles() {}

    /** The tiles in which every channel varies, spread over the image. */
    static Stream<List<Observations>> of(List<Observations> channels, Execution execution) {
        Shape shape = channels.get(0).values().shape();
        int[] counts = {1, 1, 1};
        while (counts[0] * counts[1] * counts[2] < WANTED) {
            int longest = IntStream.range(0, 3)
                    .boxed()
                    .max(Comparator.comparingInt(axis -> shape.size(axis) / counts[axis]))
                    .orElseThrow();
            counts[longest]++;
        }
        Shape cell = Shape.of(axis -> shape.size(axis) / counts[axis]);
        if (IntStream.range(0, 3).anyMatch(axis -> counts[axis] > 1 && cell.size(axis) < SHORTEST_SIDE)) {
            return Stream.empty();
        }
        double shrink = Math.min(1, Math.pow(LARGEST / cell.points(), 1.0 / shape.dimensions()));
        Shape size =
                Shape.of(axis -> Math.max(Math.min(cell.size(axis), SHORTEST_SIDE), (int) (shrink * cell.size(axis))));
        return IntStream.range(0, counts[0] * counts[1] * counts[2])
                .mapToObj(index -> {
                    int[] place = {index % counts[0], index / counts[0] % counts[1], index / counts[0] / counts[1]};
                    Shape corner =
                            Shape.of(axis -> place[axis] * cell.size(axis) + (cell.size(axis) - size.size(axis)) / 2);
                    return channels.stream()
                            .flatMap(channel -> channel.part(corner, size, execution).stream())
                            .toList();
                })
                .filter(tile -> tile.size() == channels.size());
    }
}
