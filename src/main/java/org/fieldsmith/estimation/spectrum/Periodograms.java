package org.fieldsmith.estimation.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.estimation.Direction;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/**
 * The periodograms of all channels, averaged over segments that overlap by half (Welch 1967), in every tile. A segment of the image's
 * size gives the plain periodogram. Each is scaled to integrate to its channel's variance.
 */
public final class Periodograms {
    private final List<? extends Survey> channels;
    private final Shape segment;
    private final Rings rings;
    /** Sums of squared Hartley coefficients, whose even part is the power. */
    private final List<Volume> squares = new ArrayList<>();
    /** For each ring, its size and then the real and the imaginary sum of each pair of channels. */
    private final List<double[][]> crossSums = new ArrayList<>();

    private final double[] totals;
    private final int segments;

    public Periodograms(
            List<? extends Survey> channels,
            Spacing spacing,
            SpectralWindow window,
            Shape segment,
            Execution execution) {
        this.channels = channels;
        this.segment = segment;
        rings = new Rings(segment, spacing);
        Shape shape = channels.get(0).tileShape();
        Shape counts = Shape.of(
                axis -> (int) Math.ceil(2.0 * (shape.size(axis) - segment.size(axis)) / segment.size(axis)) + 1);
        int inTile = Math.toIntExact(counts.points());
        segments = Math.multiplyExact(inTile, channels.get(0).tiles());
        Memory.require(
                8.0 * channels.size() * segment.points() + Hartley.scratchBytes(segment, execution.threads()),
                "The spectrum of " + shape + " pixels");

        List<Volume> work = channels.stream()
                .map(channel -> Volume.zeros(segment, execution))
                .toList();
        channels.forEach(channel -> squares.add(Volume.zeros(segment, execution)));
        float[][] weights = IntStream.range(0, 3)
                .mapToObj(axis -> window.weights(segment.size(axis)))
                .toArray(float[][]::new);
        for (int tile = 0; tile < channels.get(0).tiles(); tile++) {
            int number = tile;
            List<Observations> tiles = channels.stream()
                    .map(channel -> channel.tile(number, execution))
                    .toList();
            List<Volume> filled =
                    tiles.stream().map(each -> Gaps.filled(each, execution)).toList();
            for (int index = 0; index < inTile; index++) {
                Execution part = execution.part("Measuring the spectrum", (long) tile * inTile + index, segments);
                part.report("", 0);
                Region place = Region.whole(counts).point(index);
                Shape corner = Shape.of(axis -> (int) (place.start(axis)
                        * (shape.size(axis) - segment.size(axis))
                        / Math.max(1, counts.size(axis) - 1)));
                for (int channel = 0; channel < channels.size(); channel++) {
                    cut(filled.get(channel), tiles.get(channel), corner, weights, work.get(channel), execution);
                    Hartley.transform(work.get(channel), part);
                    addSquares(work.get(channel), squares.get(channel), execution);
                }
                addCrossProducts(work, execution);
            }
        }
        totals = squares.stream()
                .mapToDouble(volume -> volume.sum(execution, square -> square))
                .toArray();
    }

    /** How many were averaged. */
    int segments() {
        return segments;
    }

    Rings rings() {
        return rings;
    }

    /** The power at every frequency, with zero frequency at the pixel (nx/2, ny/2, nz/2). */
    Volume image(int channel, Execution execution) {
        Memory.require(4.0 * segment.points(), "The spectrum's image");
        double scale = scale(channel);
        Volume source = squares.get(channel);
        Volume image = Volume.zeros(segment, execution);
        image.forEachRow(execution, (row, plane, start) -> {
            int from = segment.rowAt(row % segment.ny() - segment.ny() / 2, segment.planeOf(row) - segment.nz() / 2);
            float[] here = source.plane(segment.planeOf(from));
            float[] opposite = source.plane(segment.planeOf(segment.mirrorRow(from)));
            int hereStart = segment.startOf(from);
            int oppositeStart = segment.startOf(segment.mirrorRow(from));
            for (int x = 0, centre = segment.nx() / 2; x < segment.nx(); x++) {
                int index = x < centre ? x - centre + segment.nx() : x - centre;
                plane[start + x] = (float) (scale
                        * (here[hereStart + index] + opposite[oppositeStart + Shape.mirror(index, segment.nx())])
                        / 2);
            }
        });
        return image;
    }

