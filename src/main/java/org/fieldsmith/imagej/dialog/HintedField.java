package org.fieldsmith.imagej.dialog;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import javax.swing.JTextField;

/** A text field that shows a hint in grey while it is empty. */
final class HintedField extends JTextField {
    private static final long serialVersionUID = 1L;

    private String hint = "";

    HintedField(int columns) {
        super(columns);
    }

    void setHint(String text) {
        hint = text;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (getText().isEmpty()) {
            Graphics2D grey = (Graphics2D) graphics.create();
            grey.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            grey.setColor(Color.GRAY);
            grey.setFont(getFont().deriveFont(Font.ITALIC));
            grey.drawString(hint, getInsets().left + 1, getBaseline(getWidth(), getHeight()));
            grey.dispose();
        }
    }
}
