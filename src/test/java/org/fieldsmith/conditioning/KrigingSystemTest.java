package org.fieldsmith.conditioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.synthesis.spectral.GaussianFields;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The iterative solver and the products by transforms, against plain sums over the covariances. */
class KrigingSystemTest {
    private static final Execution EXECUTION = Execution.allCores();

    /** Scattered in a volume, on one slice of it, and on two fields that are cross-correlated. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "normal(); exponential(length=(6,3,3),angles=(30,0,0)); 32; 32; 1400",
                "normal(); exponential(length=(6,3,3),angles=(30,0,0)); 56; 1; 2500",
                "copula(family=clayton,alpha=2,marginals=(normal(),exponential(mean=1))); (exponential(length=2),exponential(length=2.5)); 44; 1; 3000"
            })
    void weightsReproduceTheData(String marginal, String correlation, int side, int slices, int count) {
        Grid grid = marginal.startsWith("copula") ? Grid.of(side, side) : Grid.of(side, side, 32);
        GaussianFields fields =
                Plan.of(FieldModel.of(marginal, correlation), grid).latentFields();
        Site[] sites = Site.coarseToFine(new SplittableRandom(1)
                .ints(0, side * side * slices * fields.count())
                .distinct()
                .limit(count)
                .mapToObj(i -> new Site(
                        i / (side * side * slices),
                        i % side,
                        i / side % side,
                        i / (side * side) % slices,
                        Evidence.near(0, 0)))
                .toList());
        LagTables tables = new LagTables(fields, false, EXECUTION);
        Convolution convolution = tables.on(fields.period(), EXECUTION);
        KrigingSystem system = new KrigingSystem(
                sites, KrigingSystem.neighbourhoods(sites, tables, EXECUTION), tables, convolution, EXECUTION);
        double[] data = Convolution.valuesAt(sites, fields.sampleCorner(1, 0, fields.period(), false, EXECUTION));

        double[] weights = system.solve(data, EXECUTION);
        double[] sums = Arrays.stream(sites)
                .mapToDouble(site -> IntStream.range(0, count)
                        .mapToDouble(j -> tables.between(site, sites[j]) * weights[j])
                        .sum())
                .toArray();

        assertThat(system.mostSteps()).isBetween(1, 40);
        assertThat(MathArrays.distanceInf(sums, data)).isLessThan(0.02);
        assertThat(MathArrays.distanceInf(convolution.product(sites, weights, EXECUTION), sums))
                .isLessThan(1e-4);
    }

    @Property(tries = 40, seed = "1")
    void theTreeFindsTheNearestEarlierPoints(
            @ForAll @IntRange(min = 1, max = 300) int count,
            @ForAll @IntRange(min = 1, max = 4) int rank,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] axes = Stream.generate(
                        () -> random.ints(count, 0, 9).asDoubleStream().toArray())
                .limit(rank)
                .toArray(double[][]::new);
        double[] point = random.doubles(rank, 0, 9).toArray();
        int limit = random.nextInt(count + 1);
        IntToDoubleFunction distance = i -> MathArrays.distance(
                point, Arrays.stream(axes).mapToDouble(axis -> axis[i]).toArray());

        assertThat(Arrays.stream(new KdTree(axes).nearest(point, 5, limit))
                        .mapToDouble(distance)
                        .toArray())
                .containsExactly(IntStream.range(0, limit)
                        .mapToDouble(distance)
                        .sorted()
                        .limit(5)
                        .toArray());
    }
}
