package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointFilesTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final Path TABLES = Path.of("src/test/resources/tables");
    private static final List<Point> FIVE =
            List.of(new Point(2, 0), new Point(0, 1.5), new Point(-2, 0.25), new Point(0.5, -1), new Point(1, 1));

    @TempDir
    Path folder;

    private PointFiles.Read<Stations> read(String text) throws IOException {
        return PointFiles.readStations(
                Files.writeString(
                        folder.resolve("s.csv"), text.replace("\\n", "\n").replace("\\t", "\t")),
                null);
    }

    private static void assertPoints(Stations found, List<Point> expected) {
        assertThat(found.positions()).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(found.positions().get(i).minus(expected.get(i)).length())
                    .as("station %d", i)
                    .isLessThan(1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "stations-micrometres.csv, 8, 1e-4, 0, ''",
        "stations-long-names.csv, 8, 0.1, 0, ''",
        "stations-y-first.csv, 8, 0, 100, ''",
        "stations-total-row.csv, 4, 2, 0, left out as a total: line 6",
        "stations-two-text-columns.csv, 4, 2, 0, not used: name and remark",
        "stations.mat, 32, 2, 0, ''"
    })
    void filesAreReadByTheirNamesAndUnits(String name, int count, double x, double y, String note) {
        PointFiles.Read<Stations> read = PointFiles.readStations(FAULTS.resolve(name), null);
        assertThat(read.value().positions()).hasSize(count).startsWith(new Point(x, y));
        assertThat(String.join("; ", read.notes())).contains(note).matches(notes -> notes.isEmpty() == note.isEmpty());
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            faults/stations-polar.csv             | line 3, "70.711", goes beyond 2π
            faults/stations-spreadsheet-error.csv | line 4, "#DIV/0!", is a spreadsheet's error
            faults/stations-typo.csv              | line 1, "l427", is not a number
            faults/stations-xz.csv                | do not lie in the plane of x and y
            faults/stations-thousands.csv         | "1,427" in line 2 may mean 1.427 or 1427
            tables/error.xlsx                     | cell 2 of row 2, "#DIV/0!", is a spreadsheet's error
            tables/formula-failed.xlsx            | cell 2 of row 4, "#REF!", is a spreadsheet's error
            tables/formula-unsaved.xlsx           | "=-B2", is a formula whose value was not saved
            tables/date.xlsx                      | cell 3 of row 3, "the date
            tables/gap.xlsx                       | cell 3 of row 4, "", is missing
            tables/two-arrays.xlsx                | sheets Old and New. Say which
            tables/two.npz                        | Say which has the points
            tables/tilted.npy                     | do not lie in the plane
            """)
    void filesAreRefusedWithTheCause(String name, String cause) {
        assertThatThrownBy(() -> PointFiles.stations(FAULTS.resolveSibling(name)))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bench.xlsx          |       | sheet Array, and not Notes or Scan
            two-arrays.xlsx     | new   | sheet New, and not Old
            formula.xlsx        |       | not used: name
            unit-in-format.xlsx |       | ''
            rows.npy            |       | ''
            columns.npy         |       | one point in each column
            complex.npy         |       | x + iy
            polar.npz           |       | not used: gain
            two.npz             | after | not used: before
            struct.mat          |       | not used: note
            """)
    void workbooksAndArraysGiveTheSameStations(String name, String variable, String note) {
        PointFiles.Read<Stations> read = PointFiles.readStations(TABLES.resolve(name), variable);
        assertPoints(read.value(), FIVE);
        assertThat(String.join("; ", read.notes())).contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x [μm]         | y [µm]         | 1e-6
            x/mm           | y / mm         | 1e-3
            X_um           | Y_um           | 1e-6
            x_in           | y_in           | 0.0254
            x (in)         | y [inches]     | 0.0254
            x in cm        | y (in cm)      | 1e-2
            xMm            | yMm            | 1e-3
            x （ｍｍ）      | y (millimetres) | 1e-3
            Position X (nm) | Position Y (nm) | 1e-9
            x-coordinate   | y-coordinate   | 1
            x.mm           | y.mm           | 1e-3
            x [mm] pos     | y [mm] pos     | 1e-3
            x1             | x2             | 1
            """)
    void namesAndUnitsAreReadWithEverySeparatorAndInEitherOrder(String x, String y, double metres) throws IOException {
        for (String separator : List.of(",", ";", "\t", " | ")) {
            assertPoints(
                    read(String.join(separator, y, "id", x) + "\n3;1;2\n-4;2;5".replace(";", separator))
                            .value(),
                    List.of(new Point(2 * metres, 3 * metres), new Point(5 * metres, -4 * metres)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r (cm),θ (°)\\n200,0\\n150,90\\n200,180",
                "angle,radius\\n0,2\\n1.5707963267948966,1.5\\n3.141592653589793,2",
                "r;phi\\n2 m;0°\\n1,5 m;90°\\n2000mm;180°",
                "2000 mm 0 mm\\n0 mm 150 cm\\n-2 m 0 m",
                "x / mm   y / mm\\n2000 0\\n0 1500\\n-2000 0",
                "id,x,y\\n-,[mm],[mm]\\n1,2000,0\\n2,0,1500\\n3,-2000,0",
                "mm,mm\\n2000,0\\n0,1500\\n-2000,0",
                "# Positions in mm\\nx,y\\n2000,0\\n0,1500\\n-2000,0",
                "Units: cm\\n200 0\\n0 150\\n-200 0",
                "Thickness (mm): 2\\nx,y\\n2,0\\n0,1.5\\n-2,0",
                "x,y,unit\\n2,0,m\\n0,150,cm\\n-2000,0,mm",
                "\"y\\n(mm)\",\"x\\n(mm)\"\\n0,2000\\n1500,0\\n0,-2000",
                ",x,y\\n0,2,0\\n1,0,1.5\\n2,-2,0",
                ",0,1\\n0,2,0\\n1,0,1.5\\n2,-2,0",
                "\"x\" \"y\"\\n\"1\" 2 0\\n\"2\" 0 1.5\\n\"3\" -2 0",
                "mm,mm\\nx,y\\n2000,0\\n0,1500\\n-2000,0",
                "V1,V2\\n2,0\\n0,1.5\\n-2,0",
                "#,x,y\\n1,2,0\\n2,0,1.5\\n3,-2,0",
                "A,2,0\\nB,0,1.5\\nC,-2,0",
                "Sensor positions\\n2 0\\n0 1.5\\n-2 0",
                "x,y,z\\n2,0,0.001\\n0,1.5,0.0011\\n-2,0,0.001",
                "x,y\\n2,0\\n# moved\\n0,1.5\\n,\\n-2,0\\nEnd of list",
                "| x | y |\\n|---|---|\\n| 2 | 0 |\\n| 0 | 1.5 |\\n| -2 | 0 |",
                "name;x;y\\nA;2;0\\nB;0;1,500\\nC;-2;0\\nMean;0;0,500\\nSumme:;0;1,500"
            })
    void otherFormsGiveTheSameStations(String text) throws IOException {
        PointFiles.Read<Stations> read = read(text);
        assertPoints(read.value(), List.of(new Point(2, 0), new Point(0, 1.5), new Point(-2, 0)));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x (furlong),y (furlong)\\n1,2\\n3,4    | has the unit furlong
            x (kHz),y (kHz)\\n1,2\\n3,4            | not known as one of length
            x_px,y_px\\n1,2\\n3,4                  | header in line 1, "x_px,y_px", is not understood
            a,b\\n1,2\\n3,4                        | is not understood
            x z\\n1 2\\n3 4                        | is not understood
            x (mm),y\\n1,2\\n3,4                   | has no unit
            x (mm),y (mm)\\ncm,cm\\n1,2\\n3,4      | Give it one unit
            x,y\\nell,ell\\n1,2\\n3,4              | line 2
            x,y\\n1 mm,2 mm\\n3,4 mm               | line 3, "3", has no unit
            x,y\\nabc,2\\n3,4\\n5,6                | line 2
            x,y\\n#REF!,#REF!\\n3,4\\n5,6          | line 2
            x,y\\n1,2\\n####,4\\n5,6               | line 3
            x,y\\n1,2\\n3,4\\n#VALUE!,#VALUE!      | line 4
            name,x,y\\nA,,2\\nB,3,4\\nC,5,6        | line 2
            x;y\\n1.427;464\\n681;1.337            | thousands
            x;y\\n1 427;464\\n681;1 337            | line 2
            x,y\\n(1.5),2\\n3,4                    | in brackets
            r,theta_deg\\n1,0\\n1,90\\n1,360       | lines 2 and 4 give the same station
            r,theta_deg\\n1,0\\n-1,90              | negative radius
            """)
    void whatIsNotUnderstoodIsRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,x,y\\n2,0,1\\n1,1,0\\n3,2,2               | not in rising order
            x,y\\n1,2\\n3,1\\n0,4\\n2,2\\n6,9            | line 6 is the sum
            0,1\\n2.0,0.0\\n0.0,2.0\\n-2.0,0.0           | as pandas does
            x y\\n1,427 2,500\\n3,100 1,200              | may separate thousands
            """)
    void whatMayBeMeantOtherwiseIsWarnedOf(String text, String warning) throws IOException {
        assertThat(read(text).warnings()).singleElement().asString().contains(warning);
    }
}
