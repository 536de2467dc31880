package org.fieldsmith.fourier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tuned transforms against JTransforms in double precision. */
class SynthesisTest {
    private static final Execution EXECUTION = Execution.allCores().withThreads(3);

    static Stream<Shape> shapes() {
        Random random = new Random(1);
        return Stream.concat(
                Stream.of(
                        new Shape(1, 1, 1),
                        new Shape(2, 1, 1),
                        new Shape(1031, 1, 1),
                        new Shape(1, 9, 1),
                        new Shape(1, 1, 8),
                        new Shape(1100, 6, 1),
                        new Shape(17, 1200, 1),
                        new Shape(3, 600, 4),
                        new Shape(40, 1, 7),
                        new Shape(45, 50, 16),
                        new Shape(540, 521, 2)),
                IntStream.range(0, 60)
                        .mapToObj(i -> new Shape(
                                1 + random.nextInt(40),
                                1 + random.nextInt(40),
                                i % 2 == 0 ? 1 : 2 + random.nextInt(20))));
    }

    /** The real part of the Fourier transform, along one axis at a time. */
    private static double[] realPartOfTransform(double[] complex, Shape shape) {
        for (int axis = 0, stride = 1; axis < 3; stride *= shape.size(axis++)) {
            int length = shape.size(axis);
            DoubleFFT_1D fft = new DoubleFFT_1D(length);
            for (int line = 0; line < shape.points() / length; line++) {
                int start = line % stride + line / stride * stride * length;
                int step = stride;
                double[] values = IntStream.range(0, 2 * length)
                        .mapToDouble(j -> complex[2 * (start + j / 2 * step) + j % 2])
                        .toArray();
                fft.complexForward(values);
                IntStream.range(0, 2 * length).forEach(j -> complex[2 * (start + j / 2 * step) + j % 2] = values[j]);
            }
        }
        return IntStream.range(0, complex.length / 2)
                .mapToDouble(i -> complex[2 * i])
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aCornerOfTheFieldIsTheTransformOfItsCoefficients(Shape period) {
        HalfSpectrum half = HalfSpectrum.of(period);
        Shape upright = half.period();
        double[] coefficients =
                new Random(2).doubles(2 * period.points(), -1, 1).toArray();
        // The other half's conjugates double the real part of every mode that is not its own opposite along the last
        // axis.
        double[] doubled = IntStream.range(0, coefficients.length)
                .mapToDouble(i -> {
                    int last = i / 2 / (upright.nz() > 1 ? upright.planeSize() : upright.nx());
                    return coefficients[i]
                            * (last == Shape.mirror(last, half.depth()) ? 1 : 2 * last < half.depth() ? 2 : 0);
                })
                .toArray();
        double[] expected = realPartOfTransform(doubled, upright);
        Synthesis.Modes modes =
                (kx, first, kz, count, re, im) -> IntStream.range(0, count).forEach(i -> {
                    int place = 2 * (kx + upright.nx() * upright.rowAt(half.indexAt(first + i), kz));
                    re[0][i] = (float) coefficients[place];
                    im[0][i] = (float) coefficients[place + 1];
                });
        for (Shape corner : List.of(period, Shape.of(axis -> (2 * period.size(axis) + 2) / 3))) {
            Volume field = Volume.sharing(
                    corner,
                    Synthesis.run(
                                    half,
                                    1,
                                    () -> modes,
                                    new Synthesis.Output(corner, 1, PixelType.FLOAT32, (rows, count) -> {}),
                                    EXECUTION)
                            .get(0));
            assertThat(largestDifference(field, expected, period))
                    .isLessThan(3e-6 * Math.sqrt((double) period.points()));
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void theFoldedTransformIsThatOfTheWholePeriod(Shape period) {
        Shape folded = EvenTransform.folded(period);
        Volume volume = Volume.zeros(folded, EXECUTION);
        Random random = new Random(3);
        volume.replaceAll(EXECUTION.withThreads(1), zero -> random.nextDouble());
        double[] whole = IntStream.range(0, 2 * (int) period.points())
                .mapToDouble(i -> i % 2 == 1
                        ? 0
                        : volume.at(
                                Math.abs(Shape.signed(i / 2 % period.nx(), period.nx())),
                                Math.abs(period.signedY(i / 2 / period.nx())),
                                Math.abs(period.signedZ(i / 2 / period.nx()))))
                .toArray();
        EvenTransform.transform(volume, period, EXECUTION);
        assertThat(largestDifference(volume, realPartOfTransform(whole, period), period))
                .isLessThan(5e-7 * period.points());
    }

    private static double largestDifference(Volume corner, double[] expected, Shape period) {
        Shape shape = corner.shape();
        float[] values = corner.flatten();
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i]
                        - expected[
                                i % shape.nx()
                                        + period.nx()
                                                * period.rowAt(i / shape.nx() % shape.ny(), i / shape.planeSize())]))
                .max()
                .orElseThrow();
    }
}
