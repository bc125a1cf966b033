package org.chladni.figure.canvas;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.io.IOException;
import java.io.InputStream;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Writes text into a PDF as text, in the embedded font for print. Text that was laid out in the screen's font is
 * stretched to the same width. Signs that the font lacks are left to be drawn as outlines.
 */
final class PdfText implements IPdfBoxGraphics2DFontTextDrawer {
    /** PDF gives the widths of glyphs in thousandths of the font's size. */
    private static final double GLYPH_UNIT = 1e-3;

    private final PDType0Font font;

    PdfText(PDDocument document) throws IOException {
        try (InputStream in = PdfText.class.getResourceAsStream(Lettering.PRINT_FONT)) {
            font = PDType0Font.load(document, in, true);
        }
    }

    private static String text(AttributedCharacterIterator letters) {
        StringBuilder text = new StringBuilder();
        for (char c = letters.first(); c != CharacterIterator.DONE; c = letters.next()) {
            text.append(c);
        }
        letters.first();
        return text.toString();
    }

    @Override
    public boolean canDrawText(AttributedCharacterIterator letters, IFontTextDrawerEnv page) throws IOException {
        try {
            return font.getStringWidth(text(letters)) > 0;
        } catch (IllegalArgumentException noGlyph) {
            return false;
        }
    }

    @Override
    public void drawText(AttributedCharacterIterator letters, IFontTextDrawerEnv page) throws IOException {
        String text = text(letters);
        float size = page.getFont().getSize2D();
        double stretch =
                page.getFont().getStringBounds(text, Lettering.UNHINTED).getWidth()
                        / (font.getStringWidth(text) * GLYPH_UNIT * size);
        PDPageContentStream content = page.getContentStream();
        page.applyPaint(page.getPaint(), null);
        content.beginText();
        content.setFont(font, size);
        content.setHorizontalScaling((float) Math.rint(100 * stretch));
        content.setTextMatrix(org.apache.pdfbox.util.Matrix.getScaleInstance(1, -1));
        content.showText(text);
        content.endText();
    }

    @Override
    public java.awt.FontMetrics getFontMetrics(Font asked, IFontTextDrawerEnv page) {
        return page.getCalculationGraphics().getFontMetrics(asked);
    }
}
