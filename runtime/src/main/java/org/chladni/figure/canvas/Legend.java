package org.chladni.figure.canvas;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;

/** The names of some curves beside samples of their lines, in centred rows. */
final class Legend {
    /** In font sizes: a sample's length, the room that it takes, and the gap between entries. */
    private static final double SAMPLE = 2;

    private static final double INDENT = 2.4;
    private static final double GAP = 1.2;

    private final Lettering type;
    private final List<List<Entry>> rows = new ArrayList<>();

    private record Entry(LegendItem item, List<String> lines) {}

    Legend(List<LegendItem> items, double room, Lettering type) {
        this.type = type;
        for (LegendItem item : items) {
            Entry entry = new Entry(item, type.wrap(item.getLabel(), room - INDENT * type.em()));
            if (rows.isEmpty() || width(rows.get(rows.size() - 1)) + GAP * type.em() + width(List.of(entry)) > room) {
                rows.add(new ArrayList<>());
            }
            rows.get(rows.size() - 1).add(entry);
        }
    }

    static List<LegendItem> itemsOf(JFreeChart chart) {
        LegendItemCollection items = chart.getPlot().getLegendItems();
        return IntStream.range(0, chart.getLegend() == null ? 0 : items.getItemCount())
                .mapToObj(items::get)
                .toList();
    }

    private double width(List<Entry> row) {
        return row.stream()
                        .mapToDouble(entry -> (INDENT + GAP) * type.em() + type.width(entry.lines))
                        .sum()
                - GAP * type.em();
    }

    private double height(List<Entry> row) {
        return row.stream().mapToDouble(entry -> type.height(entry.lines)).max().orElse(0);
    }

    /** With a gap above it. */
    double height() {
        return rows.isEmpty()
                ? 0
                : type.em() / 3 + rows.stream().mapToDouble(this::height).sum();
    }

    /** The samples are scaled as the curves were. Rows of one entry line up at the left. */
    void draw(Graphics2D g, double centre, double top, double scale) {
        double y = top + type.em() / 3;
        double widest = rows.stream().mapToDouble(this::width).max().orElse(0);
        for (List<Entry> row : rows) {
            double x = centre - widest / 2;
            for (Entry entry : row) {
                Graphics2D sample = (Graphics2D) g.create();
                sample.translate(x + SAMPLE * type.em() / 2, y + type.leading() / 2);
                sample.scale(scale, scale);
                drawSample(sample, entry.item, SAMPLE * type.em() / 2 / scale);
                sample.dispose();
                type.write(g, entry.lines, x + INDENT * type.em(), y, Lettering.LEFT);
                x += width(List.of(entry)) + GAP * type.em();
            }
            y += height(row);
        }
    }

    private static void drawSample(Graphics2D g, LegendItem item, double half) {
        if (item.isLineVisible()) {
            g.setPaint(item.getLinePaint());
            g.setStroke(item.getLineStroke());
            g.draw(new Line2D.Double(-half, 0, half, 0));
        }
        if (item.isShapeVisible()) {
            g.setPaint(item.getFillPaint());
            g.fill(item.getShape());
        }
    }
}
