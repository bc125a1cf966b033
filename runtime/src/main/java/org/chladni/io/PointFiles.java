package org.chladni.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.io.formats.Malformed;
import org.chladni.io.tables.Columns;
import org.chladni.io.tables.Table;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;
import org.chladni.support.TextFile;

/** Reads stations and outlines from tables of points. */
public final class PointFiles {
    private PointFiles() {}

    /** Columns x and y, and perhaps the normals nx and ny. */
    public static Stations stations(Path file) {
        return Malformed.guarding(file, () -> {
            Table table = new Table(TextFile.read(file));
            Stations.checkCount(table.size());
            Columns columns = columns(table, List.of("x", "y", "nx", "ny"));
            List<Point> positions = points(table, columns, "x", "y");
            String description = String.valueOf(file.getFileName());
            Map<Point, Integer> seen = new HashMap<>();
            for (int row = 0; row < positions.size(); row++) {
                Integer earlier = seen.put(positions.get(row), row);
                if (earlier != null) {
                    throw new Malformed("lines " + table.line(earlier) + " and " + table.line(row)
                            + " give the same station. Remove one.");
                }
            }
            if (!columns.has("nx|normalx") || !columns.has("ny|normaly")) {
                return Stations.listed(positions, description);
            }
            List<Point> normals = points(table, columns, "nx|normalx", "ny|normaly");
            for (int row = 0; row < normals.size(); row++) {
                if (Math.abs(normals.get(row).length() - 1) > 0.02) {
                    throw new Malformed(
                            "the normal in line " + table.line(row)
                                    + " does not have length 1. The columns are x, y and perhaps nx, ny; decimal commas need semicolons between the cells.");
                }
            }
            return new Stations(positions, normals.stream().map(Point::unit).toList(), false, List.of(), description);
        });
    }

    /** Columns x and y; a column named component separates several curves. */
    public static List<Shape> outlines(Path file) {
        return Malformed.guarding(file, () -> {
            Table table = new Table(TextFile.read(file));
            Columns columns = columns(table, List.of("x", "y"));
            List<Point> points = points(table, columns, "x", "y");
            int component = columns.find("component");
            Map<String, List<Point>> curves = new LinkedHashMap<>();
            for (int row = 0; row < points.size(); row++) {
                curves.computeIfAbsent(component < 0 ? "" : table.text(row, component), key -> new ArrayList<>())
                        .add(points.get(row));
            }
            Require.between("The number of curves in " + file.getFileName(), curves.size(), 1, Limits.OBSTACLES);
            List<Shape> shapes = new ArrayList<>();
            for (List<Point> curve : curves.values()) {
                shapes.add(Shapes.outline(
                        curve,
                        "outline(\"" + file.getFileName() + "\")"
                                + (curves.size() > 1 ? "[" + shapes.size() + "]" : "")));
            }
            return shapes;
        });
    }

    private static Columns columns(Table table, List<String> unnamed) {
        Optional<List<String>> header =
                table.header(names -> new Columns(names).has("x") && new Columns(names).has("y"));
        if (header.isEmpty() && table.width() != 2 && table.width() != unnamed.size()) {
            throw new Malformed("it has " + Text.count(table.width(), "column")
                    + " and no header that names x and y. Give one point a row, and name the columns;"
                    + " decimal commas need semicolons between the cells.");
        }
        if (header.isEmpty()
                && table.header(names ->
                                new Columns(names).has("r|radius") && new Columns(names).has("theta|phi|angle"))
                        .isPresent()) {
            throw new Malformed("its columns are a radius and an angle. Convert them to x and y.");
        }
        return new Columns(header.orElse(unnamed.subList(0, Math.min(unnamed.size(), table.width()))));
    }

    private static List<Point> points(Table table, Columns columns, String xName, String yName) {
        int x = columns.find(xName);
        int y = columns.find(yName);
        return IntStream.range(0, table.size())
                .mapToObj(row -> columns.point(table, row, x, y))
                .toList();
    }
}
