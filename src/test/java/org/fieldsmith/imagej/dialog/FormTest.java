package org.fieldsmith.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.fieldsmith.testing.Screens.press;
import static org.fieldsmith.testing.Screens.shown;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextField;
import org.fieldsmith.command.MacroOptions;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.expression.Catalogue;
import org.fieldsmith.expression.Family;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.TermParser;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.model.Presets;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.testing.Screens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormTest {
    private static final String NORMAL = "marginal=[normal(mean=0,sd=1)] ";

    private final Form form = new Form(Operation.GENERATE, () -> {});

    @ParameterizedTest
    @EnumSource(Operation.class)
    void everyOptionOfEveryCommandHasAnExplainedEditorThatKeepsItsValue(Operation operation) {
        Form any = new Form(operation, () -> {});
        for (Option option : operation.options()) {
            Map<Option, String> values = new HashMap<>(Map.of(option, example(option)));
            operation
                    .option("method")
                    .ifPresent(method ->
                            Hints.neededChoice(option, method).ifPresent(choice -> values.put(method, choice)));
            any.setValues(values);
            assertThat(any.values()).isEqualTo(values);
            assertThat(option.label()).as(option.name()).isNotBlank();
            assertThat(option.description()).as(option.name()).endsWith(".");
        }
    }

    @Test
    void everyListedFamilyWorksAsItsFieldsStart() {
        for (String name : List.of("marginal", "correlation", "spectrum")) {
            Option option = Operation.GENERATE.option(name).orElseThrow();
            TermEditor editor = new TermEditor(option, () -> {});
            JComboBox<?> families = (JComboBox<?>) editor.dropDown();
            assertThat(families.getItemCount()).isGreaterThan(5);
            for (int index = 1; index < families.getItemCount(); index++) {
                families.setSelectedIndex(index);
                Family<?> family = ((TermEditor.Choice) families.getSelectedItem())
                        .family()
                        .orElseThrow();
                // A copula's marginals start as two laws of one field each.
                assertThat(shown(editor.keys(), JTextField.class))
                        .hasSize((int) family.keys().stream()
                                        .filter(key -> key.choices().isEmpty())
                                        .count()
                                + (family.keyNames().contains("marginals") ? 1 : 0));
                if (family.maker() instanceof Family.Builder<?>) {
                    Catalogue<?> catalogue = option.catalogues().stream()
                            .filter(each -> each.families().contains(family))
                            .findFirst()
                            .orElseThrow();
                    Term term = TermParser.parse(editor.text());
                    assertThat(catalogue.familyOf(term)).isSameAs(family);
                    assertThat(catalogue.build(term)).as(editor.text()).isNotNull();
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.8*matern(length=(20,5),nu=1.5,angle=30)+0.2*nugget()",
                "0.5*gaussian(length=9)*bessel(length=2)+0.5*cubic(length=3)",
                "table(file=\"a b, (c).csv\",length=1)",
                "formula(expression=\"exp(-h/10)\")"
            })
    void sumsProductsAndFilesGoIntoFields(String correlation) {
        set(NORMAL + "correlation=[" + correlation + "]");
        assertThat(shown(editor("correlation"), JComboBox.class)).isNotEmpty();
        assertThat(TermParser.parse(value("correlation"))).isEqualTo(TermParser.parse(correlation));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"radial(lags=(0,5),values=(1,0))", "(nugget()+cubic(length=3))*wave(length=2)", "cubic(lenght=3)"
            })
    void whatFieldsCannotHoldIsKeptAsText(String correlation) {
        set(NORMAL + "correlation=[" + correlation + "]");
        assertThat(shown(editor("correlation"), JComboBox.class)).isEmpty();
        assertThat(value("correlation")).isEqualTo(correlation);
    }

    @Test
    void addingAndRemovingTermsKeepsTheSharesAtOne() {
        set("marginal=[poisson(mean=3)]");
        press(editor("marginal"), "Add");
        assertThat(value("marginal")).isEqualTo("0.5*poisson(mean=3)+0.5*normal(mean=0,sd=1)");
        press(editor("marginal"), "\u2212");
        assertThat(value("marginal")).isEqualTo("poisson(mean=3)");
    }

    @Test
    void lengthsNeedNoBracketsButADecimalCommaIsRefused() {
        set(NORMAL + "correlation=[cubic(length=3)]");
        JTextField length = shown(editor("correlation"), JTextField.class).get(0);
        length.setText("20 5");
        assertThat(value("correlation")).isEqualTo("cubic(length=(20,5))");
        length.setText("1,5");
        BadInputException refusal = (BadInputException) catchThrowable(form::values);
        assertThat(refusal.option()).contains("correlation");
        form.show(refusal);
        assertThat(shown(form.component(), JLabel.class))
                .anyMatch(label -> label.getText().contains("\"1,5\" has a comma"));
    }

    @Test
    void onlyOneOfCorrelationSpectrumAndModelIsGiven() {
        set(NORMAL + "correlation=[cubic(length=3)]");
        press(form.component(), "Spectrum");
        assertThat(form.values().keySet()).map(Option::name).containsExactly("marginal", "spectrum");
        press(form.component(), "Model");
        shown(editor("model"), JTextField.class).get(0).setText("clay.json");
        assertThat(MacroOptions.format(form.values())).isEqualTo("model=clay.json");
    }

    @Test
    void advancedOptionsAreFoldedAwayUnlessSet() {
        set(NORMAL);
        assertThat(shown(form.component(), JLabel.class))
                .map(JLabel::getText)
                .contains("Seed")
                .doesNotContain("Threads");
        set(NORMAL + "threads=2");
        assertThat(shown(form.component(), JLabel.class)).map(JLabel::getText).contains("Threads");
    }

    @Test
    void aPresetTakesThePlaceOfTheFieldsUntilItIsEdited() {
        set(NORMAL + "correlation=[cubic(length=3)] latent");
        for (String name : Presets.names()) {
            shown(editor("preset"), JComboBox.class).get(0).setSelectedItem(name);
            assertThat(MacroOptions.format(form.values())).isEqualTo("preset=" + name);
            press(editor("preset"), "Edit");
            FieldModel preset = Presets.model(name);
            String marginal = value("marginal");
            FieldModel edited = preset.dependenceKind().equals("spectrum")
                    ? FieldModel.ofSpectrum(marginal, value("spectrum"))
                    : FieldModel.of(marginal, value("correlation"));
            assertThat(value("preset")).isNull();
            assertThat(edited.withLatent(value("latent") != null)).hasToString(preset.toString());
        }
    }

    @Test
    void jointLawsHaveFieldsAndACopulaADropDownForEachChannel() {
        set("marginal=[phases(fractions=(0.2,0.3,0.5),rule=nested)]");
        assertThat(shown(editor("marginal"), JTextField.class))
                .map(JTextField::getText)
                .containsExactly("(0.2,0.3,0.5)", "nested", "");
        set("marginal=[copula(family=frank,alpha=3,marginals=(poisson(2),weibull(shape=2)))]");
        press(editor("marginal"), "+");
        assertThat(value("marginal")).endsWith("marginals=(poisson(mean=2),weibull(shape=2),normal(mean=0,sd=1)))");
        press(editor("marginal"), "\u2212");
        assertThat(value("marginal")).endsWith("marginals=(poisson(mean=2),normal(mean=0,sd=1)))");
        String ofASum = "copula(family=frank,alpha=3,marginals=(normal(),0.5*normal()+0.5*uniform()))";
        set("marginal=[" + ofASum + "]");
        assertThat(value("marginal")).isEqualTo(ofASum);
    }

    @Test
    void aCopulasFamilyIsChosenFromThoseThatTakeItsParameter() {
        String marginals = ",marginals=(uniform(min=0,max=1),poisson(mean=2)))";
        set("marginal=[copula(family=Clayton,alpha=3" + marginals + "]");
        JComboBox<?> family = shown(editor("marginal"), JComboBox.class).get(1);
        assertThat(family.getSelectedItem()).isEqualTo("clayton");
        family.setSelectedItem("frank");
        family.setSelectedItem("student");
        assertThat(value("marginal")).isEqualTo("copula(family=frank,alpha=3" + marginals);

        String unheardOf = "copula(family=joe,alpha=3" + marginals;
        set("marginal=[" + unheardOf + "]");
        assertThat(value("marginal")).isEqualTo(unheardOf);
    }

    @Test
    void onlyAStudentCopulaAsksForItsDegreesOfFreedom() {
        set("marginal=[copula(family=gaussian,tau=0.3,marginals=(uniform(),uniform()))]");
        for (String family : List.of("frank", "student")) {
            shown(editor("marginal"), JComboBox.class).get(1).setSelectedItem(family);
            form.refresh(Scene.UNKNOWN);
            assertThat(shown(editor("marginal"), JLabel.class).stream()
                            .anyMatch(label -> label.getText().equals("df")))
                    .isEqualTo(family.equals("student"));
        }
    }

    @Test
    void aListWithoutItsBracketsFillsOneField() {
        set("marginal=[dirichlet(1,2,3)]");
        assertThat(value("marginal")).isEqualTo("dirichlet(alpha=(1,2,3))");
    }

    @Test
    void theOptionsOfAnotherMethodAreNeitherShownNorGiven() {
        Form mixture = new Form(Operation.MIXTURE, () -> {});
        mixture.setValues(
                MacroOptions.parse(Operation.MIXTURE, "method=sequential window=3", name -> Optional.empty()));
        assertThat(shown(mixture.component(), JLabel.class))
                .map(JLabel::getText)
                .contains("Window")
                .doesNotContain("Selector");

        shown(Screens.editor(mixture.component(), "method"), JComboBox.class)
                .get(0)
                .setSelectedItem("patches");
        assertThat(shown(mixture.component(), JLabel.class))
                .map(JLabel::getText)
                .contains("Selector")
                .doesNotContain("Window");
        assertThat(MacroOptions.format(mixture.values())).isEqualTo("method=patches");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cubic(length=3)                | size=64x64    | false
            cubic(length=3)                | seed=1        | false
            cubic(length=3)                | size=64x64x64 | true
            cubic(length=3,angles=(1,2,3)) | size=64x64    | true
            """)
    void threeAnglesAreOfferedOnlyForAVolume(String correlation, String more, boolean offered) {
        set(NORMAL + "correlation=[" + correlation + "] " + more);
        form.refresh(Scene.of(Operation.GENERATE, form.values()));
        assertThat(shown(editor("correlation"), JLabel.class).stream()
                        .anyMatch(label -> label.getText().equals("angles")))
                .isEqualTo(offered);
    }

    @ParameterizedTest
    @CsvSource({
        "count, 1",
        "weights, equal",
        "floor, 0.005",
        "unit, such as um",
        "components, 'such as a.json,b.json'",
        "report, ''"
    })
    void anEmptyFieldShowsItsDefaultOrAnExample(String option, String hint) {
        assertThat(Hints.placeholder(Operation.MIXTURE.option(option).orElseThrow()))
                .isEqualTo(hint);
    }

    private static String example(Option option) {
        if (!option.catalogues().isEmpty()) {
            return option.is(Option.MARGINAL) ? "poisson(mean=2)" : "formula(expression=\"1/2\")";
        }
        return switch (option.kind()) {
            case FLAG -> "true";
            case CHOICE -> option.choices().get(0);
            case WHOLE_NUMBER, NUMBER, TEXT, FILE, IMAGE -> "7";
        };
    }

    private void set(String line) {
        form.setValues(MacroOptions.parse(Operation.GENERATE, line, name -> Optional.empty()));
    }

    private String value(String name) {
        return form.values().get(Operation.GENERATE.option(name).orElseThrow());
    }

    private JComponent editor(String name) {
        return Screens.editor(form.component(), name);
    }
}
