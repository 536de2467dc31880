package org.fieldsmith.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.io.AtomicFile;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;
import org.fieldsmith.synthesis.blocks.Cache;
import org.fieldsmith.synthesis.blocks.LazyImages;
import org.fieldsmith.synthesis.blocks.Region;

/**
 * Opens an OME-Zarr image or a bare Zarr array, and reads its chunks only when their pixels are asked for. The name of a level's folder
 * gives that level, and a name that ends like {@code @256x256x128+1024+0+0} gives the region of that size at that position.
 */
public final class ZarrReader {
    private static final Pattern WITH_REGION =
            Pattern.compile("(.+)@(\\d{1,9}(?:x\\d{1,9}){0,2})((?:\\+\\d{1,9}){0,3})");
    private static final List<String> ALL_AXES = List.of("t", "c", "z", "y", "x");

    private final Path folder;
    private final String name;
    private final ZarrArray array;

    /** The group's entries. Each is empty if the store has none. */
    private final JsonObject multiscale;

    private final JsonObject ours;
    private final List<String> axes;

    private ZarrReader(Path path) {
        name = Words.quote(path.toString());
        ZarrArray.require(
                !Files.exists(path.resolve("zarr.json")), "it is of Zarr format 3. Save it as format 2 (NGFF 0.4)");
        boolean isArray = Files.exists(path.resolve(Metadata.ARRAY));
        Path group = isArray ? AtomicFile.resolved(path).resolveSibling("") : path;
        JsonObject attributes =
                ZarrArray.json(group.resolve(Metadata.ATTRIBUTES)).orElseGet(JsonObject::new);
        ZarrArray.require(
                isArray || attributes.has("multiscales"),
                "it is a group with no image of its own. Give the folder of one of its images or arrays");
        multiscale = multiscale(attributes);
        ours = attributes.get(Metadata.OURS) instanceof JsonObject entries ? entries : new JsonObject();
        ZarrArray.require(
                !ours.has("format_version") || ours.get("format_version").getAsInt() <= Metadata.VERSION,
                "a later release of Fieldsmith wrote it. Use that one");
        folder = isArray
                ? path
                : path.resolve(datasets(multiscale).get(0).get("path").getAsString());
        array = new ZarrArray(ZarrArray.json(folder.resolve(Metadata.ARRAY))
                .orElseThrow(() -> new BadInputException("its first level is missing. Copy or write it again.")));
        ZarrArray.require(
                array.rank() <= ALL_AXES.size(), "it has " + array.rank() + " axes. Give five at most: t, c, z, y, x");
        axes = multiscale.get("axes") instanceof JsonArray given && given.size() == array.rank()
                ? given.asList().stream()
                        .map(axis -> (axis instanceof JsonObject described ? described.get("name") : axis)
                                .getAsString()
                                .toLowerCase(Locale.ROOT))
                        .toList()
                : ALL_AXES.subList(ALL_AXES.size() - array.rank(), ALL_AXES.size());
        ZarrArray.require(
                axes.equals(ALL_AXES.stream().filter(axes::contains).toList()),
                "its axes are " + String.join(", ", axes) + ". Save it with some of t, c, z, y, x, in that order");
    }

    /** Whether the path names a store, one of its levels, or a region of those. */
    public static boolean isStore(Path path) {
        Path folder = folderOf(path);
        return Stream.of(Metadata.ARRAY, Metadata.ATTRIBUTES, ".zgroup", "zarr.json")
                .anyMatch(file -> Files.isRegularFile(folder.resolve(file)));
    }

    /** The path without its region. */
    public static Path folderOf(Path path) {
        return region(path).map(match -> Path.of(match.group(1))).orElse(path);
    }

    public static Picture open(Path path) {
        String start = "The store " + Words.quote(path.toString()) + " cannot be read: ";
        try {
            ZarrReader reader = new ZarrReader(folderOf(path));
            return reader.picture(region(path).map(reader::regionOf).orElse(Region.whole(reader.size())))
                    .withName(Words.quote(path.toString()));
        } catch (BadInputException e) {
            throw new BadInputException(start + e.getMessage(), e);
        } catch (RuntimeException e) {
            // Gson tells of a missing or mistyped entry by several kinds of exception.
            throw new BadInputException(start + "its description is damaged. Copy or write it again.", e);
        }
    }

    /** For a store of ours, whose last level is one chunk for each channel and frame, and is written last. */
    static boolean isComplete(Path root, JsonObject attributes) {
        List<JsonObject> levels = datasets(multiscale(attributes));
        Path last = root.resolve(levels.get(levels.size() - 1).get("path").getAsString());
        if (!Files.exists(last.resolve(Metadata.ARRAY))) {
            return false;
        }
        ZarrReader reader = new ZarrReader(last);
        return IntStream.range(0, reader.length("t") * reader.length("c"))
                .allMatch(layer -> Files.exists(reader.file(
                        layer / reader.length("c"), layer % reader.length("c"), Region.whole(reader.size()))));
    }

    private static Optional<Matcher> region(Path path) {
        return Optional.of(WITH_REGION.matcher(path.toString()))
                .filter(match -> match.matches() && !Files.exists(path));
    }

    private static JsonObject multiscale(JsonObject attributes) {
        return attributes.get("multiscales") instanceof JsonArray all
                ? all.get(0).getAsJsonObject()
                : new JsonObject();
    }

    private static List<JsonObject> datasets(JsonObject multiscale) {
        return objects(multiscale, "datasets");
    }

    private static List<JsonObject> objects(JsonObject parent, String key) {
        return parent.get(key) instanceof JsonArray all
                ? all.asList().stream()
                        .filter(JsonElement::isJsonObject)
                        .map(JsonElement::getAsJsonObject)
                        .toList()
                : List.of();
    }

