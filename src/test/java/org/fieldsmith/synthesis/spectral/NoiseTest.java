package org.fieldsmith.synthesis.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.fieldsmith.fourier.HalfSpectrum;
import org.fieldsmith.grid.Shape;
import org.junit.jupiter.api.Test;

class NoiseTest {
    private static final int DRAWS = 1 << 21;

    @Test
    void theValuesAreNormalFarIntoTheTailsAndTheirPartsUnrelated() {
        float[] re = new float[DRAWS];
        float[] im = new float[DRAWS];
        new Noise(1, 0, 0).fill(new HalfSpectrum(new Shape(1, 2 * DRAWS, 1)), 0, 0, 0, DRAWS, re, im);
        for (double z : new double[] {-4, -3, -2.9, -1, 0, 0.5, 2, 3.1, 4}) {
            double expected = NormalDistribution.of(0, 1).cumulativeProbability(z);
            assertThat(IntStream.range(0, DRAWS)
                                    .map(i -> (re[i] < z ? 1 : 0) + (im[i] < z ? 1 : 0))
                                    .sum()
                            / (2.0 * DRAWS))
                    .isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - expected) / (2 * DRAWS))));
        }
        assertThat(IntStream.range(1, DRAWS)
                        .mapToDouble(i -> re[i] * (im[i] + re[i - 1] + im[i - 1]))
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(4.5 * Math.sqrt(3.0 / DRAWS)));
    }

    @Test
    void aFrequencyHasItsValueOnAnyPeriodAndInAnyRun() {
        float[][] small = new float[2][10];
        float[][] large = new float[2][3];
        new Noise(5, 2, 1).fill(new HalfSpectrum(new Shape(6, 10, 4)), 5, 0, 1, 10, small[0], small[1]);
        new Noise(5, 2, 1).fill(new HalfSpectrum(new Shape(9, 33, 8)), 8, 18, 1, 3, large[0], large[1]);
        assertThat(large[1])
                .containsExactly(Arrays.copyOfRange(small[1], 7, 10))
                .doesNotHaveDuplicates();
    }
}