    /** The mean power in each ring, the frequencies in it, and the mean power in each sector of it. */
    public RadialPower radial(int channel, List<Direction> directions, Execution execution) {
        Volume source = squares.get(channel);
        double[][] sectors = directions.stream().map(rings::sector).toArray(double[][]::new);
        double[][] sums = rings.sum(
                1 + 2 * sectors.length,
                (mode, ring) -> {
                    double power = (mode.of(source) + mode.oppositeOf(source)) / 2;
                    ring[1] += power;
                    for (int i = 0; i < sectors.length; i++) {
                        if (Rings.within(sectors[i], mode.unitVector)) {
                            ring[2 + 2 * i]++;
                            ring[3 + 2 * i] += power;
                        }
                    }
                },
                execution);
        double scale = scale(channel);
        return new RadialPower(
                rings.curve(sums, ring -> scale * ring[1] / ring[0]),
                rings.curve(sums, ring -> ring[0]),
                IntStream.range(0, sectors.length)
                        .mapToObj(i -> rings.curve(sums, ring -> scale * ring[3 + 2 * i] / ring[2 + 2 * i]))
                        .toList());
    }

    /** The mean in each ring of the real part of the cross-spectrum of two channels, first &lt; second, or of its imaginary part. */
    public Curve cross(int first, int second, boolean imaginary) {
        double scale = Math.sqrt(scale(first)) * Math.sqrt(scale(second));
        return rings.curve(crossSums.get(pair(first, second)), ring -> scale * ring[imaginary ? 2 : 1] / ring[0]);
    }

    /** The squared modulus of a cross-spectrum over the product of the two powers. */
    public static Curve coherence(Curve real, Curve imaginary, Curve firstPower, Curve secondPower) {
        return Curve.of(
                real.xs(),
                frequency -> Math.pow(Math.hypot(real.at(frequency), imaginary.at(frequency)), 2)
                        / firstPower.at(frequency)
                        / secondPower.at(frequency));
    }

    private double scale(int channel) {
        return totals[channel] > 0 ? channels.get(channel).variance() / (totals[channel] * rings.cellVolume()) : 0;
    }

    private static int pair(int first, int second) {
        return second * (second - 1) / 2 + first;
    }

    private void cut(
            Volume values, Observations channel, Shape corner, float[][] weights, Volume work, Execution execution) {
        work.forEachRow(execution, (row, plane, start) -> {
            int y = row % segment.ny();
            int z = segment.planeOf(row);
            float[] source = values.plane(corner.nz() + z);
            int offset = (corner.ny() + y) * values.shape().nx() + corner.nx();
            double across = weights[1][y] * weights[2][z] / channel.sd();
            for (int x = 0; x < segment.nx(); x++) {
                float value = source[offset + x];
                plane[start + x] = Float.isNaN(value) ? 0 : (float) ((value - channel.mean()) * across * weights[0][x]);
            }
        });
    }

    private void addSquares(Volume transform, Volume sums, Execution execution) {
        transform.forEachRow(execution, (row, plane, start) -> {
            float[] target = sums.plane(segment.planeOf(row));
            for (int i = start; i < start + segment.nx(); i++) {
                target[i] += plane[i] * plane[i];
            }
        });
    }

    /** conj(A) B, over the half of the frequencies that points towards +x, or failing that +y, or +z. */
    private void addCrossProducts(List<Volume> transforms, Execution execution) {
        for (int second = 1; second < transforms.size(); second++) {
            for (int first = 0; first < second; first++) {
                Volume a = transforms.get(first);
                Volume b = transforms.get(second);
                double[][] sums = rings.sum(
                        2,
                        (mode, ring) -> {
                            double[] vector = mode.unitVector;
                            double sign =
                                    Math.signum(vector[0] != 0 ? vector[0] : vector[1] != 0 ? vector[1] : vector[2]);
                            ring[1] += (mode.of(a) * mode.of(b) + mode.oppositeOf(a) * mode.oppositeOf(b)) / 2;
                            ring[2] += sign * (mode.of(a) * mode.oppositeOf(b) - mode.oppositeOf(a) * mode.of(b)) / 2;
                        },
                        execution);
                if (pair(first, second) == crossSums.size()) {
                    crossSums.add(sums);
                } else {
                    double[][] earlier = crossSums.get(pair(first, second));
                    for (int ring = 0; ring < sums.length; ring++) {
                        earlier[ring][1] += sums[ring][1];
                        earlier[ring][2] += sums[ring][2];
                    }
                }
            }
        }
    }
}
