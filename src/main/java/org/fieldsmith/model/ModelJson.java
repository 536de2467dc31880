package org.fieldsmith.model;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.Spectra;
import org.fieldsmith.expression.Catalogue;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Version;
import org.fieldsmith.support.Words;

/** The model file format, as described in docs/files.md. Every version that was ever released must stay readable. */
public final class ModelJson {
    private static final String FORMAT = "fieldsmith-model";
    private static final int VERSION = 1;
    private static final List<String> KEYS = List.of(
            "format",
            "version",
            "written_by",
            "description",
            "marginal",
            "correlation",
            "spectrum",
            "latent",
            "independent",
            "order",
            "pixel_type",
            "appearance",
            "grid");
    private static final List<String> GRID_KEYS = List.of("size", "spacing", "unit");

    private static final List<String> APPEARANCE_KEYS =
            List.of("rgb", "palette", "gradient", "offset", "gain", "value_unit");

    private ModelJson() {}

    public static String write(FieldModel model) {
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", VERSION);
        json.addProperty("written_by", Version.label());
        json.addProperty("latent", model.isLatent());
        if (model.hasIndependentLatents()) {
            json.addProperty("independent", true);
        }
        model.truncation().ifPresent(series -> json.addProperty("order", series.order()));
        json.addProperty("pixel_type", model.pixelType().label());
        if (!model.appearance().equals(Appearance.PLAIN)) {
            json.add("appearance", writeAppearance(model.appearance()));
        }
        model.defaultGrid().ifPresent(grid -> json.add("grid", writeGrid(grid)));
        json.add("marginal", TermJson.write(model.marginalTerm()));
        json.add(model.dependenceKind(), TermJson.write(model.dependenceTerm()));
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
    }

    public static FieldModel read(String text) {
        JsonObject json = JsonText.parse(text);
        if (!new JsonPrimitive(FORMAT).equals(json.get("format"))) {
            throw new BadInputException("It is not a Fieldsmith model, as it lacks \"format\": \"" + FORMAT + "\".");
        }
        requireVersion(member(json, "version"));
        requireKnown(json, KEYS);
        if (json.has("correlation") == json.has("spectrum")) {
            throw new BadInputException("It must have either \"correlation\" or \"spectrum\".");
        }
        Catalogue<? extends Dependence> kind = json.has("spectrum") ? Spectra.CATALOGUE : Correlations.CATALOGUE;
        FieldModel model = FieldModel.of(
                        TermJson.read(member(json, "marginal")), kind, TermJson.read(member(json, kind.noun())))
                .withLatent(flag(json, "latent"))
                .withIndependentLatents(flag(json, "independent"));
        model = json.has("order") ? model.withOrder(order(json.get("order"))) : model;
        model = json.has("pixel_type") ? model.withPixelType(pixelType(text(json, "pixel_type"))) : model;
        model = json.has("appearance")
                ? model.withAppearance(readAppearance(object(json, "appearance", APPEARANCE_KEYS)))
                : model;
        return json.has("grid") ? model.withDefaultGrid(readGrid(object(json, "grid", GRID_KEYS))) : model;
    }

    /** Before all else: a later version may have keys that this one does not know. */
    private static void requireVersion(JsonElement given) {
        double version = given instanceof JsonPrimitive number && number.isNumber() ? number.getAsDouble() : 0;
        if (version != VERSION) {
            throw new BadInputException(
                    version > VERSION
                            ? "It has the format version " + Decimals.exact(version) + ", and " + Version.label()
                                    + " reads up to version " + VERSION + ". Update Fieldsmith."
                            : "Its format version is " + TermJson.quoted(given) + ", and must be the number " + VERSION
                                    + ", with no quotes.");
        }
    }

    /** What a model file says of itself; empty if nothing. */
    public static String description(String text) {
        JsonObject json = JsonText.parse(text);
        return json.has("description") ? text(json, "description") : "";
    }

