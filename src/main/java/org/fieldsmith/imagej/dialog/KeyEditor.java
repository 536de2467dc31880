package org.fieldsmith.imagej.dialog;

import java.util.Optional;
import javax.swing.JComponent;
import org.fieldsmith.expression.Value;
import org.jspecify.annotations.Nullable;

/** The widgets for one key of a family. */
interface KeyEditor {
    String name();

    JComponent component();

    /** Shows the value, and says whether the widgets can hold it. */
    boolean show(@Nullable Value value);

    /** "key=value"; nothing if it is left empty. */
    Optional<String> argument();

    /** Whether two such editors fit on a line. */
    default boolean isShort() {
        return false;
    }

    default void refresh(Scene scene) {}

    /** Takes over the entry of an editor for the same key, when the family changes. */
    void inherit(KeyEditor earlier);
}
