package org.fieldsmith.imagej.dialog;

import java.util.Optional;
import java.util.regex.Pattern;
import org.fieldsmith.command.Option;
import org.fieldsmith.expression.Key;

/** What an option's description says by convention: its default, an example, and the method that it is for. */
final class Hints {
    private static final Pattern DEFAULT = Pattern.compile("Default: (.{1,20}?)[.,](?: |$)");
    private static final Pattern EXAMPLE = Pattern.compile("(?:[Aa]s in|such as) (\\S+?)[.,;]?(?: |$)");
    private static final Pattern METHOD = Pattern.compile("^For (\\w+):");

    private Hints() {}

    /** If a few words give it. */
    static Optional<String> defaultOf(Option option) {
        return find(DEFAULT, option.description());
    }

    /** What stands in grey in a field that is empty. */
    static String placeholder(Option option) {
        return defaultOf(option)
                .or(() -> find(EXAMPLE, option.description()).map(example -> "such as " + example))
                .orElse("");
    }

    /** The choice of the other option without which this one has no meaning. */
    static Optional<String> neededChoice(Option option, Option method) {
        return find(METHOD, option.description()).filter(method.choices()::contains);
    }

    /** The same for a key, and a choice within its family. */
    static Optional<String> neededChoice(Key key) {
        return find(METHOD, key.help());
    }

    private static Optional<String> find(Pattern pattern, String description) {
        return pattern.matcher(description)
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }
}
