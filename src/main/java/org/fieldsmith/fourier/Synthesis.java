package org.fieldsmith.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;

/**
 * Real fields from their {@link HalfSpectrum}: at each pixel, the real part of the sum of c(k) e^(-ikx) over all k, where c(-k) is
 * the conjugate of c(k).
 *
 * <p>It passes over memory twice. The first pass asks for the coefficients as it needs them, already transposed, and transforms
 * them along x and y in the cache. The second transforms along the last axis, and maps and stores each run of pixels while it is
 * still in the cache. Only the corner that is wanted is carried from one axis to the next, so padding costs little.
 */
public final class Synthesis {
    /** Gives coefficients. Each serves one thread. */
    public interface Modes {
        /** Fills each field's arrays from index 0 with a run of one line, which starts at that place in it. */
        void fill(int kx, int place, int kz, int count, float[][] re, float[][] im);
    }

    /** Maps runs of pixels in place, from a row for each field to a row for each channel. There is one row more, as scratch. */
    public interface Finish {
        void apply(float[][] rows, int count);
    }

    /** What becomes of the fields. */
    public record Output(Shape corner, int channels, PixelType type, Finish finish) {}

    private final HalfSpectrum half;
    private final Shape period;
    private final Shape corner;
    private final int fields;
    private final Execution execution;

    /**
     * By field, and then by frequency along z; a plane has one array for all its frequencies along y. The real part of frequency k
     * lies at k, and its imaginary part at -k.
     */
    private final float[][][] staged;

    private Synthesis(HalfSpectrum half, Shape corner, int fields, Execution execution) {
        this.half = half;
        this.corner = half.period().nx() == 1 ? HalfSpectrum.upright(corner) : corner;
        this.fields = fields;
        this.execution = execution;
        period = half.period();
        staged = new float[fields][period.nz()][];
    }

    /** A raster for each channel. */
    public static List<Raster> run(
            HalfSpectrum half, int fields, Supplier<Modes> modes, Output output, Execution execution) {
        Synthesis synthesis = new Synthesis(half, output.corner(), fields, execution);
        execution.report("Transforming", 0);
        if (half.isVolume()) {
            synthesis.stageSlabs(modes);
        } else {
            synthesis.stageRows(modes);
        }
        execution.report("Transforming", 0.6);
        return synthesis.finish(output);
    }

    /** The bytes that a run needs, with its output. */
    public static double bytes(HalfSpectrum half, int fields, Output output, int threads) {
        Synthesis sizes = new Synthesis(half, output.corner(), 0, Execution.allCores());
        Shape period = half.period();
        int copied = output.channels() - (sizes.staysInPlace(output.type()) ? Math.min(fields, output.channels()) : 0);
        double lanes = Lanes.bytes(period.nx(), Math.min(half.lineLength(), Lanes.widthFor(period.nx())))
                + (half.isVolume() ? Lanes.bytes(period.ny(), sizes.corner.nx()) : 0);
        double last = sizes.isThin()
                ? PreciseHartley.bytes(new Shape(half.depth(), 1, 1), 1)
                : threads * Lanes.bytes(half.depth(), Math.min(sizes.lines(), Lanes.widthFor(half.depth())));
        return fields * (4.0 * sizes.lines() * half.depth() + Math.max(threads * lanes, last))
                + (double) copied * output.type().bytes() * output.corner().points();
    }

    /** The lanes of a batch along x. With one point along x there is nothing to transform, and a batch can be long. */
    private int widthAcross() {
        return Math.min(half.lineLength(), period.nx() == 1 ? 1 << 12 : Lanes.widthFor(period.nx()));
    }

    /** How many lines run along the last axis. */
    private int lines() {
        return half.isVolume() ? corner.planeSize() : corner.nx();
    }

    private boolean isThin() {
        return !Hartley.suitsLanes(lines(), half.depth());
    }

    private boolean staysInPlace(PixelType type) {
        return type == PixelType.FLOAT32 && (half.isVolume() || corner.ny() == period.ny());
    }

    /** One thread's lanes along x, for all fields. */
    private final class Across {
        private final Modes modes;
        private final int width = widthAcross();
        private final Lanes[] lanes = Stream.generate(() -> Lanes.ofWidth(period.nx(), width))
                .limit(fields)
                .toArray(Lanes[]::new);
        private final float[][] re = new float[fields][];
        private final float[][] im = new float[fields][];

