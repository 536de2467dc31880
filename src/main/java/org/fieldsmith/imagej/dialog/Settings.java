package org.fieldsmith.imagej.dialog;

import ij.ImagePlus;
import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldsmith.command.MacroOptions;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.support.BadInputException;

/** Where a dialog's values come from: examples, its last use, or an image that it made. Macros use none of these. */
final class Settings {
    private static final Pattern INFO = Pattern.compile("(?m)^Command: (.*)\\ROptions: (.*)$");

    private Settings() {}

    /** Commands that read no data start with a model, so that OK gives a picture at once. */
    static Map<Option, String> examples(Operation operation) {
        Map<Option, String> values = new LinkedHashMap<>();
        if (operation == Operation.GENERATE || operation == Operation.ENSEMBLE) {
            Map.of(
                            "marginal", "lognormal(mu=0,sigma=0.4)",
                            "correlation", "exponential(length=12)",
                            "size", operation == Operation.GENERATE ? "" : "64")
                    .forEach((name, text) -> operation
                            .option(name)
                            .filter(option -> !text.isEmpty())
                            .ifPresent(option -> values.put(option, text)));
        }
        // With a seed from the start, the result is what the preview showed.
        operation
                .option(TextEditor.SEED)
                .filter(seed -> drawsImages(operation))
                .ifPresent(seed -> values.put(seed, TextEditor.newSeed()));
        return values;
    }

    static boolean drawsImages(Operation operation) {
        return operation.option(TextEditor.SEED).isPresent()
                && operation.option("output").isPresent();
    }

    static Map<Option, String> last(Operation operation) {
        return parse(operation, Prefs.get(key(operation), ""))
                .filter(values -> !values.isEmpty())
                .orElseGet(() -> examples(operation));
    }

    /** Not the files written, which the next run would replace, nor windows, which come and go. */
    static void remember(Operation operation, Map<Option, String> values) {
        Map<Option, String> lasting = new LinkedHashMap<>(values);
        lasting.keySet().removeIf(option -> option.is(Option.SAVE) || option.kind() == Option.Kind.IMAGE);
        Prefs.set(key(operation), MacroOptions.format(lasting));
    }

    /** The options in the image's Info, if this command made it. */
    static Optional<Map<Option, String>> of(Operation operation, ImagePlus image) {
        Matcher info = INFO.matcher(Objects.requireNonNullElse(image.getInfoProperty(), ""));
        return info.find() && info.group(1).equals(operation.title())
                ? parse(operation, info.group(2))
                : Optional.empty();
    }

    private static Optional<Map<Option, String>> parse(Operation operation, String line) {
        try {
            return Optional.of(MacroOptions.parse(operation, line, name -> Optional.empty()));
        } catch (BadInputException ofAnotherVersion) {
            return Optional.empty();
        }
    }

    private static String key(Operation operation) {
        return "fieldsmith." + operation.verb();
    }
}
