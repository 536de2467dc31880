package org.fieldsmith.estimation.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.conditioning.Background;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.conditioning.Seams;
import org.fieldsmith.estimation.Detrend;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapFitTest {
    private static final Execution EXECUTION = Execution.allCores();

    @FunctionalInterface
    private interface Change {
        double at(int x, int y, double value);
    }

    private static Picture image(String marginal, String correlation, int side, Change change) {
        FieldModel model = FieldModel.of(marginal, correlation);
        List<Img<? extends RealType<?>>> channels = new ArrayList<>();
        for (Raster raster : Plan.of(model, Grid.of(side, side)).sampleRasters(3, 0, EXECUTION)) {
            Img<? extends RealType<?>> channel = raster.toImg(side, side);
            for (int i = 0; i < side * side; i++) {
                RealType<?> pixel = channel.getAt(i % side, i / side);
                pixel.setReal(change.at(i % side, i / side, pixel.getRealDouble()));
            }
            channels.add(channel);
        }
        return Picture.ofChannels(channels);
    }

    @ParameterizedTest
    @CsvSource({"0,0,NONE", "0.2,0,PLANE", "0.2,0.02,QUADRATIC"})
    void aStrongTrendIsTakenOffUnasked(double slope, double bow, Detrend expected) {
        Gaps gaps = Seams.hole(
                image(
                        "normal()",
                        "exponential(length=3)",
                        90,
                        (x, y, value) -> value + slope * x + bow * (y - 45) * (y - 45)),
                50);
        GapFit fit = GapFit.of(gaps);

        assertThat(fit.detrend()).isEqualTo(expected);
        Seams seams = Seams.of(gaps, fit.plan(), 3);
        assertThat(seams.across() / seams.usual()).isCloseTo(1, within(0.2));
    }

    @Test
    void labelsAndGrowingImagesKeepTheirTrend() {
        Picture layers = image("normal()", "exponential(length=3)", 40, (x, y, value) -> Math.floor(x / 10.0));
        Gaps tilted = Gaps.of(image("normal()", "exponential(length=3)", 40, (x, y, value) -> value + x));

        assertThat(Levelling.needed(Seams.hole(layers, 10), EXECUTION)).isEqualTo(Detrend.NONE);
        assertThat(Levelling.needed(tilted.placedIn(Grid.of(90, 40), 0, 0, 0), EXECUTION))
                .isEqualTo(Detrend.NONE);
        assertThat(Levelling.needed(tilted.placedIn(Grid.of(40, 40, 5), 0, 0, 0), EXECUTION))
                .isEqualTo(Detrend.PLANE);
    }

    @Test
    void aSlicesTrendIsTheSameInEverySlice() {
        Gaps gaps = Gaps.of(image("normal()", "nugget()", 20, (x, y, value) -> x * x + y))
                .placedIn(Grid.of(20, 20, 9), 0, 0, 0);
        Background trend = Levelling.background(gaps, Detrend.QUADRATIC, EXECUTION);

        assertThat(trend.at(0, 19, 3, 8) - trend.at(0, 0, 0, 8)).isCloseTo(19 * 19 + 3, within(1e-2f));
    }

    /** On a lattice and on alternate rows, no correlation can be measured at lag 1. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "normal(); 4; 4",
                "normal(); 1; 2",
                "copula(family=gaussian,rho=0.6,marginals=(normal(),normal())); 4; 4"
            })
    void scatteredPixelsAreFittedAsPoints(String marginal, int everyX, int everyY) {
        int side = 22 * everyY;
        Gaps gaps = Gaps.of(image(
                marginal,
                "exponential(length=6)",
                side,
                (x, y, value) -> x % everyX == 0 && y % everyY == 0 ? value : Double.NaN));
        GapFit fit = GapFit.of(gaps);

        assertThat(fit.warnings()).singleElement().asString().contains("as to points");
        // The mean absolute step of the true field. It goes with the root of the length, which the fit knows to a
        // third.
        assertThat(Seams.of(gaps, fit.plan(), 1).across())
                .isCloseTo(2 * Math.sqrt(-Math.expm1(-1 / 6.0) / Math.PI), withinPercentage(25));
    }

    @Test
    void tooFewPixelsAreBlamedOnTheInput() {
        Gaps gaps = Gaps.of(
                image("normal()", "nugget()", 30, (x, y, value) -> x % 15 == 0 && y % 15 == 0 ? value : Double.NaN));

        assertThatThrownBy(() -> GapFit.of(gaps))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("4 known pixels");
    }
}