    private static JsonObject writeGrid(Grid grid) {
        Spacing spacing = grid.spacing();
        JsonObject json = new JsonObject();
        json.add(
                "size",
                TermJson.writeNumbers(
                        Arrays.stream(grid.size()).asDoubleStream().toArray()));
        json.add("spacing", TermJson.writeNumbers(spacing.x(), spacing.y(), spacing.z()));
        json.addProperty("unit", spacing.unit());

        return json;
    }

    private static JsonObject writeAppearance(Appearance look) {
        JsonObject json = new JsonObject();
        json.addProperty("rgb", look.rgb());
        json.addProperty("palette", Palettes.written(look.palette()));
        json.addProperty("offset", look.offset());
        json.addProperty("gain", look.gain());
        json.addProperty("value_unit", look.valueUnit());
        return json;
    }

    private static Appearance readAppearance(JsonObject json) {
        if (json.has("palette") && json.has("gradient")) {
            throw new BadInputException("It has both a \"palette\" and a \"gradient\". Keep one.");
        }
        return new Appearance(
                flag(json, "rgb"),
                json.has("gradient")
                        ? Palettes.gradient(text(json, "gradient"))
                        : json.has("palette") ? Palettes.listed(text(json, "palette")) : List.of(),
                json.has("offset") ? TermJson.readNumber(json.get("offset")) : 0,
                json.has("gain") ? TermJson.readNumber(json.get("gain")) : 1,
                json.has("value_unit") ? text(json, "value_unit") : "");
    }

    private static JsonObject object(JsonObject parent, String key, List<String> keys) {
        if (!(parent.get(key) instanceof JsonObject json)) {
            throw new BadInputException("Its \"" + key + "\" must be an object.");
        }
        requireKnown(json, keys);
        return json;
    }

    private static Grid readGrid(JsonObject json) {
        double[] size = TermJson.readNumbers(member(json, "size"));
        double[] step = json.has("spacing") ? TermJson.readNumbers(json.get("spacing")) : new double[] {1, 1, 1};
        String unit = json.has("unit") ? text(json, "unit") : Spacing.PIXELS.unit();
        if (step.length != 3 || Arrays.stream(size).anyMatch(n -> n != (int) n)) {
            throw new BadInputException("Its grid needs whole numbers as \"size\", and three numbers as \"spacing\".");
        }
        return Grid.of(Arrays.stream(size).mapToInt(n -> (int) n).toArray())
                .withSpacing(new Spacing(step[0], step[1], step[2], unit));
    }

    private static int order(JsonElement json) {
        double order = TermJson.readNumber(json);
        if (order != (int) order) {
            throw new BadInputException("Its \"order\" must be a whole number.");
        }
        return (int) order;
    }

    private static PixelType pixelType(String label) {
        List<String> labels =
                Arrays.stream(PixelType.values()).map(PixelType::label).toList();
        return Arrays.stream(PixelType.values())
                .filter(type -> type.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "There is no pixel type " + Words.quote(label) + ". Use " + Words.either(labels) + "."));
    }

    private static void requireKnown(JsonObject json, List<String> keys) {
        for (String key : json.keySet()) {
            if (!keys.contains(key)) {
                throw new BadInputException(
                        "It has the unknown key " + Words.quote(key) + ". " + Words.suggest(key, keys));
            }
        }
    }

    private static JsonElement member(JsonObject json, String key) {
        if (!json.has(key)) {
            throw new BadInputException("It lacks \"" + key + "\".");
        }
        return json.get(key);
    }

    private static String text(JsonObject json, String key) {
        if (member(json, key) instanceof JsonPrimitive value && value.isString()) {
            return value.getAsString();
        }
        throw new BadInputException("Its \"" + key + "\" must be text in quotes.");
    }

    private static boolean flag(JsonObject json, String key) {
        if (json.has(key) && !(json.get(key) instanceof JsonPrimitive value && value.isBoolean())) {
            throw new BadInputException("Its \"" + key + "\" must be true or false.");
        }
        return json.has(key) && json.get(key).getAsBoolean();
    }
}
