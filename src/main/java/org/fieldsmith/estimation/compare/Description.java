package org.fieldsmith.estimation.compare;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.Direction;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.estimation.lag.Correlograms;
import org.fieldsmith.estimation.lag.LagFunction;
import org.fieldsmith.estimation.marginal.SortedValues;
import org.fieldsmith.estimation.microstructure.Microstructure;
import org.fieldsmith.estimation.spectrum.Periodograms;
import org.fieldsmith.estimation.spectrum.RadialPower;
import org.fieldsmith.estimation.spectrum.SpectralWindow;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.support.Decimals;
import org.jspecify.annotations.Nullable;

/** Every statistic of one image, by name. */
final class Description {
    private static final int CDF_POINTS = 1024;
    private static final int BANDS_PER_OCTAVE = 2;

    /** Lower rings are spread by the window. */
    private static final int FIRST_RING = 3;

    /** Power this far below the peak is rounding error. */
    private static final double FAINTEST = 1e-11;

    private static final double RELATIVE = 0.05;
    private static final double CORRELATION = 0.03;

    private final Map<String, Statistic> statistics = new LinkedHashMap<>();
    private final Protocol protocol;
    private final long pixels;

    /** The correlation of the first channel is passed if it is known already. */
    Description(List<Observations> channels, Protocol protocol, @Nullable LagFunction known, Execution execution) {
        this.protocol = protocol;
        pixels = channels.get(0).count();
        Shape shape = channels.get(0).values().shape();
        Shape reach = Correlograms.reach(shape, protocol.spacing(), protocol.longestLag());
        for (int channel = 0; channel < channels.size(); channel++) {
            Observations image = channels.get(channel);
            String prefix = prefix(channel, channels.size());
            if (protocol.labels().get(channel).isEmpty()) {
                addMarginal(prefix, image, execution);
            } else {
                addPhases(
                        prefix,
                        Microstructure.of(image, protocol.labels().get(channel), protocol.spacing(), execution),
                        protocol.names().get(channel),
                        shape);
            }
            addCorrelation(
                    prefix,
                    channel == 0 && known != null
                            ? known
                            : Correlograms.between(image, image, protocol.spacing(), reach, execution));
        }
        if (protocol.sameDimensions()) {
            addSpectra(channels, execution);
        }
        forPairs(
                channels.size(),
                (first, second) -> add(Statistic.curve(
                        "cross-correlation of " + pair(first, second),
                        Agreement.Kind.CROSS_CORRELATION,
                        near(Correlograms.between(
                                        channels.get(first), channels.get(second), protocol.spacing(), reach, execution)
                                .radial()),
                        CORRELATION)));
    }

    static String prefix(int channel, int channels) {
        return channels == 1 ? "" : "channel " + (channel + 1) + " ";
    }

    Collection<Statistic> statistics() {
        return statistics.values();
    }

    Optional<Statistic> get(String name) {
        return Optional.ofNullable(statistics.get(name));
    }

    long pixels() {
        return pixels;
    }

    private void add(Statistic statistic) {
        statistics.put(statistic.name(), statistic);
    }

    private void addRelative(String name, double value, double tolerance) {
        add(Statistic.number(name, value, tolerance * Math.abs(value)));
    }

    private void addMarginal(String prefix, Observations image, Execution execution) {
        SortedValues values = new SortedValues(image, execution);
        double[] positions = IntStream.rangeClosed(0, CDF_POINTS)
                .mapToDouble(i -> values.value((values.count() - 1) * i / CDF_POINTS))
                .distinct()
                .toArray();
        add(Statistic.curve(prefix + "marginal", Agreement.Kind.CDF, Curve.of(positions, values::cdf), 0.02));
        add(Statistic.number(prefix + "mean", image.mean(), RELATIVE * image.sd()));
        addRelative(prefix + "standard deviation", image.sd(), RELATIVE);
    }

    private void addCorrelation(String prefix, LagFunction correlation) {
        add(Statistic.curve(
                prefix + "correlation", Agreement.Kind.CORRELATION, near(correlation.radial()), CORRELATION));
        for (Direction direction : correlation.axes().length > 1 ? correlation.directions() : List.<Direction>of()) {
            String line =
                    direction.label().length() == 1 ? direction.label() : "the " + direction.label() + " diagonal";
            add(Statistic.curve(
                    prefix + "correlation along " + line,
                    Agreement.Kind.CORRELATION,
                    near(correlation.along(direction)),
                    CORRELATION));
        }
    }

    private Curve near(Curve curve) {
        return curve.where(lag -> lag <= protocol.longestLag() * (1 + 1e-9));
    }

