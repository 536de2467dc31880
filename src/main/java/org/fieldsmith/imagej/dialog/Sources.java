package org.fieldsmith.imagej.dialog;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JRadioButton;
import org.fieldsmith.command.Option;

/** The choice among a correlation, a spectrum and a model file. It is empty for a command that has no such choice. */
final class Sources {
    private final Map<Option, JRadioButton> buttons = new LinkedHashMap<>();
    private final JLabel label = new JLabel("Given by");

    Sources(List<Option> options, Consumer<Option> chosen) {
        List<Option> alternatives = options.stream().filter(Sources::isSource).toList();
        if (alternatives.size() < 2
                || alternatives.stream().allMatch(option -> option.catalogues().isEmpty())) {
            return;
        }
        ButtonGroup group = new ButtonGroup();
        for (Option option : alternatives) {
            JRadioButton button = new JRadioButton(option.label(), buttons.isEmpty());
            button.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, Widgets.GAP));
            Widgets.explain(button, option.description());
            button.addActionListener(event -> chosen.accept(option));
            group.add(button);
            buttons.put(option, button);
        }
    }

    JLabel label() {
        return label;
    }

    JComponent buttons() {
        return Widgets.row(buttons.values().toArray(JComponent[]::new));
    }

    void setVisible(boolean visible) {
        label.setVisible(visible);
        buttons.values().forEach(button -> button.setVisible(visible));
    }

    boolean offers(Option option) {
        return buttons.containsKey(option);
    }

    /** Whether the choice decides if the option is given. A model file holds a marginal too. */
    boolean governs(Option option) {
        return offers(option) || (!buttons.isEmpty() && option.is(Option.MARGINAL));
    }

    boolean allows(Option option) {
        return !governs(option)
                || buttons.entrySet().stream()
                        .filter(entry -> entry.getValue().isSelected())
                        .map(Map.Entry::getKey)
                        .anyMatch(source -> offers(option) ? source.equals(option) : !source.is(Option.MODEL));
    }

    /** Chooses the first that passes the test, or else the first of all. */
    void selectFirst(Predicate<Option> test) {
        buttons.entrySet().stream()
                .min(Comparator.comparing(entry -> !test.test(entry.getKey())))
                .ifPresent(entry -> entry.getValue().setSelected(true));
    }

    private static boolean isSource(Option option) {
        return option.is(Option.CORRELATION)
                || option.is(Option.SPECTRUM)
                || (option.is(Option.MODEL) && option.kind() == Option.Kind.FILE && !option.is(Option.SAVE));
    }
}
