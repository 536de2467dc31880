package org.fieldsmith.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.Decimals;

/**
 * An ImageJ hyperstack, written as its realisations come. ImageJ's own writer needs them all at once, rounds the pixel
 * size to six digits and cannot mark signed values.
 *
 * <p>The first directory precedes the pixels, which lie end to end, and the other directories follow them. Beyond 4 GiB
 * there is only the first, as in ImageJ, whose description tells the number of planes.
 */
final class TiffWriter implements FrameWriter {
    private static final long LARGEST = 0xFFFFFFFFL;
    private static final int HEADER_BYTES = 8;
    private static final int META_COUNTS = 50838;
    private static final int META_DATA = 50839;

    private final AtomicFile file;
    private final Layout layout;
    private final Layout shown;
    private final boolean rgb;
    private final long pageBytes;
    private final PlaneOutput output;
    private long start;

    TiffWriter(AtomicFile file, Layout layout) {
        this.file = file;
        this.layout = layout;
        shown = layout.withRowsJoined();
        rgb = layout.appearance().rgb();
        pageBytes = shown.planeBytes() * (rgb ? 3 : 1);
        output = new PlaneOutput(file, layout);
    }

    @Override
    public void write(int frame, int from, List<Raster> channels) throws IOException {
        if (frame == 0 && from == 0) {
            writeDirectories(channels.get(0));
        }
        int slices = layout.grid().shape().nz();
        int pagesPerSlice = rgb ? 1 : layout.channels();
        long frameBytes = layout.grid().rank() == 1 ? pageBytes / layout.frames() : pageBytes * pagesPerSlice * slices;
        for (int z = 0; z < slices; z++) {
            int slice = z;
            List<Object> planes = channels.stream()
                    .map(channel -> channel.planes().get(slice))
                    .toList();
            long position = start
                    + frame * frameBytes
                    + (long) z * pagesPerSlice * pageBytes
                    + (long) from * layout.type().bytes() * (rgb ? 3 : 1);
            if (rgb) {
                output.writeInterleaved(planes, position);
            } else {
                for (int channel = 0; channel < planes.size(); channel++) {
                    output.write(planes.get(channel), position + channel * pageBytes);
                }
            }
        }
    }

    private long pages() {
        return (long) (rgb ? 1 : shown.channels()) * shown.grid().shape().nz() * shown.frames();
    }

    private void writeDirectories(Raster first) throws IOException {
        byte[] info = layout.info().getBytes(StandardCharsets.UTF_16LE);
        ByteBuffer meta = ByteBuffer.allocate(12 + info.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x494A494A)
                .putInt(0x696E666F)
                .putInt(1)
                .put(info);
        TiffDirectory head = page().bytes(
                        TiffTags.DESCRIPTION,
                        TiffDirectory.ASCII,
                        description(first).getBytes(UTF_8))
                .longs(META_COUNTS, 12, info.length)
                .bytes(META_DATA, TiffDirectory.BYTE, meta.array());
        TiffDirectory later = page();
        start = (HEADER_BYTES + head.size() + 63L) & -64;
        long tail = (start + pages() * pageBytes + 1) & -2;
        boolean chained = pages() > 1 && tail + pages() * later.size() <= LARGEST;
        file.writeAt(0, ByteBuffer.wrap(new byte[] {'I', 'I', 42, 0, HEADER_BYTES, 0, 0, 0}));
        file.writeAt(HEADER_BYTES, head.longs(TiffTags.STRIP_OFFSETS, start).encode(HEADER_BYTES, chained ? tail : 0));
        for (long page = 1, at = tail; chained && page < pages(); page++, at += later.size()) {
            file.writeAt(
                    at,
                    later.longs(TiffTags.STRIP_OFFSETS, start + page * pageBytes)
                            .encode(at, page + 1 < pages() ? at + later.size() : 0));
        }
    }

