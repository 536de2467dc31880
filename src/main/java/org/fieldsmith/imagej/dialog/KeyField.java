package org.fieldsmith.imagej.dialog;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.fieldsmith.expression.Key;
import org.fieldsmith.expression.Value;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/** The named field for one key of a family. */
final class KeyField implements KeyEditor {
    /** In a correlation or a spectrum, these keys are in the grid's unit. */
    private static final Set<String> LENGTHS = Set.of("length", "period", "rolloff", "cutoff", "min", "max");

    private static final Pattern BETWEEN_NUMBERS = Pattern.compile("\\s*[xX;]\\s*|,?\\s+");

    private final Key key;
    private final boolean isLength;
    private final JTextField field;
    private final JLabel unit = new JLabel();
    private final JPanel panel;

    KeyField(Key key, boolean spatial, Runnable changed) {
        this.key = key;
        // A length with a default is a factor on the family's own lengths.
        isLength = spatial && LENGTHS.contains(key.name()) && key.need() != Key.Need.DEFAULTED;
        field = Widgets.field(isShort() ? 6 : key.kind() == Key.Kind.FILE ? 18 : 24, changed);
        setText(key.example());

        unit.setText(spatial && key.name().startsWith("angle") ? "\u00b0" : "");
        unit.putClientProperty("html.disable", true);
        panel = Widgets.row(
                Widgets.keyLabel(key.name(), field),
                field,
                key.kind() == Key.Kind.FILE ? Widgets.browse(false, this::setText) : unit);
        Widgets.explain(panel, key.help() + (key.need() == Key.Need.REQUIRED ? "." : ". May be left empty."));
    }

    @Override
    public String name() {
        return key.name();
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public boolean isShort() {
        return key.kind() == Key.Kind.NUMBER
                || (key.kind() == Key.Kind.NUMBERS && key.example().length() < 8);
    }

    @Override
    public void refresh(Scene scene) {
        if (isLength) {
            unit.setText(scene.unit());
        }
        if (key.name().equals("angles")) {
            panel.setVisible(!scene.flat() || !field.getText().isEmpty() || field.hasFocus());
        }
    }

    void setText(String text) {
        field.setText(text);
        field.setCaretPosition(0);
    }

    @Override
    public boolean show(@Nullable Value value) {
        setText(value instanceof Value.Text text ? text.value() : value == null ? "" : value.toString());
        return true;
    }

    /** Keeps a length or an angle when the family changes. Other keys of one name may mean different things. */
    @Override
    public void inherit(KeyEditor earlier) {
        if (earlier instanceof KeyField other && other.key.equals(key)) {
            setText(other.field.getText());
        }
    }

    @Override
    public Optional<String> argument() {
        String text = field.getText().strip();
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(key.name() + "="
                        + switch (key.kind()) {
                            case TEXT, FILE -> new Value.Text(text).toString();
                            case NUMBER -> number(key.name(), text);
                            case NUMBERS -> numbers(text);
                            case TERMS -> text.startsWith("(") ? text : "(" + text + ")";
                        });
    }

    /** In an expression, what follows a decimal comma would quietly become the next argument. */
    static String number(String name, String text) {
        if (text.contains(",") && !text.contains("(")) {
            throw new BadInputException("The " + name + " " + Words.quote(text)
                    + " has a comma. Write a point for decimals, and spaces between several numbers.");
        }
        return text;
    }

    /** "20 5" and "20x5" will do for (20,5). */
    private String numbers(String text) {
        List<String> parts = List.of(BETWEEN_NUMBERS.split(text, -1));
        return parts.size() > 1
                        && parts.stream().allMatch(part -> Decimals.parse(part).isPresent())
                ? "(" + String.join(",", parts) + ")"
                : number(key.name(), text);
    }
}
