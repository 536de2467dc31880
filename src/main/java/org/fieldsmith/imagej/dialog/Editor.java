package org.fieldsmith.imagej.dialog;

import javax.swing.JComponent;
import org.fieldsmith.command.Option;

/** The widgets for one option. Its value is text, as in a macro, and empty when the option is left out. */
interface Editor {
    JComponent component();

    /** Throws {@link BadInputException} for entries that make no value. */
    String text();

    void setText(String text);

    /** Catches up with what it shows of the outside: ImageJ's windows, and the grid. */
    default void refresh(Scene scene) {}

    /** The editor that suits the option. It tells the listener of each change. */
    static Editor of(Option option, Runnable changed) {
        if (!option.catalogues().isEmpty()) {
            return new ExpressionEditor(option, changed);
        }
        return switch (option.kind()) {
            case FLAG -> new FlagEditor(option, changed);
            case CHOICE -> new ChoiceEditor(option, changed);
            case IMAGE -> new ImageEditor(option, changed);
            case FILE, TEXT, NUMBER, WHOLE_NUMBER -> TextEditor.of(option, changed);
        };
    }
}
