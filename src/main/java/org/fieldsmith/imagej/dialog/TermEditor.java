package org.fieldsmith.imagej.dialog;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.fieldsmith.command.Option;
import org.fieldsmith.expression.Catalogue;
import org.fieldsmith.expression.Family;
import org.fieldsmith.expression.Key;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.Value;

/** A drop-down of families, and under it the fields of the one that is chosen. */
final class TermEditor {
    /** An entry of the drop-down. Swing finds it by its text when a name is typed. */
    record Choice(Optional<Family<?>> family, String label) {
        @Override
        public String toString() {
            return label;
        }
    }

    private final List<Catalogue<?>> catalogues;
    private final boolean spatial;
    private final Runnable changed;
    private final JComboBox<Choice> families = new JComboBox<>();
    private final JPanel keys = new JPanel(new GridBagLayout());
    private List<KeyEditor> fields = List.of();
    private Scene scene = Scene.UNKNOWN;

    TermEditor(Option option, Runnable changed) {
        this(
                option.catalogues(),
                !option.is(Option.MARGINAL),
                Hints.defaultOf(option).orElse("none"),
                changed);
    }

    /** The first entry, which leaves the term out, says what holds then. */
    TermEditor(List<Catalogue<?>> catalogues, boolean spatial, String otherwise, Runnable changed) {
        this.changed = changed;
        this.catalogues = catalogues;
        this.spatial = spatial;
        families.addItem(new Choice(Optional.empty(), "(" + otherwise + ")"));
        listed().forEach(family -> families.addItem(choice(family)));
        families.setMaximumRowCount(families.getItemCount());
        families.setRenderer(Widgets.renderer(
                Choice::label, entry -> entry.family().map(Family::summary).orElse("Leave it out.")));
        families.addActionListener(event -> showFields());
    }

    JComponent dropDown() {
        return families;
    }

    JComponent keys() {
        return keys;
    }

    /** The term; empty if no family is chosen. */
    String text() {
        return family().map(family -> fields.stream()
                        .flatMap(field -> field.argument().stream())
                        .collect(Collectors.joining(",", family.name() + "(", ")")))
                .orElse("");
    }

    /** Chooses the first family, if none is chosen. */
    void start() {
        if (family().isEmpty()) {
            families.setSelectedIndex(1);
        }
    }

    /** Shows the term, if it is of a listed family. */
    boolean show(Term term) {
        for (Catalogue<?> catalogue : catalogues) {
            if (catalogue.families().stream()
                    .anyMatch(family -> family.listed() && family.name().equals(term.name()))) {
                Family<?> family = catalogue.familyOf(term);
                Map<String, Value> given = catalogue.keyed(term);
                families.setSelectedItem(choice(family));
                return family.listed() && fields.stream().allMatch(field -> field.show(given.get(field.name())));
            }
        }
        return false;
    }

    void refresh(Scene now) {
        scene = now;
        fields.forEach(field -> field.refresh(now));
        List<Key> declared = family().map(Family::keys).orElse(List.of());
        for (int i = 0; i < declared.size(); i++) {
            KeyEditor field = fields.get(i);
            Hints.neededChoice(declared.get(i))
                    .ifPresent(word ->
                            field.component().setVisible(field.argument().isPresent() || isChosen(word)));
        }
    }

    private boolean isChosen(String word) {
        return fields.stream().anyMatch(field -> field.argument().equals(Optional.of(field.name() + "=" + word)));
    }

    private Optional<Family<?>> family() {
        return families.getItemAt(families.getSelectedIndex()).family();
    }

    private Stream<Family<?>> listed() {
        return catalogues.stream()
                .<Family<?>>flatMap(catalogue -> catalogue.families().stream())
                .filter(Family::listed);
    }

    /** Families that share a name differ in their first keys. */
    private Choice choice(Family<?> family) {
        boolean shared =
                listed().filter(other -> other.name().equals(family.name())).count() > 1;
        String keyNames = family.keys().stream()
                .filter(key ->
                        key.choices().isEmpty() && key.kind() != Key.Kind.TERMS && key.need() != Key.Need.OPTIONAL)
                .map(Key::name)
                .collect(Collectors.joining(", ", " (", ")"))
                .replaceFirst("^([^,]+,[^,]+),.*", "$1...)");
        return new Choice(Optional.of(family), family.name() + (shared ? keyNames : ""));
    }

    private void showFields() {
        List<KeyEditor> earlier = fields;
        fields = family().map(Family::keys).orElse(List.of()).stream()
                .<KeyEditor>map(key -> key.name().equals("marginals")
                        ? new MarginalsEditor(key, changed)
                        : key.choices().isEmpty() ? new KeyField(key, spatial, changed) : new KeyChoice(key, changed))
                .toList();
        keys.removeAll();
        GridBagConstraints place = new GridBagConstraints();
        place.fill = GridBagConstraints.HORIZONTAL;
        place.weightx = 1;
        int cell = 0;
        for (KeyEditor field : fields) {
            earlier.forEach(field::inherit);
            field.refresh(scene);
            place.gridwidth = field.isShort() ? 1 : 2;
            cell += field.isShort() ? 0 : cell % 2;
            place.gridx = cell % 2;
            place.gridy = cell / 2;
            keys.add(field.component(), place);
            cell += place.gridwidth;
        }
        families.setToolTipText(
                family().map(Family::summary).map(Widgets::tooltip).orElse(null));
        keys.revalidate();
        keys.repaint();
        changed.run();
    }
}
