package org.fieldsmith.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.synthesis.RandomStream;
import org.fieldsmith.synthesis.spectral.GaussianFields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GibbsTest {
    private static final Execution EXECUTION = Execution.allCores();

    /** The chain's last state for the signs of a true field, whitened, and the chain. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Run(double[] white, Gibbs gibbs) {}

    private static Run run(String correlation, int... size) {
        Grid grid = Grid.of(size);
        GaussianFields fields =
                Plan.of(FieldModel.of("normal()", correlation), grid).latentFields();
        float[] truth =
                fields.sampleCorner(1, 0, grid.shape(), false, EXECUTION).get(0).flatten();
        Site[] sites = Site.coarseToFine(IntStream.range(0, truth.length)
                .mapToObj(i -> new Site(
                        0,
                        i % size[0],
                        i / size[0],
                        0,
                        truth[i] > 0
                                ? Evidence.between(0, Double.POSITIVE_INFINITY)
                                : Evidence.between(Double.NEGATIVE_INFINITY, 0)))
                .toList());
        LagTables tables = new LagTables(fields, false, EXECUTION);

        InverseFactor factor = InverseFactor.sparse(
                KrigingSystem.neighbourhoods(sites, tables, EXECUTION),
                (i, j) -> tables.between(sites[i], sites[j]) + (i == j ? sites[i].noise() : 0),
                EXECUTION);
        Gibbs gibbs = new Gibbs(sites, factor, false);
        double[] values = gibbs.draw(new RandomStream(2), EXECUTION);
        assertThat(IntStream.range(0, sites.length)
                        .filter(i -> values[i] < sites[i].evidence().low()
                                || values[i] > sites[i].evidence().high()))
                .isEmpty();
        return new Run(factor.whiten(values), gibbs);
    }

    /** Given the signs of a true field, a draw from the conditional law is a true field too, and so whitens to variance 1. */
    @Test
    void aSettledChainHasTheEnergyOfATrueField() {
        Run run = run("matern(length=8,nu=1.5)", 100, 100);

        assertThat(run.gibbs().hasAlwaysSettled()).isTrue();
        assertThat(StatUtils.sumSq(run.white()) / 1e4).isCloseTo(1, within(4.5 * Math.sqrt(2 / 1e4)));
    }

    @Test
    void aChainThatIsHeldFastSaysSo() {
        assertThat(run("gaussian(length=15)", 2000).gibbs().hasAlwaysSettled()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"-1,2", "1.5,Infinity", "-Infinity,-5", "40,Infinity", "3,3.3"})
    void aTruncatedDrawHasTheRightMean(double low, double high) {
        Evidence bounds = new Evidence(low, high, 0);
        RandomStream random = new RandomStream(1);
        double[] draws = DoubleStream.generate(() -> bounds.draw(0, 1, random))
                .limit(5000)
                .toArray();

        // Far out, the mean is the bound plus its reciprocal.
        assertThat(StatUtils.mean(draws))
                .isCloseTo(
                        low > 30 ? low + 1 / low : bounds.score(),
                        within(4.5 * Math.sqrt(StatUtils.variance(draws) / 5000)));
    }
}
