package org.chladni.repl;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import javax.swing.WindowConstants;
import org.chladni.figure.canvas.MapPlot;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.jfree.chart.ChartMouseEvent;
import org.jfree.chart.ChartMouseListener;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;

/** One window: a figure that can be zoomed, read under the cursor, put on a log scale and saved. It lives on Swing's thread. */
final class PlotWindow {
    private static final int USUAL_WIDTH = 640;
    private static final String HINT = "Drag or scroll to zoom";

    private final JFrame frame = new JFrame();
    private final JPanel body = new JPanel(new BorderLayout());
    private final JLabel readout = label(HINT, 12);
    private final JCheckBox logarithmic = new JCheckBox("Log scale");
    private final List<ChartPanel> charts = new ArrayList<>();
    private final int number;
    private Path folder;
    private Content content;
    private Sheet figure;
    private PageView page;

    /** A figure, how to draw it again on its first scale or the other, and what it shows. */
    record Content(Sheet figure, Function<Boolean, Sheet> redraw, String name) {}

    PlotWindow(int number, Path folder, Runnable closed) {
        this.number = number;
        this.folder = folder.toAbsolutePath();
        JPanel tools = new JPanel(new FlowLayout(FlowLayout.LEFT));
        logarithmic.setMnemonic(KeyEvent.VK_L);
        logarithmic.addActionListener(
                event -> draw(content.redraw.apply(logarithmic.isSelected() != content.figure.logarithmic())));
        tools.add(logarithmic);
        tools.add(button("Reset zoom", KeyEvent.VK_R, this::resetZoom));
        tools.add(button("Save…", KeyEvent.VK_S, this::save));
        tools.add(readout);
        body.setBackground(Color.WHITE);
        body.setBorder(BorderFactory.createEmptyBorder(6, 4, 4, 4));
        frame.add(body);
        frame.add(tools, BorderLayout.SOUTH);
        frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        frame.getRootPane()
                .registerKeyboardAction(
                        event -> frame.dispose(),
                        KeyStroke.getKeyStroke("control W"),
                        JComponent.WHEN_IN_FOCUSED_WINDOW);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                closed.run();
            }
        });
        // The keyboard stays with the prompt.
        frame.setAutoRequestFocus(false);
        frame.setLocationByPlatform(true);
    }

    private static JButton button(String text, int key, Runnable action) {
        JButton button = new JButton(text);
        button.setMnemonic(key);
        button.addActionListener(event -> action.run());
        return button;
    }

    /** Swing would read text that starts with a tag as HTML. */
    private static JLabel label(String text, int size) {
        JLabel label = new JLabel("", SwingConstants.CENTER);
        label.putClientProperty("html.disable", true);
        label.setText(text);
        label.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
        return label;
    }

    void show(Content next) {
        boolean resize = figure == null
                || figure.panels().size() != next.figure.panels().size()
                || !figure.styling().equals(next.figure.styling());
        content = next;
        logarithmic.setSelected(next.figure.logarithmic());
        draw(next.figure);
        frame.setTitle("Chladni " + number + ": " + next.name);
        if (resize) {
            Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
            Dimension size = figure.size();
            // A printed column is magnified to the width of the usual picture.
            double zoom = Math.max(1, (double) USUAL_WIDTH / size.width);
            body.setPreferredSize(new Dimension(
                    Math.min((int) (zoom * size.width) + 40, screen.width - 40),
                    Math.min((int) (zoom * size.height), screen.height - 110)));
            frame.pack();
        }
        if (!frame.isVisible()) {
            frame.setVisible(true);
        }
    }

    void close() {
        frame.dispose();
    }

    private void resetZoom() {
        charts.forEach(ChartPanel::restoreAutoBounds);
        if (page != null) {
            page.resetZoom();
        }
    }

    private void draw(Sheet next) {
        figure = next;
        charts.clear();
        body.removeAll();
        page = figure.page().isEmpty()
                ? null
                : new PageView(figure, text -> readout.setText(text == null ? HINT : text));
        if (page == null) {
            addCells();
        } else {
            body.add(page);
        }
        body.revalidate();
        body.repaint();
    }

    private void addCells() {
        JPanel heading = new JPanel(new GridLayout(0, 1));
        figure.heading().forEach(line -> heading.add(label(line, heading.getComponentCount() == 0 ? 15 : 12)));
        JPanel grid = new JPanel(new GridLayout(0, figure.columns()));
        figure.panels().forEach(panel -> grid.add(chart(panel)));
        heading.setOpaque(false);
        grid.setOpaque(false);
        body.add(heading, BorderLayout.NORTH);
        body.add(grid);
        body.add(label(figure.caption(), 12), BorderLayout.SOUTH);
    }

    private ChartPanel chart(JFreeChart panel) {
        ChartPanel chart = new ChartPanel(panel, false, false, false, true, false);
        // Outside these sizes JFreeChart stretches the drawing, which would spoil equal scales.
        chart.setMinimumDrawWidth(0);
        chart.setMinimumDrawHeight(0);
        chart.setMaximumDrawWidth(Integer.MAX_VALUE);
        chart.setMaximumDrawHeight(Integer.MAX_VALUE);
        chart.setMouseWheelEnabled(true);
        chart.addChartMouseListener(new ChartMouseListener() {
            @Override
            public void chartMouseClicked(ChartMouseEvent event) {
                chartMouseMoved(event);
            }

            @Override
            public void chartMouseMoved(ChartMouseEvent event) {
                Rectangle2D area = chart.getScreenDataArea();
                XYPlot plot = panel.getXYPlot();
                Point2D at = event.getTrigger().getPoint();
                readout.setText(
                        !area.contains(at)
                                ? HINT
                                : MapPlot.describe(
                                        panel,
                                        plot.getDomainAxis().java2DToValue(at.getX(), area, plot.getDomainAxisEdge()),
                                        plot.getRangeAxis().java2DToValue(at.getY(), area, plot.getRangeAxisEdge())));
            }
        });
        charts.add(chart);
        return chart;
    }

    /** Saves the figure as it is zoomed. */
    private void save() {
        JFileChooser chooser = new JFileChooser(folder.toFile());
        chooser.setDialogTitle("Save as .png, .svg or .pdf");
        chooser.setSelectedFile(folder.resolve(content.name + ".png").toFile());
        if (chooser.showSaveDialog(frame) != JFileChooser.APPROVE_OPTION) {
            return;
        }
        Path chosen = chooser.getSelectedFile().toPath();
        Path file = AtomicFile.ending(chosen).isEmpty() ? chosen.resolveSibling(chosen.getFileName() + ".png") : chosen;
        folder = file.toAbsolutePath().getParent();
        if (Files.exists(file)
                && JOptionPane.showConfirmDialog(
                                frame, "Replace " + file.getFileName() + "?", "Save", JOptionPane.YES_NO_OPTION)
                        != JOptionPane.YES_OPTION) {
            return;
        }
        try {
            SheetFiles.save(figure, file);
            readout.setText("Saved " + file.getFileName());
        } catch (ChladniException e) {
            JOptionPane.showMessageDialog(frame, e.getMessage(), "Not saved", JOptionPane.ERROR_MESSAGE);
        }
    }
}
