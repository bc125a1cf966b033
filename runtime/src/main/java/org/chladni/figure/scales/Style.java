package org.chladni.figure.scales;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.ArrayList;
import java.util.List;
import org.chladni.laminates.GuidedWave;
import org.chladni.support.Text;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** The fonts, colours and axes that all figures share. */
public final class Style {
    public static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
    public static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    public static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    public static final Color INK = new Color(0x222222);
    public static final Stroke SOLID = new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    public static final Color FIT = new Color(0xe8202a);

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] SERIES = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private Style() {}

    public static Color series(int index) {
        return new Color(SERIES[index % SERIES.length]);
    }

    public static Color mode(GuidedWave wave) {
        return series(List.of(GuidedWave.S0, GuidedWave.A0, GuidedWave.SH0).indexOf(wave));
    }

    public static NumberAxis linearAxis(String label) {
        NumberAxis axis = new LinearAxis(label);
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(1e-300);
        axis.setStandardTickUnits(new NumberTickUnitSource());
        axis.setNumberFormatOverride(new Ticks(axis));
        return dressed(axis);
    }

    /** An axis whose values are in a unit with a prefix. */
    public static NumberAxis axisIn(Unit unit, String quantity) {
        LinearAxis axis = (LinearAxis) linearAxis(unit.after(quantity));
        axis.labelIn(unit, true);
        return axis;
    }

    /** Gives an axis the user's name. A map is in millimetres only for as long as that name says so. */
    public static void rename(ValueAxis axis, String name) {
        axis.setLabel(printable(name));
        if (LinearAxis.magnification(axis) != 1 && !name.matches("(?is).*(\\bmm\\b|millimet).*")) {
            ((LinearAxis) axis).labelIn(null, false);
        }
    }

    public static ValueAxis axis(String label, boolean logarithmic) {
        if (!logarithmic) {
            return linearAxis(label);
        }
        LogAxis axis = new Logarithmic(label);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        axis.setNumberFormatOverride(new Ticks(null));
        axis.setSmallestValue(1e-300);
        return dressed(axis);
    }

    public static <A extends ValueAxis> A dressed(A axis) {
        axis.setLabelFont(LABEL);
        axis.setTickLabelFont(SMALL);
        axis.setLabelPaint(INK);
        axis.setTickLabelPaint(INK);
        axis.setTickMarkPaint(INK);
        axis.setAxisLineVisible(false);
        axis.setTickLabelInsets(new RectangleInsets(4, 6, 4, 6));
        return axis;
    }

    public static JFreeChart chart(String title, XYPlot plot, boolean legend) {
        plot.setOutlinePaint(INK);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        plot.setInsets(new RectangleInsets(8, 6, 4, 14));
        JFreeChart chart = new JFreeChart(null, null, plot, legend);
        chart.setBackgroundPaint(Color.WHITE);
        if (!title.isEmpty()) {
            chart.setTitle(new TextTitle(printable(title), LABEL));
        }
        if (legend) {
            chart.getLegend().setItemFont(SMALL);
            chart.getLegend().setFrame(BlockBorder.NONE);
        }
        return chart;
    }

    /** Gives a panel a few words on what it shows, which follow whatever label it gets. Empty text removes them. */
    public static void setFinding(JFreeChart chart, String finding) {
        findings(chart).forEach(chart::removeSubtitle);
        if (!finding.isEmpty()) {
            chart.addSubtitle(new TextTitle(finding, LABEL));
        }
    }

    private static List<TextTitle> findings(JFreeChart chart) {
        List<TextTitle> texts = new ArrayList<>();
        for (int i = 0; i < chart.getSubtitleCount(); i++) {
            if (chart.getSubtitle(i) instanceof TextTitle text) {
                texts.add(text);
            }
        }
        return texts;
    }

    public static String titleOf(JFreeChart chart) {
        return chart.getTitle() == null ? "" : chart.getTitle().getText();
    }

    /** Empty if a panel has none. */
    public static String findingOf(JFreeChart chart) {
        return findings(chart).isEmpty() ? "" : findings(chart).get(0).getText();
    }

    /** Control characters have no glyph and would make an SVG file invalid. */
    public static String printable(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints()
                .forEach(c -> clean.appendCodePoint(Character.isISOControl(c) || (c & 0xfffe) == 0xfffe ? ' ' : c));
        return clean.toString();
    }

    /** Its least range is a share of the values. A fixed one would reach below zero around values that are smaller. */
    private static final class Logarithmic extends LogAxis {
        private static final long serialVersionUID = 1L;

        Logarithmic(String label) {
            super(label);
        }

        @Override
        protected void autoAdjustRange() {
            Range values = getPlot() instanceof XYPlot plot ? plot.getDataRange(this) : null;
            if (values != null && values.getUpperBound() > getSmallestValue()) {
                setAutoRangeMinimumSize(DEFAULT_AUTO_RANGE_MINIMUM_SIZE * values.getUpperBound(), false);
            }
            super.autoAdjustRange();
        }
    }

    /** Tick labels that are the same in every locale, with rounding error near zero shown as 0. */
    private static final class Ticks extends NumberFormat {
        private static final long serialVersionUID = 1L;
        private final NumberAxis axis;

        Ticks(NumberAxis axis) {
            this.axis = axis;
        }

        @Override
        @SuppressWarnings("JdkObsolete") // NumberFormat's own signature
        public StringBuffer format(double number, StringBuffer to, FieldPosition position) {
            boolean zero =
                    axis != null && Math.abs(number) < 1e-9 * axis.getTickUnit().getSize();
            return to.append(Text.number(zero ? 0 : LinearAxis.magnification(axis) * number, axis == null ? 2 : 10)
                    .replace('-', '−'));
        }

        @Override
        public StringBuffer format(long number, StringBuffer to, FieldPosition position) {
            return format((double) number, to, position);
        }

        @Override
        public Number parse(String source, ParsePosition position) {
            return null;
        }
    }
}
