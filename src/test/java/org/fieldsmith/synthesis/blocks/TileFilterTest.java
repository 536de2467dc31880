package org.fieldsmith.synthesis.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.BlockPlan;
import org.fieldsmith.testing.Stores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileFilterTest {
    /**
     * The pixels are the four around a corner of the tiles, near 0 and where the noise's stretches meet. The noise is asked for from
     * other places than the tiles ask from. The tolerance is that of rounding, but for the rough kernel, which loses faint taps.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "exponential(length=9); 1; 0; 2e-5",
                "gaussian(length=(6,2),angle=30); 2; 268435456; 2e-5",
                "gaussian(length=(3,1,2),angles=(20,30,40)); 3; -999999999999488; 1e-3",
                "exponential(length=2); 3; 0; 1e-3"
            })
    void aPixelIsTheSumOfTheNoiseTimesTheKernel(String correlation, int rank, long corner, double tolerance) {
        Grid grid = Grid.of(Arrays.copyOf(new int[] {2, 2, 1}, rank));
        long[] first = {corner - 1, rank > 1 ? -1 : 0, rank > 2 ? -5 : 0};
        BlockPlan plan =
                BlockPlan.of(FieldModel.of("normal()", correlation), grid).withOrigin(Arrays.copyOf(first, rank));
        float[] pixels = Stores.values(Picture.of(plan.sample(7, 2, Execution.allCores())));
        Shape halo = plan.kernels().halo();
        Volume kernel = plan.kernels()
                .on(Shape.of(axis -> 2 * halo.size(axis) + 1), 0, 0, -halo.nz(), halo.nz(), Execution.allCores());
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            double sum = 0;
            for (int z = -halo.nz(); z <= halo.nz(); z++) {
                for (int y = -halo.ny(); y <= halo.ny(); y++) {
                    for (int x = -halo.nx(); x <= halo.nx(); x++) {
                        sum += kernel.at(x, y, z)
                                * noise(first[0] + pixel % 2 - x, first[1] + pixel / 2 - y, first[2] - z);
                    }
                }
            }
            assertThat((double) pixels[pixel]).isCloseTo(sum, within(tolerance));
        }
    }

    private static double noise(long x, long y, long z) {
        float[][] pair = new float[2][1];
        new PlacedNoise(7, 2, 0, x - Math.floorMod(x, 2), y, z).fill(0, pair[0], pair[1], 1);
        return pair[Math.floorMod(x, 2)][0];
    }
}
