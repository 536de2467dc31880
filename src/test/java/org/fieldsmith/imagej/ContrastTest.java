package org.fieldsmith.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContrastTest {
    private static ImagePlus ramp(DoubleUnaryOperator map) {
        ImagePlus image = new ImagePlus(
                "",
                new FloatProcessor(
                        100,
                        100,
                        IntStream.range(0, 10_000)
                                .mapToDouble(i -> map.applyAsDouble(i))
                                .toArray()));
        Contrast.ignoreLongTails(image);
        return image;
    }

    @Test
    void aFewExtremeValuesSaturateAndKeepTheirPixels() {
        ImagePlus image = ramp(value -> value < 9990 ? value : 1e6);
        assertThat(List.of(image.getDisplayRangeMin(), image.getDisplayRangeMax()))
                .containsExactly(0.0, 9979 + (9979 - 20) / 4.0);
        assertThat(image.getProcessor().getf(9999)).isEqualTo(1e6f);
    }

    @Test
    void otherImagesAreShownFromTheirLeastToTheirGreatestValue() {
        assertThat(ramp(value -> value).getDisplayRangeMax()).isEqualTo(9999);
        assertThat(ramp(value -> value < 9999 ? 0 : 7).getDisplayRangeMax()).isEqualTo(7);
    }
}
