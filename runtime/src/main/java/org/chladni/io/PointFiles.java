package org.chladni.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.io.formats.Malformed;
import org.chladni.io.tables.PointTable;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** Reads stations and outlines from text tables, workbooks and files of arrays. */
public final class PointFiles {
    /** What a file holds, what was assumed or left unused in reading it, and what may be wrong. */
    public record Read<T>(T value, List<String> notes, List<String> warnings) {}

    private PointFiles() {}

    /** Columns x and y, and perhaps the normals nx and ny. */
    public static Stations stations(Path file) {
        return readStations(file, null).value();
    }

    /** The variable or sheet is null if the obvious one is to be taken. */
    public static Read<Stations> readStations(Path file, String variable) {
        return Malformed.guarding(file, () -> {
            PointTable table = PointTable.read(file, variable, true);
            return new Read<>(table.stations(), table.notes(), table.warnings());
        });
    }

    /** Columns x and y; a column named component separates several curves. */
    public static List<Shape> outlines(Path file) {
        return readOutlines(file, null).value();
    }

    /** The variable or sheet is null if the obvious one is to be taken. */
    public static Read<List<Shape>> readOutlines(Path file, String variable) {
        return Malformed.guarding(file, () -> {
            PointTable table = PointTable.read(file, variable, false);
            List<List<Point>> curves = table.curves();
            Require.between("The number of curves in " + file.getFileName(), curves.size(), 1, Limits.OBSTACLES);
            List<Shape> shapes = new ArrayList<>();
            for (List<Point> curve : curves) {
                shapes.add(Shapes.outline(
                        curve,
                        "outline(\"" + file.getFileName() + "\")"
                                + (curves.size() > 1 ? "[" + shapes.size() + "]" : "")));
            }
            return new Read<>(shapes, table.notes(), table.warnings());
        });
    }
}
