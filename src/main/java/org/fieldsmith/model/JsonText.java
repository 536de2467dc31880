package org.fieldsmith.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;

/** Parses the JSON of a model file, within limits. */
final class JsonText {
    private static final int DEEPEST = 80;

    /** What Gson's tree takes for a number or a bracket. */
    private static final double BYTES_PER_ELEMENT = 120;

    private JsonText() {}

    static JsonObject parse(String text) {
        Memory.require(
                BYTES_PER_ELEMENT
                        * text.chars()
                                .filter(c -> c == ',' || c == '[' || c == '{')
                                .count(),
                "Reading it");
        try {
            if (JsonParser.parseString(text) instanceof JsonObject json) {
                requireDepthWithin(json, DEEPEST);
                requireDistinctKeys(text);
                return json;
            }
            throw new JsonParseException("Not an object");
        } catch (JsonParseException e) {
            Matcher place = Pattern.compile(" at line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
            throw new BadInputException(
                    "It is not a JSON object" + (place.find() ? ": reading stopped" + place.group() : "") + ".", e);
        }
    }

    /** Gson would keep the last of two in silence, and a file that was edited by hand may well have two. */
    private static void requireDistinctKeys(String text) {
        Deque<Set<String>> open = new ArrayDeque<>();
        try (JsonReader reader = new JsonReader(new StringReader(text))) {
            reader.setLenient(true);
            for (JsonToken token = reader.peek(); token != JsonToken.END_DOCUMENT; token = reader.peek()) {
                switch (token) {
                    case BEGIN_OBJECT -> {
                        reader.beginObject();
                        open.push(new HashSet<>());
                    }
                    case END_OBJECT -> {
                        reader.endObject();
                        open.pop();
                    }
                    case NAME -> {
                        String key = reader.nextName();
                        if (!open.element().add(key)) {
                            throw new BadInputException("It gives " + Words.quote(key) + " twice. Keep one.");
                        }
                    }
                    case BEGIN_ARRAY -> reader.beginArray();
                    case END_ARRAY -> reader.endArray();
                    default -> reader.skipValue();
                }
            }
        } catch (IOException e) {
            throw new JsonParseException(e);
        }
    }

    private static void requireDepthWithin(JsonElement json, int levels) {
        if (levels == 0) {
            throw new BadInputException("It is nested more than " + DEEPEST + " deep.");
        }
        Collection<JsonElement> children = json instanceof JsonObject object
                ? object.asMap().values()
                : json instanceof JsonArray array ? array.asList() : List.of();
        children.forEach(child -> requireDepthWithin(child, levels - 1));
    }
}
