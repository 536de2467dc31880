package org.fieldsmith.expression;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One way to write a term: a name with its keys. Several families may share a name, as {@code lognormal(mu,sigma)}
 * and {@code lognormal(mean,sd)} do.
 *
 * @param listed whether dialogs offer it; those that hold data or other terms are not typed by hand
 */
public record Family<T>(String name, String summary, List<Key> keys, Maker<T> maker, boolean listed) {
    /** What becomes of the arguments. */
    public sealed interface Maker<T> {}

    /** They make an object. */
    public record Builder<T>(Function<Arguments<T>, T> build) implements Maker<T> {}

    /** They name a file, whose contents make another term. So a resolved term is self-contained. */
    public record Loader<T>(BiFunction<Arguments<T>, DataFiles, Term> load) implements Maker<T> {}

    public Family {
        keys = List.copyOf(keys);
    }

    public static <T> Family<T> of(String name, String summary, Function<Arguments<T>, T> build, Key... keys) {
        return new Family<>(name, summary, List.of(keys), new Builder<>(build), true);
    }

    public static <T> Family<T> loading(
            String name, String summary, BiFunction<Arguments<T>, DataFiles, Term> load, Key... keys) {
        return new Family<>(name, summary, List.of(keys), new Loader<>(load), true);
    }

    public Family<T> unlisted() {
        return new Family<>(name, summary, keys, maker, false);
    }

    /** The same family with further keys. */
    public Family<T> and(List<Key> more) {
        return new Family<>(
                name, summary, Stream.concat(keys.stream(), more.stream()).toList(), maker, listed);
    }

    boolean takesList() {
        return keys.stream().anyMatch(key -> key.kind() == Key.Kind.NUMBERS);
    }

    /** Whether the first key is a list, and a second number in a row could not be meant for the next key. */
    boolean startsWithList() {
        return !keys.isEmpty()
                && keys.get(0).kind() == Key.Kind.NUMBERS
                && (keys.size() == 1 || keys.get(1).kind() == Key.Kind.TEXT);
    }

    public List<String> keyNames() {
        return keys.stream().map(Key::name).toList();
    }

    /** {@code name(key,key=default,[optional])}, for help. */
    public String signature() {
        return keys.stream()
                .map(key -> switch (key.need()) {
                    case REQUIRED -> key.name();
                    case DEFAULTED -> key.name() + "=" + key.example();
                    case OPTIONAL -> "[" + key.name() + "]";
                })
                .collect(Collectors.joining(",", name + "(", ")"));
    }
}