    private TiffDirectory page() {
        Shape shape = shown.grid().shape();
        Spacing spacing = layout.grid().spacing();
        PixelType type = layout.type();
        List<Integer> palette = type == PixelType.UINT8 && layout.channels() == 1
                ? layout.appearance().palette()
                : List.of();
        int samples = rgb ? 3 : 1;
        TiffDirectory page = new TiffDirectory()
                .longs(TiffTags.WIDTH, shape.nx())
                .longs(TiffTags.HEIGHT, shape.ny())
                .shorts(
                        TiffTags.BITS,
                        IntStream.range(0, samples).map(i -> 8 * type.bytes()).toArray())
                .shorts(TiffTags.COMPRESSION, 1)
                .shorts(TiffTags.PHOTOMETRIC, rgb ? 2 : palette.isEmpty() ? 1 : 3)
                .longs(TiffTags.STRIP_OFFSETS, 0)
                .shorts(TiffTags.SAMPLES, samples)
                .longs(TiffTags.ROWS_PER_STRIP, shape.ny())
                .longs(TiffTags.STRIP_BYTES, Math.min(LARGEST, pageBytes))
                .rational(TiffTags.X_RESOLUTION, 1 / spacing.x())
                .rational(TiffTags.Y_RESOLUTION, 1 / spacing.y())
                .shorts(
                        TiffTags.RESOLUTION_UNIT,
                        spacing.unit().equals("cm") ? 3 : spacing.unit().equals("inch") ? 2 : 1);
        if (!rgb) {
            page.shorts(
                    TiffTags.SAMPLE_FORMAT,
                    type == PixelType.FLOAT32 ? 3 : type == PixelType.INT8 || type == PixelType.INT16 ? 2 : 1);
        }
        return palette.isEmpty()
                ? page
                : page.shorts(
                        TiffTags.COLOUR_MAP,
                        IntStream.of(16, 8, 0)
                                .flatMap(shift -> palette.stream().mapToInt(colour -> 257 * (colour >> shift & 255)))
                                .toArray());
    }

    private String description(Raster first) {
        Spacing spacing = layout.grid().spacing();
        Appearance look = layout.appearance();
        Map<String, Object> notes = new LinkedHashMap<>();
        notes.put("ImageJ", "1.54p");
        notes.put("images", pages());
        notes.put("channels", rgb ? 1 : shown.channels());
        notes.put("slices", shown.grid().shape().nz());
        notes.put("frames", shown.frames());
        notes.values().removeIf(count -> count instanceof Number number && number.longValue() == 1);
        if (pages() > 1) {
            notes.put("hyperstack", true);
        }
        if (notes.containsKey("channels")) {
            notes.put("mode", "grayscale");
        }
        if (!spacing.equals(Spacing.PIXELS)) {

            notes.put("unit", escaped(spacing.unit()));
            notes.put("spacing", Decimals.exact(spacing.z()));
            if (!TiffDirectory.holdsResolutionOf(spacing.x()) || !TiffDirectory.holdsResolutionOf(spacing.y())) {
                notes.put(TiffTags.EXACT_WIDTH, Decimals.exact(spacing.x()));
                notes.put(TiffTags.EXACT_HEIGHT, Decimals.exact(spacing.y()));
            }
        }
        if (look.scalesValues()) {
            notes.put("cf", 0);
            notes.put("c0", Decimals.exact(look.offset()));
            notes.put("c1", Decimals.exact(look.gain()));
        }
        if (look.scalesValues() || !look.valueUnit().isEmpty()) {
            notes.put("vunit", look.valueUnit().isEmpty() ? "Gray Value" : escaped(look.valueUnit()));
        }
        if (layout.channels() == 1 && look.palette().isEmpty()) {
            first.labelRange().ifPresent(range -> {
                notes.put("min", range.getMin());
                notes.put("max", range.getMax());
            });
        }
        return notes.entrySet().stream()
                        .map(note -> note.getKey() + "=" + note.getValue() + "\n")
                        .collect(Collectors.joining())
                + '\0';
    }

    /** ImageJ reads the description as Java properties, in ASCII, and looks for "images=" anywhere in it. */
    private static String escaped(String text) {
        return text.chars()
                .mapToObj(c -> c >= ' ' && c < 127 && c != '\\' && c != '='
                        ? Character.toString(c)
                        : "\\u" + HexFormat.of().withUpperCase().toHexDigits((char) c))
                .collect(Collectors.joining());
    }
}
