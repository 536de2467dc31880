package org.fieldsmith.imagej.dialog;

import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.fieldsmith.command.Failures;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.imagej.OpenImages;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;

/** An editor for each option of a command, with its label and a place for its error. */
final class Form {
    private static final int MESSAGE_WIDTH = 360;
    private static final String PRESET = "preset";
    private static final String LATENT = "latent";

    private record Row(JLabel label, Editor editor, JLabel error) {}

    private final Map<Option, Row> rows = new LinkedHashMap<>();

    private final Sources sources;

    private final JPanel panel = new JPanel(new GridBagLayout());
    private final JCheckBox more = new JCheckBox("More options");
    private final JLabel generalError = errorLabel();

    private final Runnable changed;
    private final Optional<Option> method;

    Form(Operation operation, Runnable changed) {
        this.changed = changed;
        method = operation.option("method");
        List<Option> options = operation.options();
        options.forEach(option -> rows.put(option, row(option)));
        sources = new Sources(options, this::start);
        List<Option> plain = options.stream()
                .filter(option -> !isFolded(option))
                .sorted(Comparator.comparingInt(Form::rank))
                .toList();
        // The choice comes before all that it shows and hides.
        Optional<Option> firstChosen = plain.stream().filter(sources::governs).findFirst();
        for (Option option : plain) {
            if (firstChosen.equals(Optional.of(option))) {
                place(sources.label(), sources.buttons());
            }
            place(option);
        }
        more.setBorder(BorderFactory.createEmptyBorder(Widgets.GAP, 0, 0, 0));
        more.addItemListener(event -> showWhatApplies());
        place(new JLabel(), more);
        options.stream()
                .filter(this::isFolded)
                .sorted(Comparator.comparingInt(Form::rank))
                .forEach(this::place);
        place(new JLabel(), generalError);
        showWhatApplies();
    }

    JComponent component() {
        return panel;
    }

    /** The options that are set. Throws {@link BadInputException} for an entry that is wrong on the face of it. */
    Map<Option, String> values() {
        Map<Option, String> values = new LinkedHashMap<>();
        rows.forEach((option, row) -> {
            String text = applies(option) ? BadInputException.blaming(option.name(), row.editor()::text) : "";
            if (!text.isEmpty()) {
                option.check(text);
                values.put(option, text);
            }
        });
        return values;
    }

    /** An advanced option that is set is never out of sight. */
    void setValues(Map<Option, String> values) {
        rows.forEach((option, row) -> row.editor().setText(values.getOrDefault(option, "")));
        sources.selectFirst(values::containsKey);
        more.setSelected(values.keySet().stream().anyMatch(this::isFolded));
        showWhatApplies();
    }

    void refresh(Scene scene) {
        rows.values().forEach(row -> row.editor().refresh(scene));
    }

    void clearErrors() {
        generalError.setVisible(false);
        rows.values().forEach(row -> row.error().setVisible(false));
    }

    /** Shows the message under the option at fault, or else at the foot. */
    void show(Throwable failure) {
        clearErrors();
        Optional<Option> culprit = rows.keySet().stream()
                .filter(option ->
                        failure instanceof BadInputException e && e.option().equals(Optional.of(option.name())))
                .filter(this::applies)
                .findFirst();
        if (culprit.filter(this::isFolded).isPresent()) {
            more.setSelected(true);
        }
        JLabel label = culprit.map(rows::get).map(Row::error).orElse(generalError);
        label.setText(Widgets.wrapped(
                culprit.isPresent()
                        ? String.valueOf(failure.getMessage())
                        : Failures.describe(failure, Option::macroKeyOf),
                MESSAGE_WIDTH));
        label.setVisible(true);
        EventQueue.invokeLater(() -> label.scrollRectToVisible(new Rectangle(label.getSize())));
    }

    /** The input comes first, then other values, check boxes, and the files to write. */
    private static int rank(Option option) {
        return Set.of(OpenImages.INPUT, OpenImages.MASK).contains(option.name())
                ? 0
                : option.is(Option.SAVE) ? 3 : option.kind() == Option.Kind.FLAG ? 2 : 1;
    }

    private boolean isFolded(Option option) {
        return option.is(Option.ADVANCED) && !sources.offers(option);
    }

    private boolean hasPreset() {
        return rows.values().stream()
                .anyMatch(row -> row.editor() instanceof PresetEditor preset
                        && !preset.text().isEmpty());
    }

    /** Takes a preset apart into the fields. */
    private void edit(FieldModel model) {
        Map<String, String> texts = Map.of(
                PRESET,
                "",
                Option.MARGINAL,
                model.marginalTerm().toString(),
                model.dependenceKind(),
                model.dependenceTerm().toString(),
                LATENT,
                Boolean.toString(model.isLatent()));
        rows.forEach(
                (option, row) -> Optional.ofNullable(texts.get(option.name())).ifPresent(row.editor()::setText));
        sources.selectFirst(option -> option.is(model.dependenceKind()));
        more.setSelected(more.isSelected() || model.isLatent());
        showWhatApplies();
    }

    private boolean applies(Option option) {
        boolean replaced =
                hasPreset() && (sources.governs(option) || option.name().equals(LATENT));
        return !replaced && sources.allows(option) && suitsMethod(option);
    }

    private boolean suitsMethod(Option option) {
        return method.flatMap(chooser -> Hints.neededChoice(option, chooser)
                        .map(editorOf(chooser).text()::equals))
                .orElse(true);
    }

    private Editor editorOf(Option option) {
        return Objects.requireNonNull(rows.get(option)).editor();
    }

    /** The source that was just chosen gets a family, so that there is a preview at once. */
    private void start(Option source) {
        if (editorOf(source) instanceof ExpressionEditor expression) {
            expression.start();
        }
        showWhatApplies();
    }

    private void showWhatApplies() {
        sources.setVisible(!hasPreset());
        rows.forEach((option, row) -> {
            boolean shown = applies(option) && (more.isSelected() || !isFolded(option));
            row.label().setVisible(shown);
            row.editor().component().setVisible(shown);
        });
        changed.run();
    }

    private Row row(Option option) {
        Editor editor = option.name().equals(PRESET)
                ? new PresetEditor(option, this::showWhatApplies, this::edit)
                : Editor.of(option, method.equals(Optional.of(option)) ? this::showWhatApplies : changed);
        JLabel label = new JLabel(option.kind() == Option.Kind.FLAG ? "" : option.label());
        label.setLabelFor(editor.component());
        editor.component().setName(option.name());
        Widgets.explain(label, option.description());
        if (option.catalogues().isEmpty()) {
            Widgets.explain(editor.component(), option.description());
        }
        return new Row(label, editor, errorLabel());
    }

    private static JLabel errorLabel() {
        JLabel label = new JLabel();
        label.setForeground(Widgets.ERROR);
        label.setVisible(false);
        return label;
    }

    private void place(Option option) {
        Row row = Objects.requireNonNull(rows.get(option));
        place(row.label(), row.editor().component());
        place(new JLabel(), row.error());
    }

    private void place(JLabel label, JComponent widgets) {
        GridBagConstraints place = new GridBagConstraints();
        place.gridy = panel.getComponentCount() / 2;
        place.anchor = GridBagConstraints.NORTHEAST;
        place.insets =
                label.getText().isEmpty() ? new Insets(0, 0, 0, 0) : new Insets(Widgets.GAP, 0, 0, 2 * Widgets.GAP);
        panel.add(label, place);
        place.anchor = GridBagConstraints.WEST;
        place.insets = new Insets(2, 0, 2, 0);
        place.weightx = 1;
        panel.add(widgets, place);
    }
}
