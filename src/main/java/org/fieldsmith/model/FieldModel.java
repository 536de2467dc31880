package org.fieldsmith.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.DependenceMatrix;
import org.fieldsmith.correlation.Spectra;
import org.fieldsmith.expression.Catalogue;
import org.fieldsmith.expression.DataFiles;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.TermParser;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.marginal.Law;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.marginal.joint.JointLaws;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.support.Words;
import org.fieldsmith.transform.joint.JointTransform;
import org.jspecify.annotations.Nullable;

/**
 * What a field should be: a marginal law, and a correlation or spectrum that the <em>output</em> has. It is an immutable value
 * that holds all its data, and it can be planned on any grid.
 *
 * <p>Expressions are those of the command line. To use {@code table(file)} or {@code image(file)}, go through {@code
 * org.fieldsmith.io.Models}.
 */
@Api
public final class FieldModel {
    /** A term, and what it stands for. */
    private record Part<T>(String kind, Term term, T value) {
        String quoted() {
            return Words.quote(term.toString());
        }

        static <T> Part<T> of(
                String kind, Supplier<Term> given, Function<Term, Catalogue<? extends T>> catalogues, DataFiles files) {
            return BadInputException.blaming(kind, () -> {
                Term written = given.get();
                Catalogue<? extends T> catalogue = catalogues.apply(written);
                Term term = catalogue.resolve(written, files);
                return new Part<>(kind, term, catalogue.build(term));
            });
        }
    }

    /** How the law and the dependence are applied. */
    private record Method(boolean latent, boolean independent, Optional<Truncation> truncation) {}

    /** What the output looks like. */
    private record Output(PixelType type, Appearance appearance, Optional<Grid> grid) {}

    private final Part<Law> law;
    private final Part<Dependence> dependence;
    private final Method method;
    private final Output output;

    private FieldModel(Part<Law> law, Part<Dependence> dependence, Method method, Output output) {
        this.law = law;
        this.dependence = dependence;
        this.method = method;
        this.output = output;
    }

    /** For example {@code of("lognormal(mu=0,sigma=1)", "exponential(length=12)")}. */
    public static FieldModel of(String marginal, String correlation) {
        return parse(marginal, Correlations.CATALOGUE, correlation, DataFiles.NONE);
    }

    /** For example {@code ofSpectrum("normal(mean=0,sd=1)", "power_law(hurst=0.8)")}. */
    public static FieldModel ofSpectrum(String marginal, String spectrum) {
        return parse(marginal, Spectra.CATALOGUE, spectrum, DataFiles.NONE);
    }

    /** The catalogue is that of correlations or of spectra. */
    @Internal
    public static FieldModel parse(
            String marginal, Catalogue<? extends Dependence> kind, String dependence, DataFiles files) {
        return of(() -> TermParser.parse(marginal), kind, () -> TermParser.parse(dependence), files);
    }

    @Internal
    public static FieldModel of(Term marginal, Catalogue<? extends Dependence> kind, Term dependence) {
        return of(() -> marginal, kind, () -> dependence, DataFiles.NONE);
    }

    private static FieldModel of(
            Supplier<Term> marginal, Catalogue<? extends Dependence> kind, Supplier<Term> given, DataFiles files) {
        Part<Law> law = Part.of("marginal", marginal, JointLaws::catalogueOf, files);
        ModelChecks.requireUsable(law.value(), law.quoted());
        Part<Dependence> dependence = Part.of(
                kind.noun(),
                given,
                term -> term.name().equals(Term.LIST) ? DependenceMatrix.listsOf(kind) : kind,
                files);
        ModelChecks.requireMatch(law.value(), law.quoted(), dependence.value(), kind.noun());
        return new FieldModel(
                law,
                dependence,
                new Method(false, false, Optional.empty()),
                new Output(law.value().pixelType(), Appearance.PLAIN, Optional.empty()));
    }

    /** The same model, whose correlation or spectrum is that of the Gaussian field before the transform, or not. */
    public FieldModel withLatent(boolean ofGaussianField) {
        return new FieldModel(
                law, dependence, new Method(ofGaussianField, method.independent, method.truncation), output);
    }

    /** The same model, whose several latent fields must be independent of each other, or may be cross-correlated. */
    public FieldModel withIndependentLatents(boolean independent) {
        return new FieldModel(law, dependence, new Method(method.latent, independent, method.truncation), output);
    }

