package org.fieldsmith.marginal;

import java.util.List;
import org.fieldsmith.expression.Arguments;
import org.fieldsmith.expression.Catalogue;
import org.fieldsmith.expression.DataFiles;
import org.fieldsmith.expression.Family;
import org.fieldsmith.expression.Key;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;

/** The catalogue of marginals. A line here puts a law in the dialog, the macros, the help and the model files. */
public final class Marginals {
    private static final Key MEAN = Key.number("mean", 1, "The mean");
    private static final Key SD = Key.number("sd", 1, "The standard deviation");
    private static final Key ZERO_MEAN = Key.number("mean", 0, "The mean").defaulted();
    private static final Key LOCATION =
            Key.number("location", 0, "Where the peak lies").defaulted();
    private static final Key SCALE =
            Key.number("scale", 1, "The factor by which values are stretched").defaulted();
    private static final Key SHAPE = Key.number("shape", 2, "The shape; the smaller, the more skewed");
    private static final Key MIN = Key.number("min", 0, "The least value");
    private static final Key MAX = Key.number("max", 1, "The greatest value");
    private static final Key DF = Key.number("df", 5, "Degrees of freedom; the fewer, the heavier the tails");
    private static final Key VALUES = Key.numbers("values", "(0,1)", "The values");

    public static final Catalogue<Marginal> CATALOGUE = new Catalogue<>(
            "marginal",
            List.of(
                    Family.of(
                            "normal",
                            "Gaussian",
                            given -> ContinuousLaw.matching(ContinuousLaws.NORMAL, given),
                            ZERO_MEAN,
                            SD.defaulted()),
                    Family.of(
                            "lognormal",
                            "Its logarithm is normal(mu,sigma)",
                            ContinuousLaws::lognormal,
                            Key.number("mu", 0, "The mean of the logarithm").defaulted(),
                            Key.number("sigma", 1, "The standard deviation of the logarithm")
                                    .defaulted()),
                    Family.of(
                            "lognormal",
                            "The same, by the moments of the values",
                            ContinuousLaws::lognormalByMoments,
                            MEAN,
                            SD),
                    Family.of(
                            "uniform",
                            "Flat between min and max",
                            given -> ContinuousLaw.between(ContinuousLaws.UNIFORM, given),
                            MIN.defaulted(),
                            MAX.defaulted()),
                    Family.of(
                            "uniform",
                            "The same, by its moments",
                            given -> ContinuousLaw.matching(ContinuousLaws.UNIFORM, given),
                            MEAN,
                            SD),
                    Family.of(
                            "exponential", "Density exp(-x/mean)/mean", ContinuousLaws::exponential, MEAN.defaulted()),
                    Family.of(
                            "gamma",
                            "Density proportional to x^(shape-1) exp(-x/scale)",
                            ContinuousLaws::gamma,
                            SHAPE,
                            SCALE),
                    Family.of("gamma", "The same, by its moments", ContinuousLaws::gammaByMoments, MEAN, SD),
                    Family.of(
                            "beta",
                            "Beta law stretched from min to max",
                            ContinuousLaws::beta,
                            Key.number("alpha", 2, "The shape near min"),
                            Key.number("beta", 5, "The shape near max"),
                            MIN.defaulted(),
                            MAX.defaulted()),
                    Family.of("weibull", "P(X > x) = exp(-(x/scale)^shape)", ContinuousLaws::weibull, SHAPE, SCALE),
                    Family.of(
                            "gumbel",
                            "The law of maxima, skewed to the right",
                            given -> ContinuousLaw.located(ContinuousLaws.GUMBEL, given),
                            LOCATION,
                            SCALE),
                    Family.of(
                            "gumbel",
                            "The same, by its moments",
                            given -> ContinuousLaw.matching(ContinuousLaws.GUMBEL, given),
                            MEAN,
                            SD),
                    Family.of(
                            "laplace",
                            "Two exponential tails",
                            given -> ContinuousLaw.located(ContinuousLaws.LAPLACE, given),
                            LOCATION,
                            SCALE),
                    Family.of(
                            "laplace",
                            "The same, by its moments",
                            given -> ContinuousLaw.matching(ContinuousLaws.LAPLACE, given),
                            ZERO_MEAN,
                            SD),
                    Family.of("student", "Student's t, with heavy tails", ContinuousLaws::student, DF, LOCATION, SCALE),
                    Family.of(
                            "student", "The same, by its moments", ContinuousLaws::studentByMoments, DF, ZERO_MEAN, SD),
                    Family.of(
                            "truncated_normal",
                            "normal(mean,sd), kept between min and max",
                            ContinuousLaws::truncatedNormal,
                            Key.number("mean", 0, "The mean before truncation").defaulted(),
                            Key.number("sd", 1, "The standard deviation before truncation")
                                    .defaulted(),
                            MIN.optional(),
                            MAX.optional()),
                    Family.of("poisson", "Counts", DiscreteLaw::poisson, Key.number("mean", 3, "The mean count")),
                    Family.of(
                            "binary",
                            "Two phases, as 8-bit 0 and 255",
                            DiscreteLaw::binary,
                            Key.number("fraction", 0.3, "The share of 255")),
                    Family.of(
                                    "phases",
                                    "Phases that are nested in one latent field, as within a copula or a sum",
                                    DiscreteLaw::phases,
                                    Key.numbers("fractions", "(0.2,0.3,0.5)", "The share of each phase; they sum to 1"))
                            .unlisted(),
                    Family.of(
                            "hermite",
                            "A sum of probabilists' Hermite polynomials of a Gaussian",
                            HermiteLaw::of,
                            Key.numbers("coefficients", "(0,1,0.2,0.05)", "The coefficients of orders 0, 1, 2...")),
                    Family.of(
                            "moments",
                            "A law with these four moments: Sq, Ssk and Sku of a surface",
                            MomentLaws::ofShape,
                            ZERO_MEAN,
                            SD.defaulted(),
                            Key.number("skewness", 0.5, "0 for a symmetric law"),
                            Key.number("kurtosis", 4, "3 for a normal law; at least skewness^2 + 1"),
                            MomentLaws.LAW),
                    Family.of(
                            "moments",
                            "A law with these raw moments",
                            MomentLaws::ofRaw,
                            Key.numbers("raw", "(0,1,2,9,44)", "The means of x, x^2, x^3..."),
                            MomentLaws.LAW),
                    Family.loading(
                            "table",
                            "A sample, density, CDF or histogram from a table",
                            TableLaws::load,
                            Key.file("A CSV file"),
                            Key.choice(
                                            "kind",
                                            "What the table holds, if its header does not say",
                                            "sample",
                                            "density",
                                            "cdf",
                                            "histogram")
                                    .optional(),
                            Key.text("column", "", "The column to use").optional()),
                    Family.loading(
                            "image",
                            "The histogram of an image, or the joint law of its channels",
                            Marginals::image,
                            Key.file("An image; within a sum or a copula, of one channel")),
                    Family.of(
                                    "discrete",
                                    "The values, with probabilities in proportion to the weights",
                                    DiscreteLaw::of,
                                    VALUES,
                                    Key.numbers("weights", "(1,1)", "A weight for each value"))
                            .unlisted(),
                    Family.of(
                                    "density",
                                    "A density that is linear between the values",
                                    PiecewiseLaw::ofDensity,
                                    VALUES,
                                    Key.numbers("density", "(0,2)", "The density at each value"))
                            .unlisted(),
                    Family.of(
                                    "cdf",
                                    "A CDF that is linear between the values",
                                    PiecewiseLaw::ofCdf,
                                    VALUES,
                                    Key.numbers("probabilities", "(0,1)", "The CDF at each value"))
                            .unlisted(),
                    Family.of(
                                    Term.SUM,
                                    "A mixture, written 0.3*a(...)+0.7*b(...)",
                                    MixtureLaw::of,
                                    Key.numbers(Term.WEIGHTS, "", "The share of each part"),
                                    Key.terms())
                            .unlisted()));

    private Marginals() {}

    private static Term image(Arguments<Marginal> arguments, DataFiles files) {
        Execution execution = Execution.allCores().withThreads(1);
        return EmpiricalLaws.of(files.image(arguments.text("file")).toVolume(execution), execution);
    }
}
