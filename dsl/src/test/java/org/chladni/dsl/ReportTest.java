package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page that save writes for a colleague. */
class ReportTest {
    private static final String MARKUP = "<b>&amp;</title></code><script>alert(1)</script>";

    @TempDir
    Path out;

    private String page(String name) throws IOException {
        return Files.readString(out.resolve(name));
    }

    private static String between(String text, String from, String to) {
        int start = text.indexOf(from);
        assertThat(start).as(from).isNotNegative();
        return text.substring(start + from.length(), text.indexOf(to, start));
    }

    private static String script(String page) {
        return between(page, "<code>", "</code>")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }

    @Test
    void theScriptOfASessionAtThePromptWritesTheSamePage() throws IOException {
        Files.writeString(out.resolve("s.csv"), "2,0\n0,2\n-2,0\n0,-2\n");
        Interpreter prompt = new Interpreter(new Scripts.Listener(), out);
        prompt.define("k", 3);
        List.of(
                        "obstacle disk(0.5); measure on stations('s.csv'); wavenumber k",
                        "status",
                        "reconstruct grid 20",
                        "plot line([1, 2], [3, 4]), title 'Mine'",
                        "save 'r.html'")
                .forEach(prompt::enter);
        String first = page("r.html");
        // The checksum is that of sha256sum.
        assertThat(first)
                .contains(
                        "<td>s.csv</td><td>18</td><td>9e398f7f2ab9798ec79129b6096341093c0428dfc0e9311390594153317aa735</td>")
                .containsSubsequence("The image is brightest", "<h3>Image", "<h3>Plot", "Warnings", "<code>k = 3");
        Chladni.run(Files.writeString(out.resolve("report.chl"), script(first)), Map.of(), out);
        assertThat(between(page("r-again.html"), "<h2>Finding", "<code>"))
                .isEqualTo(between(first, "<h2>Finding", "<code>"));
        assertThat(page("r.html")).isEqualTo(first);
    }

    @Test
    void aPageInAnotherFolderStatesOnlyWhatItRestsOnAndItsScriptRunsThere() throws IOException {
        Path folder = Files.createDirectory(out.resolve("pages"));
        Chladni.run("""
                plate laminate([0], e1: 130.GPa, e2: 9.GPa, g12: 5.GPa, nu12: 0.3, nu23: 0.45, density: 1570), thickness 2.mm
                save line([1, 2, 3], [1, Double.NaN, 3]), to "pages/l.svg"
                save "pages/d.html"
                """, Map.of(), out);
        String first = page("pages/d.html");
        assertThat(between(first, "<h2>Finding", "<h2>Results"))
                .contains("composites have been tried on simulations only")
                .doesNotContain("<li>");
        assertThat(between(first, "<h2>Warnings", "<code>")).contains("being NaN", "e1 130 GPa");
        Chladni.run(script(first), Map.of(), folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("d.html", "d-again.html", "l.svg", "l-again.svg");
        Chladni.run("plate aluminium, thickness 2.mm; dispersion; save 'a.html'", Map.of(), out);
        assertThat(between(page("a.html"), "<h2>Set-up", "<code>"))
                .contains("Young")
                .doesNotContain("wavenumber", "stations");
    }

    @Test
    void aScriptStandsAsItWasWrittenWithTheFunctionsThatFollow() throws IOException {
        String used = "// Mine.\nreset\nfor (n in [1]) { save line([1, 2], [f(n), 4]), to \"r${n}.html\" }\n";
        Chladni.run(used + "println 1\ndef f(x) { 2 * x }", Map.of(), out);
        assertThat(script(page("r1.html"))).isEqualTo(used + "def f(x) { 2 * x }\n");
    }

    @Test
    void theWarningOfASettingStandsBesideTheFinding() throws IOException {
        Chladni.run("obstacle ellipse(0.5, 0.3).rotated(45); data; save 'r.html'", Map.of(), out);
        assertThat(between(page("r.html"), "<h2>Finding", "<h2>Results")).contains("Angles are in radians");
    }

    @Test
    void whatIsOutOfDateIsLeftOutOrMarked() throws IOException {
        Chladni.Outcome outcome = Chladni.run(
                "obstacle disk(0.5); reconstruct grid 20; noise 0.1; data; save 'now.html'; save image, to 'old.html'",
                Map.of(),
                out);
        assertThat(page("now.html")).doesNotContain("brightest").contains("latest settings or data: image.");
        assertThat(page("old.html")).contains("Out of date: The image is brightest");
        assertThat(outcome.warnings()).anyMatch(text -> text.startsWith("The report leaves out"));
        assertThat(Scripts.error("obstacle disk(0.5); data; noise 0.1; save 'none.html'", out))
                .hasMessageContaining("Work them out again");
    }

    @Test
    void aPlateThatIsNotShownToBeSoundIsNotCalledSound() throws IOException {
        Scripts.copyBench(out);
        Chladni.run("""
                plate aluminium, thickness 2.mm; measure on stations("sensors.csv")
                load "intact.npy", baseline "intact.npy", rate 1.MHz
                locate
                sensitivity grid 4
                save "r.html"
                """, Map.of(), out);
        assertThat(between(page("r.html"), "<h2>Finding", "<h2>Results"))
                .containsSubsequence("The plate is not shown to be sound.", "The traces are the same as their baseline")
                .doesNotContain("No defect was found");
        assertThat(page("r.html")).containsSubsequence("<h2>Sensitivity", "<img", "<h2>Warnings", "(150, 0)");
    }

    /** A second page holds the report in a narrow frame, and writes down what the browser has made of it. */
    @Test
    void inABrowserItFitsANarrowScreenAndTextStaysText() throws IOException, InterruptedException {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "chromium is not installed");
        Chladni.run(
                "// %1$s%2$s\nsave line([1, 2], [3, 4], label: '%1$s'), to 'r.html', title '%1$s'"
                        .formatted(MARKUP, "x".repeat(300)),
                Map.of(),
                out);
        Files.writeString(out.resolve("frame.html"), """
                <iframe src="r.html" width="340" onload="const page = this.contentDocument, all = page.documentElement;
                  document.body.textContent = ['overflow ' + (all.scrollWidth - all.clientWidth),
                    'pictures ' + [...page.images].filter(image => image.naturalWidth > 0).length,
                    'foreign ' + page.querySelectorAll('script, b, link, [href], [src]:not([src^=data])').length,
                    'title ' + (page.title === page.querySelector('h1').textContent ? page.title.length : 0)].join('; ')">
                </iframe>
                """);
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + out.resolve("profile"),
                "--dump-dom",
                out.resolve("frame.html").toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process browser = new ProcessBuilder(command)
                .redirectOutput(out.resolve("seen.html").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.descendants().forEach(ProcessHandle::destroyForcibly);
            browser.destroyForcibly();
        }
        assertThat(page("seen.html")).contains("overflow 0; pictures 1; foreign 0; title " + MARKUP.length());
    }
}
