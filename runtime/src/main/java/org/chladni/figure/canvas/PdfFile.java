package org.chladni.figure.canvas;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** A figure as a one-page PDF. Text is drawn as outlines, so the file needs no fonts. */
public final class PdfFile {
    private PdfFile() {}

    public static void write(Sheet figure, OutputStream out) throws IOException {
        Dimension size = figure.size();
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, size.width, size.height);
            figure.draw(g);
            g.dispose();
            PDPage page = new PDPage(new PDRectangle(size.width, size.height));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(g.getXFormObject());
            }
            document.save(out);
        }
    }
}
