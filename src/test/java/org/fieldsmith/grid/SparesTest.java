package org.fieldsmith.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparesTest {
    @Test
    void aPlaneComesBackOnlyAsItsOwnKindAndOnlyOnce() {
        Spares spares = new Spares();
        float[] plane = spares.takeFloats(6);
        spares.give(List.of(plane));
        assertThat(spares.take(PixelType.UINT8, 6)).isInstanceOf(byte[].class);
        assertThat(spares.takeFloats(7)).hasSize(7);
        assertThat(spares.takeFloats(6)).isSameAs(plane);
        assertThat(spares.takeFloats(6)).isNotSameAs(plane);
    }

    @Test
    void itKeepsNoMoreThanItLent() {
        Spares spares = new Spares();
        float[] lent = spares.takeFloats(6);
        float[] foreign = new float[6];
        spares.give(List.of(lent, foreign));
        assertThat(spares.takeFloats(6)).isSameAs(lent);
        assertThat(spares.takeFloats(6)).isNotSameAs(foreign);
        Spares.NONE.give(List.of(Spares.NONE.takeFloats(6), lent));
        assertThat(Spares.NONE.takeFloats(6)).isNotSameAs(lent);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gamma(shape=2)|40x30x20|true", "gamma(shape=2)|41x30x21|false", "binary(fraction=0.3)|40x30x20|true",
                        "normal()|300x200|true",
                "normal()|300x201|false", "normal()|1000|true", "dirichlet(alpha=(1,2,3))|20x20x9|true",
                        "phases(fractions=(0.2,0.3,0.5))|20x20x9|false"
            })
    void whatUsedPlanesHeldChangesNoPixel(String marginal, String size, boolean periodic) {
        Grid grid = Grid.of(Pattern.compile("x")
                        .splitAsStream(size)
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .withPeriodic(periodic);
        Plan plan = Plan.of(FieldModel.of(marginal, "exponential(length=3)"), grid);
        Execution recycling = Execution.allCores().withSpares(new Spares());
        for (int index = 0; index < 3; index++) {
            List<Raster> made = plan.sampleRasters(1, index, recycling);
            assertThat(planes(made)).isDeepEqualTo(planes(plan.sampleRasters(1, index, Execution.allCores())));
            made.forEach(raster -> recycling.spares().give(raster.planes()));
        }
    }

    private static Object[][] planes(List<Raster> rasters) {
        return rasters.stream().map(raster -> raster.planes().toArray()).toArray(Object[][]::new);
    }
}
