package org.fieldsmith.marginal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldsmith.expression.Arguments;
import org.fieldsmith.expression.Key;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.support.Decimals;

/** Laws of which only some moments are known. All the work is done at mean 0 and variance 1. */
final class MomentLaws {
    static final Key LAW = Key.choice("law", "The kind of law; smooth by default", "smooth", "unimodal")
            .optional();

    /** Beyond this, double precision cannot tell whether moments are possible. */
    private static final int HIGHEST_ORDER = 24;

    private static final double LARGEST_KURTOSIS = 1e8;

    /** The relative difference up to which a law has a moment. */
    static final double TOLERANCE = 1e-7;

    private MomentLaws() {}

    static Marginal ofShape(Arguments<Marginal> arguments) {
        double skewness = arguments.number("skewness");
        double kurtosis = arguments.number("kurtosis", value -> value <= LARGEST_KURTOSIS, "be at most 1e8");
        double[] standard = {1, 0, 1, skewness, kurtosis};
        Hankel hankel = new Hankel(standard);
        arguments.require(
                hankel.isInterior() || hankel.shortfall() == 0,
                "kurtosis",
                "be at least skewness^2 + 1 = " + Decimals.significant(skewness * skewness + 1, 7)
                        + " (a normal law has 3)");
        return law(standard, arguments.number("mean"), arguments.positive("sd"), arguments);
    }

    static Marginal ofRaw(Arguments<Marginal> arguments) {
        double[] raw = DoubleStream.concat(DoubleStream.of(1), Arrays.stream(arguments.numbers("raw")))
                .toArray();
        arguments.require(
                raw.length > 2 && raw.length <= HIGHEST_ORDER + 1,
                "raw",
                "list the orders from 1 to between 2 and " + HIGHEST_ORDER);
        double[] central = about(raw[1], raw);
        arguments.require(
                central[2] > 0,
                "raw",
                "have a moment 2 above the square of moment 1, " + Decimals.significant(raw[1] * raw[1], 7));
        double sd = Math.sqrt(central[2]);
        double[] standard = IntStream.range(0, raw.length)
                .mapToDouble(order -> central[order] / Math.pow(sd, order))
                .toArray();
        arguments.require(
                Arrays.stream(standard).allMatch(Double::isFinite)
                        && (raw.length < 5 || standard[4] <= LARGEST_KURTOSIS)
                        && (raw.length < 4 || standard[3] * standard[3] < LARGEST_KURTOSIS),
                "raw",
                "amount to a kurtosis of at most 1e8");
        Hankel hankel = new Hankel(standard);
        if (!hankel.isInterior()) {
            int failing = hankel.failingOrder();
            double least = raw[failing] + hankel.shortfall() * Math.pow(sd, failing);
            arguments.require(
                    hankel.shortfall() == 0,
                    "raw",
                    "have a moment " + failing + " of at least " + Decimals.significant(least, 7)
                            + ", as the lower ones leave its Hankel determinant negative otherwise");
            DiscreteLaw atoms = hankel.atoms(0);
            for (int order = failing + 1; order < raw.length; order++) {
                double forced = atoms.moment(order, raw[1], sd);
                arguments.require(
                        agree(atoms.moment(order, 0, 1), standard[order]),
                        "raw",
                        "have a moment " + order + " of " + Decimals.significant(forced, 9) + ", as moment " + failing
                                + " lies on its bound and leaves one law, of " + failing / 2 + " values");
            }
        }
        return law(standard, raw[1], sd, arguments);
    }

    static boolean agree(double found, double wanted) {
        return Math.abs(found - wanted) <= TOLERANCE * Math.max(1, Math.abs(wanted));
    }

    /** The moments of X - centre. The sums are exact, as a mean far from 0 cancels most of their digits. */
    static double[] about(double centre, double[] moments) {
        BigDecimal shift = BigDecimal.valueOf(-centre);
        BigDecimal[] shifted =
                Arrays.stream(moments).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new);
        for (int pass = 1; pass < shifted.length; pass++) {
            for (int order = shifted.length - 1; order >= pass; order--) {
                shifted[order] = shifted[order].add(shift.multiply(shifted[order - 1]));
            }
        }
        return Arrays.stream(shifted).mapToDouble(BigDecimal::doubleValue).toArray();
    }

    private static Marginal law(double[] standard, double mean, double sd, Arguments<Marginal> arguments) {
        String kind = arguments.has("law") ? arguments.text("law").toLowerCase(Locale.ROOT) : "smooth";
        arguments.require(kind.equals("smooth") || kind.equals("unimodal"), "law", "be smooth or unimodal");
        if (kind.equals("unimodal")) {
            return UnimodalLaw.of(standard, mean, sd)
                    .orElseThrow(() -> arguments.invalid(
                            "law",
                            "be smooth, as no law with one peak has these moments (that takes a kurtosis above about"
                                    + " 1.8 + 1.1 skewness^2)"));
        }
        Hankel hankel = new Hankel(standard);
        if (!hankel.isInterior()) {
            DiscreteLaw atoms = hankel.atoms(0);
            return new DiscreteLaw(
                    Arrays.stream(atoms.values()).map(x -> mean + sd * x).toArray(),
                    atoms.probabilities(),
                    PixelType.FLOAT32);
        }
        double skewness = standard.length > 3 ? standard[3] : 0;
        JohnsonLaw johnson = standard.length > 4 ? JohnsonLaw.of(skewness, standard[4]) : JohnsonLaw.of(skewness);
        if (IntStream.range(5, standard.length).allMatch(order -> agree(johnson.moment(order), standard[order]))) {
            return johnson.scaled(mean, sd);
        }
        return TiltedLaw.of(johnson, standard, mean, sd).orElseGet(() -> blurredAtoms(standard, mean, sd));
    }

    /** Atoms plus Gaussian noise, which exist however near a bound the moments lie. */
    private static Marginal blurredAtoms(double[] standard, double mean, double sd) {
        double blur = 0.5 * Bisection.least(0, 1, variance -> !new Hankel(sharpened(standard, variance)).isInterior());
        DiscreteLaw atoms = new Hankel(sharpened(standard, blur)).atoms(0);
        return new MixtureLaw(
                atoms.probabilities(),
                Arrays.stream(atoms.values())
                        .<Marginal>mapToObj(
                                x -> new ContinuousLaw(ContinuousLaws.NORMAL, mean + sd * x, sd * Math.sqrt(blur)))
                        .toList());
    }

    /** The moments before Gaussian noise of that variance was added. */
    private static double[] sharpened(double[] moments, double variance) {
        double[] sharp = new double[moments.length];
        for (int order = 0; order < moments.length; order++) {
            double factor = 1;
            for (int rest = order; rest >= 0; rest -= 2) {
                sharp[order] += factor * moments[rest];
                factor *= -variance * rest * (rest - 1) / (order - rest + 2);
            }
        }
        return sharp;
    }
}
