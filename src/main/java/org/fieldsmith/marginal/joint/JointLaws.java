package org.fieldsmith.marginal.joint;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fieldsmith.expression.Catalogue;
import org.fieldsmith.expression.Family;
import org.fieldsmith.expression.Key;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.Value;
import org.fieldsmith.marginal.Law;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;

/** The catalogue of joint laws. */
public final class JointLaws {
    private static final String PER_PAIR =
            "One number; for gaussian and student also one for each pair: (1,2), (1,3), (2,3)";
    private static final Key ARCHIMEDEAN = family("gumbel", "clayton", "frank");
    private static final Key ELLIPTICAL = family("gaussian", "student");
    private static final Key ANY_FAMILY = family("gaussian", "student", "gumbel", "clayton", "frank");
    private static final Key DIMENSION =
            Key.number("dimension", 2, "The number of channels").defaulted();

    public static final Catalogue<JointLaw> CATALOGUE = new Catalogue<>(
            "marginal",
            List.of(
                    copula(
                            "Channels with any marginals, joined by a copula",
                            ARCHIMEDEAN,
                            Key.number("alpha", 2, "The parameter of gumbel, clayton or frank")),
                    copula(
                            "The same, by the matrix of gaussian or student",
                            ELLIPTICAL,
                            Key.numbers("rho", "0.5", PER_PAIR)),
                    copula(
                            "The same, by the output's Pearson correlation",
                            ANY_FAMILY,
                            Key.numbers("correlation", "0.5", PER_PAIR)),
                    copula("The same, by Kendall's tau", ANY_FAMILY, Key.numbers("tau", "0.5", PER_PAIR)),
                    copula("The same, by the usual name of alpha", ARCHIMEDEAN, Key.number("theta", 2, "As alpha"))
                            .unlisted(),
                    copula("The same, by another name of rho", ELLIPTICAL, Key.numbers("matrix", "0.5", "As rho"))
                            .unlisted(),
                    Family.of(
                            "ball",
                            "Uniform within a disk or a ball",
                            Ellipsoid::ball,
                            DIMENSION,
                            Key.number("radius", 1, "The radius").defaulted()),
                    Family.of(
                            "ellipsoid",
                            "Uniform within an ellipse or an ellipsoid",
                            Ellipsoid::of,
                            Key.numbers("radii", "(2,1)", "The half-axis along each channel"),
                            Key.numbers("centre", "", "The centre").optional(),
                            Key.number("angle", 0, "In degrees, from channel 1 towards channel 2")
                                    .optional()),
                    Family.of(
                            "simplex",
                            "Uniform over positive channels whose sum is at most 1",
                            Dirichlet::simplex,
                            DIMENSION),
                    Family.of(
                            "dirichlet",
                            "Positive channels whose sum is 1",
                            Dirichlet::of,
                            Key.numbers("alpha", "(2,3,4)", "The concentration of each channel")),
                    Family.of(
                            "phases",
                            "Phases, as 8-bit 0, 1, 2..., with a rule for which touch",
                            Phases::of,
                            Key.numbers("fractions", "(0.2,0.3,0.5)", "The share of each phase; they sum to 1"),
                            Key.text(
                                            "rule",
                                            "",
                                            "free: all touch; nested: each touches the next; or a tree such as (2,(0,1))")
                                    .optional(),
                            Key.numbers("labels", "", "The value of each phase, in place of 0, 1, 2...")
                                    .optional()),
                    Family.<JointLaw>of(
                                    "empirical",
                                    "The pixels of an image of several channels, in nested cells",
                                    EmpiricalJointLaw::new,
                                    Key.numbers("cells", "", "How many cells each latent field is cut into"),
                                    Key.numbers(
                                            "values",
                                            "",
                                            "Channel by channel, the value of each cell, the last field's index fastest"))
                            .unlisted()),
            Marginals.CATALOGUE);

    private JointLaws() {}

    private static Key family(String... names) {
        return Key.choice("family", "The copula's family", names);
    }

    private static Family<JointLaw> copula(String summary, Key family, Key strength) {
        return Family.of(
                "copula",
                summary,
                Copula::of,
                family,
                strength,
                Key.terms("marginals", "(exponential(mean=1),exponential(mean=1))", "A marginal for each channel"),
                Key.number("df", 4, "For student: the degrees of freedom").optional(),
                Key.text("reflected", "", "true for the survival copula, or the channels to reflect")
                        .optional());
    }

    /** The catalogue that holds a term. Two phases with plain labels need only one latent field, and are a scalar law. */
    public static Catalogue<? extends Law> catalogueOf(Term term) {
        if (!CATALOGUE.has(term.name()) && !Marginals.CATALOGUE.has(term.name())) {
            List<String> names = Stream.concat(Marginals.CATALOGUE.families().stream(), CATALOGUE.families().stream())
                    .filter(Family::listed)
                    .map(Family::name)
                    .distinct()
                    .toList();
            throw new BadInputException(
                    "There is no marginal " + Words.quote(term.name()) + ". " + Words.suggest(term.name(), names));
        }
        if (term.name().equals("image")) {
            return ImageLaws.CATALOGUE;
        }
        boolean twoPhases = term.name().equals("phases") && isPair(CATALOGUE.keyed(term));
        return CATALOGUE.has(term.name()) && !twoPhases ? CATALOGUE : Marginals.CATALOGUE;
    }

    private static boolean isPair(Map<String, Value> arguments) {
        return arguments.size() == 1
                && arguments.get("fractions") instanceof Value.Numbers shares
                && shares.size() == 2;
    }
}
