package org.fieldsmith.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.BadInputException;

/** NumPy's array file. The axes are (realisation, channel, z, y, x), without those that a field lacks. */
final class Npy {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int ALIGNMENT = 64;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(\\w+)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,\\sL]*)\\)");

    private Npy() {}

    static ByteBuffer header(Layout layout) {
        int[] size = layout.grid().size();
        String shape = IntStream.concat(
                        IntStream.of(layout.frames(), layout.channels()).filter(n -> n > 1),
                        IntStream.range(0, size.length).map(i -> size[size.length - 1 - i]))
                .mapToObj(n -> n + ",")
                .collect(Collectors.joining(" "));
        String type = (layout.type().bytes() == 1 ? "|" : "<")
                + RawType.of(layout.type()).name().toLowerCase(Locale.ROOT);
        String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        byte[] padded = (text + " ".repeat(Math.floorMod(-11 - text.length(), ALIGNMENT)) + "\n")
                .getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(10 + padded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .put((byte) 1)
                .put((byte) 0)
                .putShort((short) padded.length)
                .put(padded)
                .flip();
    }

    /**
     * Up to three axes are z, y and x. A fourth, the first in NumPy's order, holds channels. So does a last axis of three or
     * four after two longer ones, as image libraries keep colours there.
     */
    static Decoded read(FileChannel file, String name) throws IOException {
        ByteBuffer start = RawType.bytesAt(file, 0, 12).order(ByteOrder.LITTLE_ENDIAN);
        int prefix = start.get(6) == 1 ? 10 : 12;
        int length = prefix == 10 ? start.getChar(8) : start.getInt(8);
        if (!StandardCharsets.ISO_8859_1.decode(start).toString().startsWith(MAGIC)) {
            throw new IOException("it is not a NumPy file");
        }
        String header = StandardCharsets.ISO_8859_1
                .decode(RawType.bytesAt(file, prefix, length))
                .toString();
        Matcher type = TYPE.matcher(header);
        Matcher axes = SHAPE.matcher(header);
        RawType raw = (type.find() ? RawType.named(type.group(2)) : Optional.<RawType>empty())
                .orElseThrow(() -> new BadInputException(
                        name + " does not hold plain numbers. Save it as float32, float64, bool or an integer type."));
        double[] size = axes.find()
                ? Pattern.compile("\\d+")
                        .matcher(axes.group(1))
                        .results()
                        .mapToDouble(n -> Double.parseDouble(n.group()))
                        .filter(n -> n != 1)
                        .toArray()
                : new double[0];
        if (size.length < 1 || size.length > 4 || Arrays.stream(size).anyMatch(n -> n < 1)) {
            throw new BadInputException(name + " is not an array of one to four axes with values in it.");
        }
        double total = Arrays.stream(size).reduce(1, (a, b) -> a * b);
        if (total * raw.bytes() > file.size()) {
            throw new EOFException();
        }
        int last = size.length - 1;
        boolean colours = last >= 2
                && (size[last] == 3 || size[last] == 4)
                && Math.min(size[last - 1], size[last - 2]) > size[last];
        boolean fortran = header.matches("(?s).*'fortran_order':\\s*True.*");
        // The array's axis for each of x, y, z and the channels; one that it lacks is negative.
        int[] axis = colours
                ? new int[] {last - 1, last - 2, last - 3, last}
                : IntStream.range(0, 4).map(i -> size.length - 1 - i).toArray();
        int[] count = Arrays.stream(axis).map(i -> i < 0 ? 1 : (int) size[i]).toArray();
        long[] stride = Arrays.stream(axis)
                .mapToLong(i -> (long)
                        Arrays.stream(size, fortran ? 0 : Math.max(0, i + 1), fortran ? Math.max(0, i) : size.length)
                                .reduce(1, (a, b) -> a * b))
                .toArray();
        Shape shape = Grid.of(count[0], count[1], count[2]).shape();
        int channels = count[3];
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Raster stored = raw.read(file, (long) prefix + length, order, shape.planeSize(), shape.nz() * channels, name);
        if (fortran || colours) {
            Memory.require(total * stored.type().bytes(), "Reading " + name);
        }
        List<Object> planes = IntStream.range(0, shape.nz() * channels)
                .mapToObj(i -> fortran || colours
                        ? gathered(stored, shape, i / channels * stride[2] + i % channels * stride[3], stride)
                        : stored.planes().get(i % channels * shape.nz() + i / channels))
                .toList();
        Raster raster = new Raster(stored.type(), planes);
        boolean alpha = colours && channels == 4 && isLastOfFourConstant(raster);
        return new Decoded(
                raster,
                shape,
                channels,
                Spacing.PIXELS,
                Appearance.PLAIN.withRgb(colours && (channels == 3 || alpha)),
                alpha);
    }

    /** Nothing marks opacity in an array. A fourth channel that varies is kept as data. */
    private static boolean isLastOfFourConstant(Raster raster) {
        DoubleSummaryStatistics range = new Raster(
                        raster.type(),
                        IntStream.range(0, raster.planes().size() / 4)
                                .mapToObj(z -> raster.planes().get(4 * z + 3))
                                .toList())
                .range();
        return range.getMin() == range.getMax() && range.getMax() > 0;
    }

    /** A plane whose pixels lie apart in the array, from the start on. */
    private static Object gathered(Raster stored, Shape shape, long start, long[] stride) {
        int size = shape.planeSize();
        Object plane = stored.type().newPlane(size);
        for (int i = 0; i < size; i++) {
            long from = start + i % shape.nx() * stride[0] + i / shape.nx() * stride[1];
            System.arraycopy(stored.planes().get((int) (from / size)), (int) (from % size), plane, i, 1);
        }
        return plane;
    }
}
