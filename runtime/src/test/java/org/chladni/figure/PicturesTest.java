package org.chladni.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.chladni.data.Noise;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Field;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sweep;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Imaging;
import org.chladni.waves.Incident;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PicturesTest {
    private static final Experiment OFFSET =
            new Experiment().obstacle(Shapes.disk(0.3).at(1, 0.8)).wavenumber(5).noise(Noise.of(0.05));

    @TempDir
    Path folder;

    @Test
    void theBrightPartOfAPictureIsWhereTheObstacleIs() throws IOException {
        Pictures.save(OFFSET.reconstruct(), folder.resolve("a.png"));
        BufferedImage picture = ImageIO.read(folder.resolve("a.png").toFile());
        // Left of the colour bar, find the dark square and the yellow in it.
        Rectangle dark = new Rectangle(-1, -1);
        Rectangle yellow = new Rectangle(-1, -1);
        for (int x = 0; x < picture.getWidth() * 0.85; x++) {
            for (int y = 0; y < picture.getHeight(); y++) {
                Color c = new Color(picture.getRGB(x, y));
                if (c.getGreen() < 30 && c.getBlue() > 70) {
                    dark.add(x, y);
                } else if (c.getGreen() > 200 && c.getBlue() < 80) {
                    yellow.add(x, y);
                }
            }
        }
        assertThat(dark.getWidth()).as("equal scales").isCloseTo(dark.getHeight(), within(3.0));
        assertThat(4 * (yellow.getCenterX() - dark.getCenterX()) / dark.getWidth())
                .isCloseTo(1, within(0.3));
        assertThat(4 * (dark.getCenterY() - yellow.getCenterY()) / dark.getHeight())
                .isCloseTo(0.8, within(0.3));
    }

    @Test
    void everyResultDrawsInEveryFormat() throws IOException {
        Reconstruction image = OFFSET.reconstruct(Imaging.DEFAULT.grid(30));
        Field field = OFFSET.field(Incident.pointSource(2, 0)).on(new Grid(Region.square(-2, 2), 30));
        Sweep sweep = new Sweep(Map.of("noise", List.of(0.01, 0.1)));
        for (Result result : List.of(
                image,
                image.spectrum(),
                OFFSET.data(),
                OFFSET.farField(),
                OFFSET.setup(),
                field,
                field.farField(),
                sweep.run(OFFSET, run -> image),
                sweep.run(OFFSET, Sweep.Run::index))) {
            for (Map.Entry<String, String> format :
                    Map.of("png", "PNG", "svg", "<svg", "pdf", "%PDF").entrySet()) {
                Path file = folder.resolve("a." + format.getKey());
                Pictures.save(Figure.of(result, format.getKey().equals("svg")), file);
                assertThat(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1))
                        .contains(format.getValue());
            }
        }
    }

    @Test
    void aTitleStaysTextInSvg() throws IOException {
        Pictures.save(Figure.of(OFFSET.setup(), false).titled("<script>a & b</script>"), folder.resolve("a.svg"));
        assertThat(Files.readString(folder.resolve("a.svg")))
                .contains("&lt;script&gt;a &amp; b")
                .doesNotContain("<script>");
    }
}
