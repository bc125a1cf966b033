package org.chladni.figure;

import java.awt.Dimension;
import java.util.List;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.Sheet;
import org.chladni.results.ResultKinds;

/**
 * A picture of a result: a heading, panels in rows, and a caption that explains the marks.
 *
 * @param heading its lines, the first in larger type
 */
public record Figure(List<String> heading, List<Panel> panels, int columns, String caption, boolean logarithmic) {
    /** The picture of a result, with logarithmic colours or values if asked. */
    public static Figure of(Result result, boolean logarithmic) {
        return of(ResultKinds.picture(result, logarithmic));
    }

    private static Figure of(Sheet sheet) {
        return new Figure(
                sheet.heading(),
                sheet.panels().stream().map(Panel::new).toList(),
                sheet.columns(),
                sheet.caption(),
                sheet.logarithmic());
    }

    Sheet sheet() {
        return new Sheet(heading, panels.stream().map(Panel::chart).toList(), columns, caption, logarithmic);
    }

    /** This figure under another first line. */
    public Figure titled(String title) {
        return of(sheet().titled(title));
    }

    public int rows() {
        return sheet().rows();
    }

    /** The natural size, in points. */
    public Dimension size() {
        return sheet().size();
    }
}
