package org.fieldsmith.estimation.fit;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.fieldsmith.estimation.marginal.LawFitter;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a fit may choose from.
 *
 * @param family a correlation's name; {@code sampled} for the measured correlation and histogram themselves; null for the best
 * @param law a marginal's name; {@code empirical} for the histogram; null for the best
 * @param terms the most terms beside the nugget, 1 or 2; 0 for 1 if the family is named and 2 if not
 */
@Api
public record FitOptions(@Nullable String family, @Nullable String law, int terms, Allowed nugget, Allowed anisotropy) {
    public static final FitOptions BEST = new FitOptions(null, null, 0, Allowed.AUTO, Allowed.AUTO);

    static final String SAMPLED = "sampled";
    static final String EMPIRICAL = "empirical";

    private static final Set<String> NON_PARAMETRIC = Set.of(SAMPLED, EMPIRICAL, "nonparametric", "non-parametric");

    public FitOptions {
        family = known(
                "family",
                family,
                Stream.concat(ProfileFamily.ALL.stream().map(ProfileFamily::name), Stream.of("nugget")),
                SAMPLED);
        law = known("law", law, LawFitter.names().stream(), EMPIRICAL);
        if (terms < 0 || terms > 2) {
            throw BadInputException.in("terms", terms + " terms cannot be fitted. Give 1 or 2.");
        }
        if (SAMPLED.equals(family)
                && (terms != 0
                        || nugget != Allowed.AUTO
                        || anisotropy != Allowed.AUTO
                        || (law != null && !law.equals(EMPIRICAL)))) {
            throw BadInputException.in(
                    "family",
                    "The sampled model has no law, terms, nugget or anisotropy to choose. Leave those out, or name another family.");
        }
    }

    public FitOptions withFamily(String name) {
        return new FitOptions(name, law, terms, nugget, anisotropy);
    }

    /** Whether the measured statistics themselves are asked for. */
    @Internal
    public boolean isSampled() {
        return SAMPLED.equals(family);
    }

    boolean allowsTwoTerms() {
        return terms == 2 || (terms == 0 && family == null);
    }

    private static @Nullable String known(
            String option, @Nullable String given, Stream<String> names, String nonParametric) {
        String name = given == null ? "auto" : given.strip().toLowerCase(Locale.ROOT);
        List<String> all = Stream.concat(names, Stream.of(nonParametric)).toList();
        if (name.equals("auto") || NON_PARAMETRIC.contains(name)) {
            return name.equals("auto") ? null : nonParametric;
        }
        if (!all.contains(name)) {
            throw BadInputException.in(option, Words.quote(name) + " cannot be fitted. " + Words.suggest(name, all));
        }
        return name;
    }
}
