package org.fieldsmith.conditioning;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.fieldsmith.fourier.FastSizes;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.spectral.GaussianFields;

/** The latent fields' covariances at every lag of their period, as kriging uses them. Thread-safe once it is no longer altered. */
final class LagTables {
    private static final double SMOOTHED_SHARE = 0.7;

    /** The Gaussian window that smooths a spectrum has this many half lengths, and fits this often into the period. */
    private static final double WINDOW = 3;

    private static final double WINDOWS_IN_PERIOD = 7;

    private final GaussianFields fields;
    private final Shape period;

    /** Laid out as a {@link Convolution}'s spectra are. */
    private final Volume[][] tables;

    private final boolean coupled;
    private final Shape halfLengths;

    /**
     * For each axis and lag, the squared distance in half lengths along the chord of the circle that the period is. Any
     * correlation of that distance is valid on the period.
     */
    private final double[][] chords;

    private boolean altered;

    /**
     * Spectra that were measured on an image are exactly 0 at many frequencies, and tie its fields together exactly at others.
     * No real image obeys that, and kriging with them rings. So there each field is kriged from its own values, and a share of
     * its spectrum is smoothed, which fills the zeros.
     */
    LagTables(GaussianFields fields, boolean measured, Execution execution) {
        this.fields = fields;
        coupled = !measured;
        period = fields.period();
        tables = Convolution.ofPairs(fields.count(), coupled, (first, second) -> {
            Volume table = fields.spectrum(first, second, execution);
            Hartley.transform(table, execution);
            return table;
        });
        halfLengths = Shape.of(this::findHalfLength);
        chords = IntStream.range(0, 3).mapToObj(this::chordsAlong).toArray(double[][]::new);
        double window = IntStream.range(0, 3)
                .filter(axis -> period.size(axis) > WINDOWS_IN_PERIOD)
                .mapToDouble(axis -> period.size(axis) / WINDOWS_IN_PERIOD / halfLength(axis))
                .reduce(WINDOW, Math::min);
        for (int field = 0; measured && field < tables.length; field++) {
            alter(
                    tables[field][field],
                    (own, chord) -> own * (1 + SMOOTHED_SHARE * Math.expm1(-chord / (window * window))),
                    execution);
        }
    }

    private int findHalfLength(int axis) {
        int lag = 1;
        while (lag < period.size(axis) / 2 && along(0, axis, lag) > 0.5) {
            lag++;
        }
        return lag;
    }

    private double[] chordsAlong(int axis) {
        int size = period.size(axis);
        return IntStream.range(0, size)
                .mapToDouble(lag -> Math.pow(size / Math.PI * Math.sin(Math.PI * lag / size) / halfLength(axis), 2))
                .toArray();
    }

    int fields() {
        return tables.length;
    }

    Shape period() {
        return period;
    }

    /** The pixels in which the first field's correlation falls to a half along the axis. */
    int halfLength(int axis) {
        return halfLengths.size(axis);
    }

    double between(Site one, Site other) {
        if (!coupled && one.field() != other.field()) {
            return 0;
        }
        Site from = one.field() <= other.field() ? one : other;
        Site to = one.field() <= other.field() ? other : one;
        return tables[to.field()][from.field()]
                .plane(lag(from, to, 2))[lag(from, to, 1) * period.nx() + lag(from, to, 0)];
    }

    /** What {@link #between} would be after {@link #roughen}. */
    double between(Site one, Site other, double share) {
        double chord = chords[0][lag(one, other, 0)] + chords[1][lag(one, other, 1)] + chords[2][lag(one, other, 2)];
        return (1 - share) * between(one, other) + (one.field() == other.field() ? share * rough(chord) : 0);
    }

    /** Replaces a share of each field by one with an exponential correlation of the same half lengths. */
    void roughen(double share, Execution execution) {
        for (int second = 0; second < tables.length; second++) {
            for (int first = coupled ? 0 : second; first <= second; first++) {
                double added = first == second ? share : 0;
                alter(tables[second][first], (own, chord) -> (1 - share) * own + added * rough(chord), execution);
            }
        }
    }

    /** The least ratio of the fields' semivariance between neighbouring pixels to that of the exponential correlation. */
    double relativeStep() {
        return IntStream.range(0, 3)
                .filter(axis -> period.size(axis) > 1)
                .boxed()
                .flatMapToDouble(axis -> IntStream.range(0, tables.length)
                        .mapToDouble(field -> (1 - along(field, axis, 1)) / (1 - rough(chords[axis][1]))))
                .min()
                .orElse(1);
    }

    private static double rough(double chord) {
        return Math.exp(-Math.log(2) * Math.sqrt(chord));
    }

    private void alter(Volume table, DoubleBinaryOperator ofValueAndChord, Execution execution) {
        altered = true;
        table.forEachRow(execution, (row, plane, start) -> {
            double across = chords[1][row % period.ny()] + chords[2][period.planeOf(row)];
            for (int x = 0; x < period.nx(); x++) {
                plane[start + x] = (float) ofValueAndChord.applyAsDouble(plane[start + x], across + chords[0][x]);
            }
        });
    }

    /** The least period on which sites within a box of that size have the same covariances. For one slice it is a plane. */
    Shape periodFor(Shape extent) {
        return Shape.of(axis -> Math.min(period.size(axis), FastSizes.atLeast(2L * extent.size(axis) - 1)));
    }

    /** Products with these covariances, on their own period or a smaller one. */
    Convolution on(Shape chosen, Execution execution) {
        return new Convolution(Convolution.ofPairs(
                tables.length,
                coupled,
                (first, second) -> altered || !chosen.equals(period)
                        ? spectrum(tables[second][first], first.equals(second), chosen, execution)
                        : fields.spectrum(first, second, execution)));
    }

    private static Volume spectrum(Volume table, boolean even, Shape chosen, Execution execution) {
        Volume spectrum = Volume.zeros(chosen, execution);
        spectrum.forEachRow(execution, (row, plane, start) -> {
            int mirror = chosen.mirrorRow(row);
            int nx = chosen.nx();
            for (int x = 0; x < nx; x++) {
                float here = table.at(Shape.signed(x, nx), chosen.signedY(row), chosen.signedZ(row));
                // Half the period is its own mirror image, and only an even table has an even spectrum.
                float there = even
                        ? table.at(
                                Shape.signed(Shape.mirror(x, nx), nx), chosen.signedY(mirror), chosen.signedZ(mirror))
                        : here;
                plane[start + x] = (here + there) / (2f * (float) chosen.points());
            }
        });
        Hartley.transform(spectrum, execution);
        return spectrum;
    }

    private double along(int field, int axis, int lag) {
        return tables[field][field].at(axis == 0 ? lag : 0, axis == 1 ? lag : 0, axis == 2 ? lag : 0);
    }

    private int lag(Site from, Site to, int axis) {
        int lag = to.along(axis) - from.along(axis);
        return lag < 0 ? lag + period.size(axis) : lag;
    }
}