    private void addPhases(String prefix, Microstructure structure, List<Double> names, Shape shape) {
        double[] labels = names.stream().mapToDouble(label -> label).toArray();
        add(Statistic.curve(
                prefix + "marginal",
                Agreement.Kind.CDF,
                Curve.of(
                        labels,
                        label -> IntStream.rangeClosed(0, names.indexOf(label))
                                .mapToDouble(structure::fraction)
                                .sum()),
                0.005));
        for (int phase = 0; phase < labels.length; phase++) {
            addPhase(prefix, " of phase " + Decimals.significant(labels[phase], 7), structure, phase, shape);
        }
        // Between two phases there is nothing that each phase's own statistics do not tell.
        forPairs(labels.length > 2 ? labels.length : 0, (first, second) -> {
            String both = " of phases " + Decimals.significant(labels[first], 7) + " and "
                    + Decimals.significant(labels[second], 7);
            add(Statistic.curve(
                    prefix + "two-point probability" + both,
                    Agreement.Kind.TWO_POINT,
                    near(structure.twoPoint(first, second)),
                    0.005));
            if (protocol.sameDimensions()) {
                addRelative(prefix + "contact area" + both, structure.contact(first, second), RELATIVE);
            }
        });
    }

    private void addPhase(String prefix, String of, Microstructure structure, int phase, Shape shape) {
        add(Statistic.number(prefix + "fraction" + of, structure.fraction(phase), 0.005));
        add(Statistic.curve(
                prefix + "two-point probability" + of,
                Agreement.Kind.TWO_POINT,
                near(structure.twoPoint(phase, phase)),
                0.008));
        add(Statistic.curve(
                prefix + "lineal path" + of, Agreement.Kind.LINEAL_PATH, structure.linealPath(phase), 0.01));
        add(Statistic.curve(prefix + "chord lengths" + of, Agreement.Kind.CHORDS, structure.longerChords(phase), 0.03));
        addRelative(prefix + "mean chord" + of, structure.meanChord(phase), RELATIVE);
        if (!protocol.sameDimensions()) {
            return;
        }
        addRelative(prefix + "specific surface" + of, structure.specificSurface(phase), RELATIVE);
        addRelative(prefix + "Euler number density" + of, structure.eulerDensity(phase), 2 * RELATIVE);
        // Only a cluster that spans the image has a share that settles as the image grows.
        add(Statistic.number(prefix + "largest cluster" + of, structure.largestCluster(phase), 0.02)
                .averaging(structure.largestCluster(phase) > 0.9));
        for (int axis = 0; axis < 3; axis++) {
            if (shape.size(axis) > 1) {
                add(Statistic.number(
                                prefix + "percolation" + of + " along " + Shape.AXES.get(axis),
                                structure.percolates(phase, axis) ? 1 : 0,
                                0)
                        .averaging(false));
            }
        }
    }

    private void addSpectra(List<Observations> channels, Execution execution) {
        Periodograms periodograms = new Periodograms(
                channels,
                protocol.spacing(),
                SpectralWindow.HANN,
                channels.get(0).values().shape(),
                execution);
        List<RadialPower> radial = IntStream.range(0, channels.size())
                .mapToObj(channel -> periodograms.radial(channel, List.of(), execution))
                .toList();
        List<Curve> power =
                radial.stream().map(each -> inBands(each, each.power())).toList();
        for (int channel = 0; channel < channels.size(); channel++) {
            double floor = FAINTEST
                    * Arrays.stream(radial.get(channel).power().ys()).max().orElseThrow();
            double variance = channels.get(channel).variance();
            add(Statistic.curve(
                    prefix(channel, channels.size()) + "spectrum",
                    Agreement.Kind.SPECTRUM,
                    power.get(channel).map(value -> Math.log10((value + floor) / variance)),
                    0.05));
        }
        forPairs(channels.size(), (first, second) -> {
            Curve real = inBands(radial.get(first), periodograms.cross(first, second, false));
            Curve imaginary = inBands(radial.get(first), periodograms.cross(first, second, true));
            add(Statistic.curve(
                    "coherence of " + pair(first, second),
                    Agreement.Kind.COHERENCE,
                    Periodograms.coherence(real, imaginary, power.get(first), power.get(second)),
                    RELATIVE));
        });
    }

    /** Means over half-octaves, which lie at the same frequencies in every image, from the Nyquist frequency down. */
    private Curve inBands(RadialPower rings, Curve curve) {
        double[] frequencies = rings.modes().xs();
        double lowest = frequencies[Math.min(FIRST_RING, frequencies.length) - 1];
        double half = Math.pow(2, 0.5 / BANDS_PER_OCTAVE);
        // The ends are moved a hair, as rings often lie exactly on them.
        double[] centres = DoubleStream.iterate(
                        1.000001 * protocol.octaveStart() / half,
                        centre -> centre / half >= lowest,
                        centre -> centre / (half * half))
                .sorted()
                .toArray();
        return Curve.of(centres, centre -> rings.bandMean(curve, centre / half, centre * half));
    }

    private static String pair(int first, int second) {
        return "channels " + (first + 1) + " and " + (second + 1);
    }

    private static void forPairs(int count, BiConsumer<Integer, Integer> action) {
        IntStream.range(0, count)
                .forEach(first -> IntStream.range(first + 1, count).forEach(second -> action.accept(first, second)));
    }
}
