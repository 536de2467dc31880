package org.fieldsmith.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldsmith.expression.Term;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.Sorted;
import org.fieldsmith.support.SpecialFunctions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepTransformTest {
    /** The weights differ widely, so that thresholds crowd in some cells and are absent from others. */
    @ParameterizedTest
    @ValueSource(ints = {2, 40, 512, 513, 5000, 65536})
    void everyValueGetsTheLevelThatASearchOfTheThresholdsGives(int count) {
        Random random = new Random(count);
        Marginal law = Marginals.CATALOGUE.build(Term.of("discrete")
                .with("values", IntStream.range(0, count).asDoubleStream().toArray())
                .with(
                        "weights",
                        random.doubles(count).map(u -> Math.pow(u, 4) + 1e-6).toArray()));
        double[] thresholds = IntStream.range(0, count - 1)
                .mapToDouble(level -> SpecialFunctions.normalScore(law.cdf(level), law.survival(level)))
                .toArray();
        double[] tried = DoubleStream.concat(
                        Arrays.stream(thresholds)
                                .flatMap(z ->
                                        DoubleStream.of(Math.nextDown((float) z), (float) z, Math.nextUp((float) z))),
                        DoubleStream.concat(
                                random.doubles(20_000, -9, 9), DoubleStream.of(0, -8, 8, 300, -300, 1e20, -1e20)))
                .toArray();
        float[] values = new float[tried.length];
        IntStream.range(0, tried.length).forEach(i -> values[i] = (float) tried[i]);
        float[] expected = new float[tried.length];
        IntStream.range(0, tried.length).forEach(i -> expected[i] = (float) Sorted.countAtMost(thresholds, values[i]));
        Transform.of(law).apply(values, 0, values.length);
        assertThat(values).isEqualTo(expected);
    }
}
