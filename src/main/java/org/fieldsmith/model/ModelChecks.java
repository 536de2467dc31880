package org.fieldsmith.model;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.DependenceMatrix;
import org.fieldsmith.marginal.Law;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.joint.Copula;
import org.fieldsmith.support.BadInputException;

/** Refuses the models that no grid could serve. The quoted text is the marginal's expression, for messages. */
final class ModelChecks {
    private ModelChecks() {}

    static void requireUsable(Law law, String quoted) {
        scalarsOf(law).forEach(scalar -> requireFloats(scalar, quoted));
    }

    /** The noun is "correlation" or "spectrum". */
    static void requireMatch(Law law, String quoted, Dependence dependence, String noun) {
        if (law instanceof Marginal && dependence instanceof DependenceMatrix list) {
            throw BadInputException.in(
                    noun,
                    "The list has " + list.own().size() + " entries, and the marginal " + quoted
                            + " has one channel. Give one " + noun
                            + ", or a marginal of several channels, such as a copula.");
        }
        Stream<Dependence> own =
                dependence instanceof DependenceMatrix list ? list.own().stream() : Stream.of(dependence);
        if (own.anyMatch(
                part -> part instanceof Correlation correlation && Math.abs(correlation.at(0, 0, 0) - 1) > 1e-6)) {
            throw BadInputException.in(
                    noun,
                    "A channel's own correlation must be 1 at lag 0. A cross-correlation belongs in a cross term.");
        }
    }

    static List<Marginal> scalarsOf(Law law) {
        return law instanceof Marginal scalar
                ? List.of(scalar)
                : law instanceof Copula copula ? copula.marginals() : List.of();
    }

    private static void requireFloats(Marginal law, String quoted) {
        // A billion pixels reach about six standard deviations of the latent field.
        double largest = DoubleStream.of(-6, 0, 6)
                .map(z -> Math.abs(law.fromGaussian(z)))
                .max()
                .orElseThrow();
        if (!(largest <= Float.MAX_VALUE) || (largest < Float.MIN_NORMAL && largest > 0)) {
            throw BadInputException.in(
                    "marginal",
                    quoted
                            + " has values outside the range of float32, 1e-38 to 3e38. Choose another unit, or lighter tails.");
        }
        if (law.variance() == 0
                || DoubleStream.of(-6, 0, 6)
                                .map(z -> (float) law.fromGaussian(z))
                                .distinct()
                                .count()
                        == 1) {
            throw BadInputException.in(
                    "marginal", quoted + " takes only one value in float32. A random field needs at least two.");
        }
    }
}