    /** The same model with its transform's Hermite series, cut at that order, in place of the exact map. Its output is float. */
    public FieldModel withOrder(int order) {
        if (law.value() instanceof Phases || !hasFiniteVariance()) {
            throw BadInputException.in(
                    "order",
                    law.quoted() + (hasFiniteVariance() ? " holds labels" : " has no finite variance")
                            + ", so it has no Hermite series. Leave the order out.");
        }
        Truncation truncation = BadInputException.blaming("marginal", () -> Truncation.of(law.value(), order));
        if (truncation.shareBeyond().stream().anyMatch(share -> share > 1 - 1e-6)) {
            throw BadInputException.in("order", "The series has no term up to order " + order + ". Give a higher one.");
        }
        return new FieldModel(
                law,
                dependence,
                new Method(method.latent, method.independent, Optional.of(truncation)),
                new Output(PixelType.FLOAT32, Appearance.PLAIN, output.grid));
    }

    /** The same model, remembering the size and spacing that its lengths were meant for. */
    public FieldModel withDefaultGrid(Grid defaultGrid) {
        return new FieldModel(
                law,
                dependence,
                method,
                new Output(output.type, output.appearance, Optional.of(defaultGrid.withPeriodic(false))));
    }

    @Internal
    public FieldModel withPixelType(PixelType type) {
        return new FieldModel(law, dependence, method, new Output(type, output.appearance, output.grid));
    }

    @Internal
    public FieldModel withAppearance(Appearance look) {
        if (look.rgb() && (channels() != 3 || output.type != PixelType.UINT8)) {
            throw new BadInputException("RGB needs three channels of uint8.");
        }
        return new FieldModel(law, dependence, method, new Output(output.type, look, output.grid));
    }

    /** How many values a pixel has. */
    public int channels() {
        return law.value().channels();
    }

    public boolean isLatent() {
        return method.latent;
    }

    public boolean hasIndependentLatents() {
        return method.independent;
    }

    /** The series that stands for the transform, if an order was given. */
    @Internal
    public Optional<Truncation> truncation() {
        return method.truncation;
    }

    /** The grid of the image that the model was estimated from, or the one it was saved with. */
    public Optional<Grid> defaultGrid() {
        return output.grid;
    }

    @Internal
    public Law law() {
        return law.value();
    }

    @Internal
    public boolean hasFiniteVariance() {
        return ModelChecks.scalarsOf(law()).stream().allMatch(scalar -> Double.isFinite(scalar.variance()));
    }

    /** The law of the output, for a method that needs one channel from one latent field. */
    @Internal
    public Marginal marginal() {
        Marginal exact = scalarLaw();
        return method.truncation.map(Truncation::toMarginal).orElse(exact);
    }

    private Marginal scalarLaw() {
        if (law() instanceof Marginal scalar) {
            return scalar;
        }
        throw new BadInputException("The marginal " + law.quoted()
                + " takes several latent fields, which cannot be used here. Give one channel of greys, or two phases.");
    }

    /** The transform of a model whose {@link #law} is a joint one. It is made anew, which is costly. */
    @Internal
    public JointTransform jointTransform() {
        JointTransform exact = BadInputException.blaming("marginal", () -> JointTransform.of((JointLaw) law()));
        return method.truncation
                .map(series -> Truncation.expand(exact, series.order()).asTransform())
                .orElse(exact);
    }

    @Internal
    public Term marginalTerm() {
        return law.term();
    }

    /** The correlation or spectrum of a model that has one {@link #marginal}. */
    @Internal
    public Dependence dependence() {
        scalarLaw();
        return dependence.value();
    }

    /** The correlation or spectrum, or the list of them. */
    @Internal
    public Dependence target() {
        return dependence.value();
    }

    @Internal
    public boolean isMeasured() {
        return dependence.value().isMeasured();
    }

    @Internal
    public Term dependenceTerm() {
        return dependence.term();
    }

    /** "correlation" or "spectrum": the option, and the key of the model file, that gives the dependence. */
    @Internal
    public String dependenceKind() {
        return dependence.kind();
    }

    @Internal
    public PixelType pixelType() {
        return output.type;
    }

    @Internal
    public Appearance appearance() {
        return output.appearance;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FieldModel that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    @Override
    public String toString() {
        return "marginal=" + law.term() + " " + dependence.kind() + "=" + dependence.term()
                + (method.latent ? " latent" : "") + (method.independent ? " independent" : "")
                + method.truncation.map(series -> " order=" + series.order()).orElse("");
    }

    private List<Object> identity() {
        return List.of(law.term(), dependence.kind(), dependence.term(), method, output);
    }
}
