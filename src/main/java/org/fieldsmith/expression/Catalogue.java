package org.fieldsmith.expression;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/** The families of one kind of object: marginals, correlations or spectra. */
public final class Catalogue<T> {
    private final String noun;
    private final List<Family<T>> families;
    private final @Nullable Function<Term, Catalogue<?>> inner;

    public Catalogue(String noun, List<Family<T>> families) {
        this.noun = noun;
        this.families = List.copyOf(families);
        inner = null;
    }

    /** With another catalogue for the terms within its terms. */
    public Catalogue(String noun, List<Family<T>> families, Catalogue<?> inner) {
        this(noun, families, part -> inner);
    }

    /** With a choice of catalogue for each of those. */
    public Catalogue(String noun, List<Family<T>> families, Function<Term, Catalogue<?>> inner) {
        this.inner = inner;
        this.noun = noun;
        this.families = List.copyOf(families);
    }

    public String noun() {
        return noun;
    }

    public List<Family<T>> families() {
        return families;
    }

    public boolean has(String name) {
        return families.stream().anyMatch(family -> family.name().equals(name));
    }

    /** The term with every key named, every default written out and every file read in. */
    public Term resolve(Term term, DataFiles files) {
        Family<T> family = familyOf(term);
        Map<String, Value> arguments =
                new LinkedHashMap<>(complete(term, family).arguments());
        UnaryOperator<Term> resolver = part -> (inner == null ? this : inner.apply(part)).resolve(part, files);
        arguments.replaceAll((key, value) -> value instanceof Value.Terms parts
                ? new Value.Terms(parts.values().stream().map(resolver).toList())
                : value instanceof Term part ? resolver.apply(part) : value);
        Term resolved = new Term(term.name(), arguments);
        return family.maker() instanceof Family.Loader<T> loader
                ? resolve(loader.load().apply(new Arguments<>(resolved, this), files), files)
                : resolved;
    }

    /** The object that a term stands for. The term may name no file. */
    public T build(Term term) {
        Family<T> family = familyOf(term);
        if (family.maker() instanceof Family.Builder<T> builder) {
            return builder.build().apply(new Arguments<>(complete(term, family), this));
        }
        throw DataFiles.unavailable();
    }

    /** The first family of the term's name that takes all its keys, and if possible lacks none. */
    public Family<T> familyOf(Term term) {
        List<Family<T>> named = families.stream()
                .filter(family -> family.name().equals(term.name()))
                .toList();
        if (named.isEmpty()) {
            Set<String> names = new LinkedHashSet<>();
            families.stream().filter(Family::listed).forEach(family -> names.add(family.name()));
            throw new BadInputException(
                    "There is no " + noun + " " + Words.quote(term.name()) + ". " + Words.suggest(term.name(), names));
        }
        Set<String> known = new LinkedHashSet<>();
        named.forEach(family -> known.addAll(family.keyNames()));
        for (String key : term.arguments().keySet()) {
            if (!Term.isPosition(key) && !known.contains(key)) {
                throw new BadInputException(
                        term.name() + " has no key " + Words.quote(key) + ". " + Words.suggest(key, known));
            }
        }
        return named.stream()
                .filter(family -> takes(family, term))
                .min(Comparator.comparingLong(
                        family -> missing(family, byName(term, family)).count()))
                .orElseThrow(() -> new BadInputException(Words.quote(term.toString()) + " fits no form of "
                        + term.name() + ". Write "
                        + Words.either(named.stream().map(Family::signature).toList())
                        + (named.stream().anyMatch(Family::takesList)
                                ? ", with a list in round brackets of its own."
                                : ".")));
    }

    /** The arguments as they were given, under the keys of the term's family. */
    public Map<String, Value> keyed(Term term) {
        return byName(term, familyOf(term));
    }

    /** The arguments without keys, as one list if they can mean nothing else: {@code dirichlet(1,2,3)}. */
    private Term withListGathered(Term term, Family<?> family) {
        List<Value> bare = term.arguments().entrySet().stream()
                .filter(argument -> Term.isPosition(argument.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (bare.size() < 2
                || !family.startsWithList()
                || !bare.stream().allMatch(Value.Scalar.class::isInstance)
                || families.stream()
                                .filter(other -> other.name().equals(term.name()))
                                .count()
                        > 1) {
            return term;
        }
        Map<String, Value> arguments = new LinkedHashMap<>(term.arguments());
        arguments.keySet().removeIf(Term::isPosition);
        return new Term(term.name(), arguments)
                .with(
                        "0",
                        bare.stream()
                                .mapToDouble(number -> ((Value.Scalar) number).value())
                                .toArray());
    }

    private boolean takes(Family<?> family, Term term) {
        Map<String, Value> given = byName(term, family);
        return given.size() == withListGathered(term, family).arguments().size()
                && family.keyNames().containsAll(given.keySet());
    }

    private Map<String, Value> byName(Term term, Family<?> family) {
        Map<String, Value> given = new HashMap<>();
        withListGathered(term, family).arguments().forEach((key, value) -> {
            boolean placed = Term.isPosition(key)
                    && Integer.parseInt(key) < family.keys().size();
            given.put(placed ? family.keyNames().get(Integer.parseInt(key)) : key, value);
        });
        return given;
    }

    private static Stream<Key> missing(Family<?> family, Map<String, Value> given) {
        return family.keys().stream().filter(key -> key.need() == Key.Need.REQUIRED && !given.containsKey(key.name()));
    }

    private Term complete(Term term, Family<?> family) {
        Map<String, Value> given = byName(term, family);
        missing(family, given).findFirst().ifPresent(key -> {
            throw new BadInputException(term.name() + " needs " + key.name()
                    + (key.example().isEmpty() ? "" : ", such as " + key.name() + "=" + key.example())
                    + ". Write " + family.signature() + ".");
        });
        Map<String, Value> ordered = new LinkedHashMap<>();
        for (Key key : family.keys()) {
            Value value = given.get(key.name());
            if (value != null) {
                ordered.put(key.name(), value);
            } else if (key.need() == Key.Need.DEFAULTED) {
                ordered.put(key.name(), new Value.Scalar(Double.parseDouble(key.example())));
            }
        }
        return new Term(term.name(), ordered);
    }
}
