package org.fieldsmith.imagej.dialog;

import java.util.Optional;
import java.util.regex.Pattern;
import org.fieldsmith.command.Option;

/** What an option's description says by convention: its default, an example, and the method that it is for. */
final class Hints {
    private static final Pattern DEFAULT = Pattern.compile("Default: (.{1,20}?)[.,](?: |$)");
    private static final Pattern EXAMPLE = Pattern.compile("(?:[Aa]s in|such as) (\\S+?)[.,;]?(?: |$)");
    private static final Pattern METHOD = Pattern.compile("^For (\\w+):");

    private Hints() {}

    /** If a few words give it. */
    static Optional<String> defaultOf(Option option) {
        return find(DEFAULT, option);
    }

    /** What stands in grey in a field that is empty. */
    static String placeholder(Option option) {
        return defaultOf(option)
                .or(() -> find(EXAMPLE, option).map(example -> "such as " + example))
                .orElse("");
    }

    /** The choice of the other option without which this one has no meaning. */
    static Optional<String> neededChoice(Option option, Option method) {
        return find(METHOD, option).filter(method.choices()::contains);
    }

    private static Optional<String> find(Pattern pattern, Option option) {
        return pattern.matcher(option.description())
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }
}
