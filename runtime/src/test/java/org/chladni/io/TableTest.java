package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Recording;
import org.chladni.geometry.Point;
import org.chladni.io.formats.Cells;
import org.chladni.io.tables.CsvWriter;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.ChladniException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final ComplexMatrix EXPECTED =
            ComplexMatrix.of(new double[][] {{1.5, -2}, {0, 4e-3}}, new double[][] {{-0.25, 0}, {3, 1}});

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(
                folder.resolve("table.csv"), text.replace("\\n", "\n").replace("\\t", "\t"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5-0.25i,-2\\n3i,4e-3+1i",
                " (1.5e+00-2.5e-01j)  (-2.0e+00+0.0e+00j)\\n (0.0e+00+3.0e+00j)  (4.0e-03+1.0e+00j)\\n",
                "(1.5+-0.25j),(-2+0j)\\n3j,(0.004+1j)",
                "   1.5000 - 0.2500i  -2.0000 + 0.0000i\\n   0.0000 + 3.0000i   0.0040 + 1.0000i",
                " (1.5,-0.25) (-2,0)\\n (0,3) (0.004,1)",
                "(1.5,-0.25),(-2,0)\\n(0,3),(0.004,1)",
                "Scan of plate 3\\n\\n1,5-0,25i;-2;\\n;;\\n3I;0,004+i;\\n",
                "sep=;\\n1,5-0,25i;−2\\n3i;4E-3+1i",
                "\"1,5-0,25i\",\"-2\"\\n\"3i\",\"0,004+1i\"",
                "1,5-0,25i -2,0\\n3,0i 0,004+1i",
                "# a comment\\n1.5-0.25i\\t-2\\n\\n3i\\t4D-3+1im",
                ",0,1\\n0,(1.5-0.25j),(-2+0j)\\n1,3j,(0.004+1j)",
                "name;S1;S2\\nR1;1.5-0.25i;-2\\nR2;3i;0.004+1i",
                "source,receiver,re,im\\n1,1,1.5,-0.25\\n2,1,-2,0\\n1,2,0,3\\n2,2,0.004,1",
                "Plate 7, run 2\\n2026\\n\\nIm;RECEIVER;Note;Re;Source\\n1;1;ok;0,004;1\\n-0,25;0;ok;1,5;0\\n0;0;;-2;1\\n3;1;ok;0;0",
                "# tx rx real imag\\n1 1 1.5 -0.25\\n2 1 -2 0\\n1 2 0 3\\n2 2 0.004 1",
                "Source\\tReceiver\\tValue\\n1\\t1\\t1.5-0.25i\\n2\\t1\\t-2\\n1\\t2\\t3i\\n2\\t2\\t0.004+1i"
            })
    void tablesAsPeopleSaveThemGiveTheSameMatrix(String text) throws IOException {
        assertThat(DataFiles.read(file(text)).matrices().get(0).minus(EXPECTED).maxAbs())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252", "x-UTF-16LE-BOM"})
    void soDoOtherEncodings(String encoding) throws IOException {
        Path file = Files.write(
                folder.resolve("t.txt"), "Maße für Prüfung\r\n1,5-0,25i\t-2\r\n3i\t0,004+1i\r\n".getBytes(encoding));
        assertThat(DataFiles.read(file).matrices().get(0).minus(EXPECTED).maxAbs())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2\\n3\\n4,5 | line 2 has 1 cell where",
                "1,2,3\\n4,5,6\\n7,8 | line 3 has 2 cells where line 1 has 3",
                "1,2\\n3,oops\\n4,5 | cell 2 of line 2, \"oops\", is not a number",
                "1,oops,3\\n4,5,6\\n7,8,9 | cell 2 of line 1",
                "1,2\\n3,Inf | is infinite",
                "1.234,5;2\\n3,5;4 | may separate thousands",
                "source,receiver,re,im\\n1,1,1,5,2,5\\n1,2,1,5,2,5 | If they have decimal commas",
                "source,receiver,re,im\\n1,1,1,2\\n1,1,3,4 | lines 2 and 3 give the same source",
                "source,receiver,re\\n1,1,1 | no columns for the field",
                "source,receiver,re,im\\n1.5,1,1,2 | is not the number of a station",
                "source,receiver,re,im\\n99999999,1,1,2 | the limits are",
                "source,receiver,amplitude,phase\\n1,1,1,90 | may be degrees or unwrapped radians",
                "only words | has no rows of numbers"
            })
    void faultsAndAmbiguitiesAreNamed(String text, String message) {
        assertThatThrownBy(() -> DataFiles.read(file(text)), text)
                .isInstanceOf(ChladniException.class)
                .hasMessageContaining("table.csv")
                .hasMessageContaining(message);
    }

    @Test
    void amplitudePhaseFrequenciesPositionsAndGaps() throws IOException {
        Recording recording = DataFiles.read(
                file("Freq (kHz),source_x [mm],source_y [mm],receiver_x [mm],receiver_y [mm],Amplitude,Phase (deg)\n"
                        + "20,100,0,0,100,2,90\n10,100,0,0,100,1,180\n10,100,0,0,-100,NaN,0\n"));
        assertThat(recording.header().frequencies()).containsExactly(1e4, 2e4);
        assertThat(recording.header().array().receivers().positions())
                .containsExactly(new Point(0, 0.1), new Point(0, -0.1));
        assertThat(recording
                        .matrices()
                        .get(1)
                        .get(0, 0)
                        .subtract(new Complex(0, 2))
                        .abs())
                .isLessThan(1e-15);
        assertThat(recording.matrices()).allMatch(matrix -> matrix.get(1, 0).isNaN());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2,0\\n0,1.5\\n-2,0",
                "Array A\\nID;Y;X\\nS1;0;2\\nS2;1,5;0\\n\\nS3;0;-2",
                "x (mm)\\ty (mm)\\n2000\\t0\\n0\\t1500\\n-2000\\t0",
                "x;y\\ncm;cm\\n200;0\\n0;150\\n-200;0",
                "x [m] y [m]\\n2 0\\n0 1,5\\n-2 0"
            })
    void stationsAreReadAsTolerantly(String text) throws IOException {
        assertThat(PointFiles.stations(file(text)).positions())
                .containsExactly(new Point(2, 0), new Point(0, 1.5), new Point(-2, 0));
    }

    @Test
    void stationsWithDecimalCommasBetweenCommasAreRefused() {
        assertThatThrownBy(() -> PointFiles.stations(file("2,5,0,0\n0,0,1,5"))).hasMessageContaining("decimal commas");
        assertThatThrownBy(() -> PointFiles.stations(file("x,y\n2,0\n1,\n0,1")))
                .hasMessageContaining("cell 2 of line 3");
    }

    @Property(tries = 300, seed = "5")
    void everyCellThatIsWrittenReadsBackExactly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Complex z = new Complex(
                Math.scalb(random.nextDouble(-1, 1), random.nextInt(-300, 300)),
                Math.scalb(random.nextDouble(-1, 1), random.nextInt(-30, 30)));
        assertThat(Cells.parse(CsvWriter.complex(z.getReal(), z.getImaginary()), false))
                .isEqualTo(z);
    }

    @Test
    void textThatLooksLikeAFormulaStaysText() {
        assertThat(List.of(CsvWriter.cell("=1+1"), CsvWriter.cell("@x"), CsvWriter.cell(-1.5), CsvWriter.cell("plain")))
                .containsExactly("'=1+1", "'@x", "-1.5", "plain");
    }
}