        Across(Modes modes) {
            this.modes = modes;
        }

        void transform(int place, int kz, int count) {
            for (int kx = 0; kx < period.nx(); kx++) {
                for (int field = 0; field < fields; field++) {
                    re[field] = lanes[field].re[kx];
                    im[field] = lanes[field].im[kx];
                }
                modes.fill(kx, place, kz, count, re, im);
            }
            for (Lanes each : lanes) {
                each.transform(count);
            }
        }
    }

    private void stageRows(Supplier<Modes> modes) {
        int nx = corner.nx();
        int width = widthAcross();
        execution.forEach(
                fields,
                () -> field -> staged[field][0] = execution.spares().takeFloats(Math.multiplyExact(nx, period.ny())));
        execution.forEach((half.lineLength() - 1) / width + 1, () -> {
            Across across = new Across(modes.get());
            return batch -> {
                int first = batch * width;
                int count = Math.min(width, half.lineLength() - first);
                across.transform(first, 0, count);
                // Frequency 0 and that at half the period have no imaginary part to keep.
                int from = first == 0 ? 1 : 0;
                int to = 2 * (first + count - 1) == period.ny() ? count - 1 : count;
                for (int field = 0; field < fields; field++) {
                    Transposition.lanesToPlane(across.lanes[field].re, 0, count, staged[field][0], first * nx, nx, nx);
                    Transposition.lanesToPlane(
                            across.lanes[field].im,
                            from,
                            to,
                            staged[field][0],
                            (period.ny() - first - from) * nx,
                            -nx,
                            nx);
                }
            };
        });
    }

    private void stageSlabs(Supplier<Modes> modes) {
        execution.forEachRow(half.slabs(), period.planeSize(), () -> {
            Across across = new Across(modes.get());
            Slab[] slabs =
                    Stream.generate(() -> new Slab(half, corner)).limit(fields).toArray(Slab[]::new);
            return kz -> {
                for (int first = 0; first < period.ny(); first += across.width) {
                    int count = Math.min(across.width, period.ny() - first);
                    across.transform(first, kz, count);
                    for (int field = 0; field < fields; field++) {
                        slabs[field].receive(across.lanes[field], first, count);
                    }
                }
                int mirror = Shape.mirror(kz, period.nz());
                for (int field = 0; field < fields; field++) {
                    staged[field][kz] = execution.spares().takeFloats(corner.planeSize());
                    if (mirror != kz) {
                        staged[field][mirror] = execution.spares().takeFloats(corner.planeSize());
                    }
                    slabs[field].transformInto(staged[field][kz], mirror == kz ? null : staged[field][mirror]);
                }
            };
        });
    }

    private List<Raster> finish(Output output) {
        Object[][] planes = new Object[output.channels()][corner.nz()];
        for (int channel = 0; channel < planes.length; channel++) {
            Object[] ofChannel = planes[channel];
            float[][] reused = channel < fields && staysInPlace(output.type()) ? staged[channel] : null;
            execution.forEachRow(
                    corner.nz(),
                    corner.planeSize(),
                    () -> z -> ofChannel[z] =
                            reused != null ? reused[z] : execution.spares().take(output.type(), corner.planeSize()));
        }
        if (isThin()) {
            finishThin(output, planes);
        } else {
            finishInLanes(output, planes);
        }
        for (int field = 0; field < fields; field++) {
            int used = field < planes.length && staysInPlace(output.type()) ? corner.nz() : 0;
            execution.spares().give(Arrays.asList(staged[field]).subList(used, period.nz()));
        }
        return Arrays.stream(planes)
                .map(ofChannel -> new Raster(output.type(), List.of(ofChannel)))
                .toList();
    }

