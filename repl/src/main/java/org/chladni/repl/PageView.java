package org.chladni.repl;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JComponent;
import org.chladni.figure.canvas.MapPlot;
import org.chladni.figure.canvas.Page;
import org.chladni.figure.canvas.Sheet;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/** A page in a window, as it will be printed but magnified to fit. All its panels zoom by dragging or scrolling. */
final class PageView extends JComponent {
    private static final long serialVersionUID = 1L;
    /** The factor on a range for each notch of the wheel. */
    private static final double NOTCH = 1.1;
    /** A shorter drag, in pixels, is a click. */
    private static final int LEAST_DRAG = 8;

    private final transient Sheet sheet;
    private final transient Consumer<String> readout;
    private final transient IdentityHashMap<ValueAxis, Range> homes = new IdentityHashMap<>();
    private transient Page page;
    private java.awt.Point pressed;
    private Rectangle dragged;

    /** The readout is given what lies under the cursor, or null. */
    PageView(Sheet sheet, Consumer<String> readout) {
        this.sheet = sheet;
        this.readout = readout;
        page = sheet.page().orElseThrow();
        for (JFreeChart chart : sheet.panels()) {
            for (ValueAxis axis :
                    List.of(chart.getXYPlot().getDomainAxis(), chart.getXYPlot().getRangeAxis())) {
                homes.put(axis, axis.getRange());
            }
        }
        Mouse mouse = new Mouse();
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        addMouseWheelListener(mouse);
    }

    void resetZoom() {
        homes.forEach(ValueAxis::setRange);
        changed();
    }

    private void changed() {
        page = sheet.page().orElseThrow();
        repaint();
    }

    /** From the page's points to the component's pixels. */
    private AffineTransform placement() {
        double scale = Math.min(getWidth() / page.width(), getHeight() / page.height());
        return new AffineTransform(
                scale, 0, 0, scale, (getWidth() - scale * page.width()) / 2, (getHeight() - scale * page.height()) / 2);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.transform(placement());
        page.draw(g);
        g.dispose();
        if (dragged != null) {
            graphics.setColor(new Color(0x400072b2, true));
            graphics.fillRect(dragged.x, dragged.y, dragged.width, dragged.height);
        }
    }

    /** Acts on the chart under a pixel, with its frame in pixels. */
    private void at(Point2D pixel, BiConsumer<JFreeChart, Rectangle2D> action) {
        for (int i = 0; i < sheet.panels().size(); i++) {
            Rectangle2D frame =
                    placement().createTransformedShape(page.frames().get(i)).getBounds2D();
            if (frame.contains(pixel)) {
                action.accept(sheet.panels().get(i), frame);
                return;
            }
        }
    }

    /** Shows a box of pixels in the whole frame. Panels that share an axis go on sharing it. */
    private void zoom(XYPlot plot, Rectangle2D frame, Rectangle2D box) {
        zoom(XYPlot::getDomainAxis, plot, frame, RectangleEdge.BOTTOM, box.getMinX(), box.getMaxX());
        zoom(XYPlot::getRangeAxis, plot, frame, RectangleEdge.LEFT, box.getMinY(), box.getMaxY());
        changed();
    }

    private void zoom(
            Function<XYPlot, ValueAxis> which,
            XYPlot plot,
            Rectangle2D frame,
            RectangleEdge edge,
            double from,
            double to) {
        ValueAxis axis = which.apply(plot);
        double a = axis.java2DToValue(from, frame, edge);
        double b = axis.java2DToValue(to, frame, edge);
        if (!Double.isFinite(a - b) || Math.abs(a - b) <= 1e-12 * Math.abs(a)) {
            return;
        }
        sheet.panels().stream()
                .map(chart -> which.apply(chart.getXYPlot()))
                .filter(other -> homes.get(other).equals(homes.get(axis)))
                .forEach(other -> other.setRange(Math.min(a, b), Math.max(a, b)));
    }

    private final class Mouse extends MouseAdapter {
        @Override
        public void mouseMoved(MouseEvent event) {
            readout.accept(null);
            at(
                    event.getPoint(),
                    (chart, frame) -> readout.accept(MapPlot.describe(
                            chart,
                            chart.getXYPlot().getDomainAxis().java2DToValue(event.getX(), frame, RectangleEdge.BOTTOM),
                            chart.getXYPlot().getRangeAxis().java2DToValue(event.getY(), frame, RectangleEdge.LEFT))));
        }

        @Override
        public void mousePressed(MouseEvent event) {
            pressed = event.getPoint();
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            dragged = new Rectangle(pressed);
            dragged.add(event.getPoint());
            repaint();
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            Rectangle box = dragged;
            dragged = null;
            if (box != null && Math.min(box.width, box.height) >= LEAST_DRAG) {
                at(pressed, (chart, frame) -> zoom(chart.getXYPlot(), frame, frame.createIntersection(box)));
            }
            repaint();
        }

        @Override
        public void mouseWheelMoved(MouseWheelEvent event) {
            double factor = Math.pow(NOTCH, event.getPreciseWheelRotation());
            at(
                    event.getPoint(),
                    (chart, frame) -> zoom(
                            chart.getXYPlot(),
                            frame,
                            new Rectangle2D.Double(
                                    event.getX() + factor * (frame.getX() - event.getX()),
                                    event.getY() + factor * (frame.getY() - event.getY()),
                                    factor * frame.getWidth(),
                                    factor * frame.getHeight())));
        }
    }
}
