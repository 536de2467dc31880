package org.fieldsmith.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.TermParser;
import org.fieldsmith.expression.Value;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;

/**
 * Terms as JSON: {@code {"name": "gamma", "shape": 2, "scale": 1}}. A long list of numbers is packed without loss,
 * as little-endian float64, compressed by zlib, in Base64. A term may also be written as its expression.
 */
final class TermJson {
    private static final String NAME = "name";
    private static final String PACKED = "float64_zlib_base64";
    private static final int LONGEST_PLAIN_LIST = 64;
    private static final int MOST_PACKED_BYTES = 1 << 30;

    private TermJson() {}

    static JsonObject write(Term term) {
        JsonObject json = new JsonObject();
        json.addProperty(NAME, term.name());
        term.arguments().forEach((key, value) -> json.add(key, writeValue(value)));
        return json;
    }

    static Term read(JsonElement json) {
        if (json instanceof JsonPrimitive expression && expression.isString()) {
            return TermParser.parse(expression.getAsString());
        }
        if (!(json instanceof JsonObject object && object.get(NAME) instanceof JsonPrimitive family)) {
            throw new BadInputException(quoted(json) + " is neither an expression nor an object with a \"name\".");
        }
        Map<String, Value> arguments = new LinkedHashMap<>();
        object.keySet().stream()
                .filter(key -> !key.equals(NAME))
                .forEach(key -> arguments.put(key, readValue(object.get(key))));
        return new Term(family.getAsString(), arguments);
    }

    static JsonArray writeNumbers(double... numbers) {
        JsonArray array = new JsonArray();
        Arrays.stream(numbers).forEach(number -> array.add(writeNumber(number)));
        return array;
    }

    static double[] readNumbers(JsonElement json) {
        if (json instanceof JsonArray array) {
            return array.asList().stream().mapToDouble(TermJson::readNumber).toArray();
        }
        throw new BadInputException(quoted(json) + " stands where a list of numbers belongs.");
    }

    /** For a message. JSON's text has quotes of its own. */
    static String quoted(JsonElement json) {
        return Words.quote(json instanceof JsonPrimitive plain ? plain.getAsString() : json.toString());
    }

    private static JsonPrimitive writeNumber(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? new JsonPrimitive((long) number)
                : new JsonPrimitive(number);
    }

    static double readNumber(JsonElement json) {
        if (json instanceof JsonPrimitive number && number.isNumber() && Double.isFinite(number.getAsDouble())) {
            return number.getAsDouble();
        }
        throw new BadInputException(quoted(json) + " stands where a finite number belongs.");
    }

    private static JsonElement writeValue(Value value) {
        if (value instanceof Value.Scalar scalar) {
            return writeNumber(scalar.value());
        }
        if (value instanceof Value.Text text) {
            return new JsonPrimitive(text.value());
        }
        if (value instanceof Value.Numbers list) {
            return list.size() <= LONGEST_PLAIN_LIST ? writeNumbers(list.toArray()) : pack(list.toArray());
        }
        if (value instanceof Value.Terms terms) {
            JsonArray array = new JsonArray();
            terms.values().forEach(term -> array.add(write(term)));
            return array;
        }
        return write((Term) value);
    }

    private static Value readValue(JsonElement json) {
        if (json instanceof JsonObject object) {
            return object.get(PACKED) instanceof JsonPrimitive packed ? unpack(packed.getAsString()) : read(object);
        }
        if (json instanceof JsonArray array) {
            return !array.isEmpty() && isTerm(array.get(0))
                    ? new Value.Terms(
                            array.asList().stream().map(TermJson::read).toList())
                    : new Value.Numbers(readNumbers(array));
        }
        return json instanceof JsonPrimitive text && text.isString()
                ? new Value.Text(text.getAsString())
                : new Value.Scalar(readNumber(json));
    }

    private static boolean isTerm(JsonElement json) {
        return json.isJsonObject()
                || (json instanceof JsonPrimitive text
                        && text.isString()
                        && text.getAsString().contains("("));
    }

    private static JsonObject pack(double[] numbers) {
        byte[] bytes = new byte[Double.BYTES * numbers.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(compressed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonObject json = new JsonObject();
        json.addProperty(PACKED, Base64.getEncoder().encodeToString(compressed.toByteArray()));
        return json;
    }

    private static Value unpack(String text) {
        try {
            byte[] packed = Base64.getDecoder().decode(text);
            // A small file can hold a thousand times its size, so it is measured before anything is kept.
            long size = inflatedSize(packed);
            if (size > MOST_PACKED_BYTES || size % Double.BYTES != 0) {
                throw new IOException("Not a list of numbers");
            }
            Memory.require(3.0 * size, "A packed list of numbers");
            byte[] bytes = new byte[(int) size];
            try (DataInputStream in = new DataInputStream(inflate(packed))) {
                in.readFully(bytes);
            }
            double[] numbers = new double[bytes.length / Double.BYTES];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(numbers);
            if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
                throw new IOException("Not a list of finite numbers");
            }
            return new Value.Numbers(numbers);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("A packed list of numbers is damaged, or over 1 GiB. Save the model again.", e);
        }
    }

    private static long inflatedSize(byte[] packed) throws IOException {
        try (InputStream in = inflate(packed)) {
            return in.skip(MOST_PACKED_BYTES + 1L);
        }
    }

    private static InputStream inflate(byte[] packed) {
        return new InflaterInputStream(new ByteArrayInputStream(packed));
    }
}
