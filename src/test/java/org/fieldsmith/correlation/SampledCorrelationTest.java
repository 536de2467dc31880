package org.fieldsmith.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampledCorrelationTest {
    private static final int LAGS = 20;

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2})
    void outOfItsPlaneAnIsotropicCorrelationFallsAsItDoesWithin(double power) {
        DoubleUnaryOperator exact = distance -> Math.exp(-Math.pow(distance / 5, power));
        Shape size = new Shape(LAGS + 1, 2 * LAGS + 1, 1);
        double[] values = IntStream.range(0, size.planeSize())
                .mapToDouble(i -> Math.hypot(i % size.nx(), Math.floorDiv(i, size.nx()) - LAGS))
                .map(exact)
                .toArray();
        Correlation sampled = Correlations.CATALOGUE.build(SampledCorrelation.term(size, Spacing.PIXELS, values, true));
        for (int lag = 1; lag <= 10; lag++) {
            double expected = exact.applyAsDouble(lag);
            assertThat(sampled.at(0, 0, lag)).isCloseTo(expected, within(0.02 * (1 - expected)));
        }
    }
}
