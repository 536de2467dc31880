package org.fieldsmith.expression;

import java.util.List;
import org.fieldsmith.support.Decimals;

/**
 * One argument of a {@link Family}.
 *
 * @param example what a dialog starts with; for a {@link Need#DEFAULTED} key, also its value when it is left out
 * @param choices the words that a dialog offers; empty if the value is typed
 */
public record Key(String name, Kind kind, Need need, String example, String help, List<String> choices) {
    /** What the value must be. */
    public enum Kind {
        NUMBER,
        /** One number, or a list of them. */
        NUMBERS,
        TEXT,
        FILE,
        TERMS
    }

    /** Whether the key may be left out. */
    public enum Need {
        REQUIRED,
        DEFAULTED,
        OPTIONAL
    }

    public static Key number(String name, double example, String help) {
        return new Key(name, Kind.NUMBER, Need.REQUIRED, Decimals.exact(example), help, List.of());
    }

    public static Key numbers(String name, String example, String help) {
        return new Key(name, Kind.NUMBERS, Need.REQUIRED, example, help, List.of());
    }

    public static Key text(String name, String example, String help) {
        return new Key(name, Kind.TEXT, Need.REQUIRED, example, help, List.of());
    }

    /** A word, which starts as the first of the choices. */
    public static Key choice(String name, String help, String... choices) {
        return new Key(name, Kind.TEXT, Need.REQUIRED, choices[0], help, List.of(choices));
    }

    public static Key file(String help) {
        return new Key("file", Kind.FILE, Need.REQUIRED, "", help, List.of());
    }

    public static Key terms() {
        return new Key(Term.TERMS, Kind.TERMS, Need.REQUIRED, "", "The parts", List.of());
    }

    /** Terms of which the family is made. */
    public static Key terms(String name, String example, String help) {
        return new Key(name, Kind.TERMS, Need.REQUIRED, example, help, List.of());
    }

    /** The same key, which takes its example when left out. */
    public Key defaulted() {
        return new Key(name, kind, Need.DEFAULTED, example, help, choices);
    }

    /** The same key, which has no value when left out. */
    public Key optional() {
        return new Key(name, kind, Need.OPTIONAL, "", help, choices);
    }
}