    private int length(String axis) {
        return array.size(axes.indexOf(axis));
    }

    private int chunk(String axis) {
        return array.chunk(axes.indexOf(axis));
    }

    private Shape size() {
        return Shape.of(axis -> length(Shape.AXES.get(axis)));
    }

    private Region regionOf(Matcher match) {
        int[] sides = Pattern.compile("x")
                .splitAsStream(match.group(2))
                .mapToInt(Integer::parseInt)
                .toArray();
        long[] start = Pattern.compile("\\d+")
                .matcher(match.group(3))
                .results()
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
        Region region = Region.at(
                axis -> axis < start.length ? start[axis] : 0, Shape.of(axis -> axis < sides.length ? sides[axis] : 1));
        ZarrArray.require(
                region.shape().points() > 0
                        && IntStream.range(0, 3).allMatch(axis -> region.end(axis) <= size().size(axis)),
                "that region is not within its " + size()
                        + " pixels. Write the size and then the position, as in @64x64x64+128+0+0");
        return region;
    }

    private Picture picture(Region region) {
        Shape chunk = Shape.of(axis -> chunk(Shape.AXES.get(axis)));
        Shape shape = region.shape();
        // Readers go row by row, so they come back to every chunk of a slab for each of its planes.
        double slabs = 2.0
                        * region.cells(chunk).shape().nx()
                        * region.cells(chunk).shape().ny()
                + Runtime.getRuntime().availableProcessors();
        Cache<Path, Object> cache =
                new Cache<>(slabs, (double) array.chunkLength() * array.type().bytes(), this::read);
        int channels = length("c");
        List<RandomAccessibleInterval<? extends RealType<?>>> layers = new ArrayList<>();
        for (int layer = 0; layer < length("t") * channels; layer++) {
            int frame = layer / channels;
            int channel = layer % channels;
            int within = frame % chunk("t") * chunk("c") + channel % chunk("c");
            layers.add(new StoredLayer<>(
                    LazyImages.of(
                            array.type(),
                            shape.nz() > 1 ? 3 : shape.ny() > 1 ? 2 : 1,
                            region,
                            chunk,
                            position ->
                                    layerOf(cache.get(file(frame, channel, position)), within, (int) chunk.points())),
                    array.type(),
                    region,
                    chunk,
                    position -> layerOf(read(file(frame, channel, position)), within, (int) chunk.points())));
        }
        Picture picture = Picture.ofLayers(layers, channels).withSpacing(spacing());
        return ours.get("appearance") instanceof JsonObject look ? picture.withAppearance(appearance(look)) : picture;
    }

    private Path file(int frame, int channel, Region position) {
        return folder.resolve(array.key(axes.stream()
                .map(axis -> axis.equals("t")
                        ? frame / chunk(axis)
                        : axis.equals("c") ? channel / chunk(axis) : position.start(Shape.AXES.indexOf(axis)))
                .toList()));
    }

    /** Other programs leave out a chunk that holds only the fill value. We never do. */
    private Object read(Path file) {
        if (Files.exists(file)) {
            return array.read(file);
        }
        if (ours.size() > 0) {
            throw new BadInputException("The store " + name + " is not finished: it lacks the chunk "
                    + folder.relativize(file) + ". Run the command that began it again, with all its parts.");
        }
        return array.blank();
    }

    private Object layerOf(Object chunk, int layer, int length) {
        if (length == array.chunkLength()) {
            return chunk;
        }
        Object part = array.type().newPlane(length);
        System.arraycopy(chunk, layer * length, part, 0, length);
        return part;
    }

    private Spacing spacing() {
        String level = String.valueOf(AtomicFile.resolved(folder).getFileName());
        List<JsonArray> scales = Stream.concat(
                        datasets(multiscale).stream()
                                .filter(dataset ->
                                        dataset.get("path").getAsString().equals(level)),
                        Stream.of(multiscale))
                .flatMap(owner -> objects(owner, "coordinateTransformations").stream())
                .filter(transformation -> transformation.has("scale"))
                .map(transformation -> transformation.getAsJsonArray("scale"))
                .toList();
        ToDoubleFunction<String> step = axis -> scales.stream()
                .mapToDouble(scale -> scale.get(axes.indexOf(axes.contains(axis) ? axis : "x"))
                        .getAsDouble())
                .reduce(1, (a, b) -> a * b);
        double depth = !axes.contains("z") && ours.has("spacing")
                ? ours.getAsJsonArray("spacing").get(2).getAsDouble()
                : step.applyAsDouble("z");
        return new Spacing(step.applyAsDouble("x"), step.applyAsDouble("y"), depth, unit(step.applyAsDouble("x")));
    }

    private String unit(double step) {
        if (ours.has("unit")) {
            return ours.get("unit").getAsString();
        }
        return objects(multiscale, "axes").stream()
                .filter(axis -> axis.get("name").getAsString().equalsIgnoreCase("x")
                        && axis.get("unit") instanceof JsonPrimitive)
                .map(axis -> axis.get("unit").getAsString())
                .map(unit -> Metadata.UNITS.stream()
                        .filter(names -> names.getValue().equals(unit))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(unit))
                .findFirst()
                .orElse(step == 1 ? Spacing.PIXELS.unit() : "unit");
    }

    private static Appearance appearance(JsonObject look) {
        return new Appearance(
                look.get("rgb").getAsBoolean(),
                look.getAsJsonArray("palette").asList().stream()
                        .map(JsonElement::getAsInt)
                        .toList(),
                look.get("offset").getAsDouble(),
                look.get("gain").getAsDouble(),
                look.get("value_unit").getAsString());
    }
}
