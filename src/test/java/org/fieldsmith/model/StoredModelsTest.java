package org.fieldsmith.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.DependenceMatrix;
import org.fieldsmith.correlation.Spectra;
import org.fieldsmith.correlation.Spectrum;
import org.fieldsmith.expression.Family;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.marginal.joint.JointLaws;
import org.fieldsmith.transform.joint.JointTransform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files of version 1, which stand for those that users hold. Each line of the resource has one, and some values of its law and
 * its dependence, as they were when it was written. Add lines, but never change one.
 */
class StoredModelsTest {
    private static final float[] LATENT = {-1.3f, 0.2f, 1.7f, -0.4f};

    static List<JsonObject> samples() throws IOException {
        try (InputStream in = StoredModelsTest.class.getResourceAsStream("version-1-kinds.jsonl")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> JsonParser.parseString(line).getAsJsonObject())
                    .toList();
        }
    }

    @ParameterizedTest(name = "line {index}")
    @MethodSource("samples")
    void eachStillMeansWhatItMeant(JsonObject sample) {
        JsonObject file = sample.getAsJsonObject("file");
        FieldModel model = ModelJson.read(file.toString());

        assertThat(values(model)).containsExactly(TermJson.readNumbers(sample.get("values")), within(1e-3));
        JsonObject again = JsonParser.parseString(ModelJson.write(model)).getAsJsonObject();
        for (String key : List.of("latent", "independent", "order", "pixel_type", "appearance", "grid")) {
            assertThat(again.get(key)).as(key).isEqualTo(file.get(key));
        }
    }

    @Test
    void everyFormOfEveryFamilyHasOne() throws IOException {
        List<Family<?>> seen = new ArrayList<>();
        for (JsonObject sample : samples()) {
            FieldModel model = ModelJson.read(sample.get("file").toString());
            seen.add(JointLaws.catalogueOf(model.marginalTerm()).familyOf(model.marginalTerm()));
            if (!(model.target() instanceof DependenceMatrix)) {
                seen.add((model.target() instanceof Spectrum ? Spectra.CATALOGUE : Correlations.CATALOGUE)
                        .familyOf(model.dependenceTerm()));
            }
        }
        assertThat(Stream.of(Marginals.CATALOGUE, JointLaws.CATALOGUE, Correlations.CATALOGUE, Spectra.CATALOGUE)
                        .flatMap(catalogue -> catalogue.families().stream())
                        .filter(family -> family.maker() instanceof Family.Builder<?> && !seen.contains(family))
                        .map(Family::signature))
                .isEmpty();
    }

    static double[] values(FieldModel model) {
        return DoubleStream.concat(ofLaw(model), of(model.target())).toArray();
    }

    private static DoubleStream ofLaw(FieldModel model) {
        if (model.law() instanceof Marginal) {
            return IntStream.range(0, LATENT.length)
                    .mapToDouble(i -> model.marginal().fromGaussian(LATENT[i]));
        }
        JointTransform transform = model.jointTransform();
        float[][] rows = new float[Math.max(transform.latents(), transform.channels()) + 1][LATENT.length];
        for (int row = 0; row < transform.latents(); row++) {
            for (int i = 0; i < LATENT.length; i++) {
                rows[row][i] = LATENT[(row + i) % LATENT.length];
            }
        }
        transform.apply(rows, LATENT.length);
        return IntStream.range(0, transform.channels() * LATENT.length)
                .mapToDouble(i -> rows[i / LATENT.length][i % LATENT.length]);
    }

    private static DoubleStream of(Dependence dependence) {
        if (dependence instanceof Correlation correlation) {
            return DoubleStream.of(
                    correlation.at(1, 0, 0),
                    correlation.at(2, -1, 0),
                    correlation.at(2, 1, 0),
                    correlation.at(1, 2, 1));
        }
        if (dependence instanceof Spectrum spectrum) {
            Spectrum.Density density = spectrum.on(Grid.of(32, 32));
            double[] power = {
                density.at(0.3, 0, 0), density.at(0.4, -0.2, 0), density.at(0.4, 0.2, 0), density.at(0, 1, 0)
            };
            double sum = Arrays.stream(power).sum();
            return Arrays.stream(power).map(value -> value / sum);
        }
        DependenceMatrix matrix = (DependenceMatrix) dependence;
        return DoubleStream.concat(
                matrix.own().stream().flatMapToDouble(StoredModelsTest::of),
                matrix.crosses().stream()
                        .flatMapToDouble(cross -> DoubleStream.concat(
                                DoubleStream.of(
                                        cross.first(),
                                        cross.second(),
                                        cross.peak().orElse(0),
                                        cross.shift().get(0)),
                                of(cross.shape()))));
    }
}
