package org.fieldsmith.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Shape;

/** The tags of one page of a TIFF or BigTIFF. Java's own reader shows none of BigTIFF's, and ImageJ's hides the sample format. */
final class TiffTags {
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int DESCRIPTION = 270;
    static final int STRIP_OFFSETS = 273;
    static final int SAMPLES = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    static final int X_RESOLUTION = 282;
    static final int Y_RESOLUTION = 283;
    static final int PLANAR = 284;
    static final int RESOLUTION_UNIT = 296;
    static final int PREDICTOR = 317;
    static final int COLOUR_MAP = 320;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTES = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;
    static final int DEPTH = 32997;

    /** GDAL's value for a missing pixel, as text. */
    static final int NO_DATA = 42113;

    /** Values of {@link #PHOTOMETRIC}. */
    static final int WHITE_IS_ZERO = 0;

    static final int PALETTE = 3;

    /** Keys of the description, for a pixel size that TIFF's fractions cannot hold. */
    static final String EXACT_WIDTH = "pixelwidth";

    static final String EXACT_HEIGHT = "pixelheight";

    /** The bytes of a value, for each of TIFF's types. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8};

    private static final int RATIONAL = 5;
    private static final int MOST_BYTES = 1 << 24;

    private record Entry(int type, ByteBuffer bytes) {}

    private final ByteOrder order;
    private final int word;
    private final long next;
    private final Map<Integer, Entry> entries = new HashMap<>();

    /** The word is the bytes of an offset. */
    private TiffTags(FileChannel file, ByteOrder order, int word, long start) throws IOException {
        this.order = order;
        this.word = word;
        int countBytes = word == 4 ? 2 : 8;
        int entryBytes = 4 + 2 * word;

        int count = (char) unsigned(RawType.bytesAt(file, start, countBytes).order(order), 0, countBytes);
        ByteBuffer directory = RawType.bytesAt(file, start + countBytes, count * entryBytes + word)
                .order(order);
        next = unsigned(directory, count * entryBytes, word);
        for (int at = 0; at < count * entryBytes; at += entryBytes) {
            int tag = directory.getChar(at);
            int type = directory.getChar(at + 2);
            long bytes = type < TYPE_BYTES.length ? TYPE_BYTES[type] * unsigned(directory, at + 4, word) : 0;
            if ((tag <= SAMPLE_FORMAT || tag == DEPTH || tag == NO_DATA)
                    && bytes > 0
                    && bytes % TYPE_BYTES[type] == 0
                    && bytes <= MOST_BYTES) {
                ByteBuffer value = bytes <= word
                        ? directory.slice(at + 4 + word, (int) bytes)
                        : RawType.bytesAt(file, unsigned(directory, at + 4 + word, word), (int) bytes);
                entries.put(tag, new Entry(type, value.order(order)));
            }
        }
    }

    static TiffTags first(FileChannel file) throws IOException {
        ByteBuffer header = RawType.bytesAt(file, 0, 16);
        ByteOrder order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        int word = header.order(order).getShort(2) == 42 ? 4 : 8;
        return new TiffTags(file, order, word, unsigned(header, word, word));
    }

    static IOException damaged() {
        return new IOException("its tags are damaged");
    }

    static boolean isTiff(FileChannel file) throws IOException {
        return file.size() >= 4
                && Set.of(0x49492A00, 0x49492B00, 0x4D4D002A, 0x4D4D002B)
                        .contains(RawType.bytesAt(file, 0, 4).getInt());
    }

    ByteOrder order() {
        return order;
    }

    boolean hasMorePages() {
        return next != 0;
    }

    /** This page and all after it. */
    List<TiffTags> withFollowing(FileChannel file) throws IOException {
        List<TiffTags> pages = new ArrayList<>(List.of(this));
        Set<Long> seen = new HashSet<>();
        for (long start = next; start != 0; start = pages.get(pages.size() - 1).next) {
            if (!seen.add(start)) {
                throw damaged();
            }
            pages.add(new TiffTags(file, order, word, start));
        }
        return pages;
    }

    Shape shape() throws IOException {
        Shape shape = new Shape(whole(WIDTH, 0), whole(HEIGHT, 0), 1);
        if (shape.nx() < 1 || shape.ny() < 1) {
            throw damaged();
        }
        if (!shape.isStorable()) {
            throw new IOException("its planes of " + shape + " are over the limit of 2^31 pixels");
        }
        return shape;
    }

    /** Java's reader leaves black what a file has lost. */
    void requirePixelsWithin(long size) throws EOFException {
        double[] offsets = numbers(has(TILE_OFFSETS) ? TILE_OFFSETS : STRIP_OFFSETS);
        double[] lengths = numbers(has(TILE_OFFSETS) ? TILE_BYTES : STRIP_BYTES);
        if (IntStream.range(0, Math.min(offsets.length, lengths.length))
                .anyMatch(i -> offsets[i] + lengths[i] > size)) {
            throw new EOFException();
        }
    }

    boolean has(int tag) {
        return entries.containsKey(tag);
    }

    double[] numbers(int tag) {
        Entry entry = entries.get(tag);
        if (entry == null) {
            return new double[0];
        }
        int size = TYPE_BYTES[entry.type()];
        return IntStream.range(0, entry.bytes().limit() / size)
                .mapToDouble(i -> entry.type() == RATIONAL
                        ? (double) unsigned(entry.bytes(), 8 * i, 4) / unsigned(entry.bytes(), 8 * i + 4, 4)
                        : (double) unsigned(entry.bytes(), size * i, size))
                .toArray();
    }

    double number(int tag, double otherwise) {
        return has(tag) ? numbers(tag)[0] : otherwise;
    }

    int whole(int tag, int otherwise) {
        return (int) number(tag, otherwise);
    }

    String text(int tag) {
        Entry entry = entries.get(tag);
        return entry == null
                ? ""
                : UTF_8.decode(entry.bytes().duplicate()).toString().replace("\0", "");
    }

    private static long unsigned(ByteBuffer buffer, int at, int bytes) {
        return switch (bytes) {
            case 1 -> buffer.get(at) & 255;
            case 2 -> buffer.getChar(at);
            case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
            default -> buffer.getLong(at);
        };
    }
}