    /** Two real lines share a complex one: the first half of a batch is its real part, and the second its imaginary part. */
    private void finishInLanes(Output output, Object[][] planes) {
        int lines = lines();
        int depth = half.depth();
        int width = Math.min((lines + 1) / 2, Lanes.widthFor(depth));
        execution.forEach((lines - 1) / (2 * width) + 1, () -> {
            Lanes[] lanes = Stream.generate(() -> Lanes.ofWidth(depth, width))
                    .limit(fields)
                    .toArray(Lanes[]::new);
            float[][] rows = new float[Math.max(fields, output.channels()) + 1][width];
            return batch -> {
                int first = 2 * batch * width;
                int real = Math.min(width, (lines - first + 1) / 2);
                int imaginary = Math.min(real, lines - first - real);
                for (int field = 0; field < fields; field++) {
                    gather(staged[field], first, real, imaginary, lanes[field]);
                    lanes[field].transform(real);
                }
                for (int j = 0; j < (half.isVolume() ? corner.nz() : corner.ny()); j++) {
                    for (int part = 0; part < 2; part++) {
                        for (int field = 0; field < fields; field++) {
                            rows[field] = (part == 0 ? lanes[field].re : lanes[field].im)[j];
                        }
                        store(
                                rows,
                                part == 0 ? real : imaginary,
                                output,
                                planes,
                                planeOf(j),
                                startOf(j) + first + part * real);
                    }
                }
            };
        });
    }

    /** The spectrum of p + iq is P + iQ at k, and the same of their conjugates at -k. */
    private void gather(float[][] source, int first, int real, int imaginary, Lanes lanes) {
        int depth = half.depth();
        for (int k = 0; k <= depth / 2; k++) {
            int mirror = Shape.mirror(k, depth);
            lanes.im[k][real - 1] = 0;
            System.arraycopy(source[planeOf(k)], startOf(k) + first, lanes.re[k], 0, real);
            System.arraycopy(source[planeOf(k)], startOf(k) + first + real, lanes.im[k], 0, imaginary);
            if (mirror != k) {
                lanes.re[mirror][real - 1] = 0;
                System.arraycopy(source[planeOf(mirror)], startOf(mirror) + first, lanes.im[mirror], 0, real);
                System.arraycopy(
                        source[planeOf(mirror)], startOf(mirror) + first + real, lanes.re[mirror], 0, imaginary);
                Butterflies.sumAndDifference(lanes.re[k], lanes.re[mirror], real);
                Butterflies.sumAndDifference(lanes.im[k], lanes.im[mirror], real);
                float[] sum = lanes.re[k];
                lanes.re[k] = lanes.re[mirror];
                lanes.re[mirror] = sum;
            }
        }
    }

    /** Too few lines for lanes: each is transformed by itself, and the pixels are mapped afterwards. */
    private void finishThin(Output output, Object[][] planes) {
        int depth = half.depth();
        Shape line = new Shape(depth, 1, 1);
        double[] values = new double[depth];
        for (int index = 0; index < fields * lines(); index++) {
            float[][] source = staged[index / lines()];
            int offset = index % lines();
            for (int k = 0; k <= depth / 2; k++) {
                int mirror = Shape.mirror(k, depth);
                double re = source[planeOf(k)][startOf(k) + offset];
                double im = mirror == k ? 0 : source[planeOf(mirror)][startOf(mirror) + offset];
                values[k] = re + im;
                values[mirror] = re - im;
            }
            PreciseHartley.transform(values, line, execution);
            for (int j = 0; j < depth; j++) {
                source[planeOf(j)][startOf(j) + offset] = (float) values[j];
            }
        }
        int run = Math.min(corner.planeSize(), 1 << 12);
        int runs = (corner.planeSize() - 1) / run + 1;
        execution.forEachRow(runs * corner.nz(), run, () -> {
            float[][] rows = new float[Math.max(fields, output.channels()) + 1][run];
            return task -> {
                int start = task % runs * run;
                int count = Math.min(run, corner.planeSize() - start);
                for (int field = 0; field < fields; field++) {
                    System.arraycopy(staged[field][task / runs], start, rows[field], 0, count);
                }
                store(rows, count, output, planes, task / runs, start);
            };
        });
    }

    private static void store(float[][] rows, int count, Output output, Object[][] planes, int plane, int start) {
        output.finish().apply(rows, count);
        for (int channel = 0; channel < planes.length; channel++) {
            output.type().write(rows[channel], 0, planes[channel][plane], start, count);
        }
    }

    /** Where an index along the last axis lies. */
    private int planeOf(int index) {
        return half.isVolume() ? index : 0;
    }

    private int startOf(int index) {
        return half.isVolume() ? 0 : index * corner.nx();
    }
}
