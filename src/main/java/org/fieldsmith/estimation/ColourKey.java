package org.fieldsmith.estimation;

import java.util.List;
import java.util.Optional;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;

/** Numbers the colours of a label map, so that its phases can be measured as those of one channel. */
public final class ColourKey {
    private final Labels labels;

    private ColourKey(Labels labels) {
        this.labels = labels;
    }

    /** Empty unless the images have several channels, and few colours between them. */
    public static Optional<ColourKey> of(List<List<Observations>> images, Execution execution) {
        boolean possible = images.get(0).size() > 1
                && images.stream()
                        .flatMap(List::stream)
                        .noneMatch(channel ->
                                channel.levels(MeasuredImage.MOST_LABELS).isEmpty());
        return possible
                ? Optional.of(Labels.of(
                                Specimen.pooled(
                                        images.stream().map(ColourKey::specimen).toList(), execution),
                                Values.AUTO,
                                execution))
                        .filter(Labels::arePhases)
                        .map(ColourKey::new)
                : Optional.empty();
    }

    /** One channel with each pixel's number. A colour that the key lacks does not count. */
    public List<Observations> numbered(List<Observations> channels, Execution execution) {
        Volume numbers = labels.numbers(specimen(channels), execution);
        Shape shape = numbers.shape();
        return MeasuredImage.of(Picture.of(Boxes.toImg(numbers, PixelType.FLOAT32, shape.nx(), shape.ny(), shape.nz())))
                .observe(execution);
    }

    /** Such as "0 is (0,0,255), 1 is (255,0,0)". */
    public String legend() {
        return labels.legend();
    }

    private static Specimen specimen(List<Observations> channels) {
        return new Specimen(
                "The image",
                channels.stream().map(Observations::values).toList(),
                channels.get(0).count(),
                Spacing.PIXELS,
                List.of());
    }
}
