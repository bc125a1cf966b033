package org.chladni.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplIT {
    @TempDir
    Path folder;

    @Test
    void completionPasteErrorsAndHistory() throws IOException, InterruptedException {
        try (Pty repl = new Pty(folder, Map.of())) {
            repl.ask("obs\tdi\t0.5), ed\tfr\t; status", "disk(0.5).edge(free)");
            assertThat(repl.raw())
                    .as("a verb is coloured")
                    .containsPattern("\u001b\\[[\\d;]*34[\\d;]*m(\u001b\\[[\\d;]*m)*obstacle");
            repl.ask("\u001b[200~def twice(x) {\n\t2 * x\n}\ny = twice(21)\nprintln \"y is $y\"\u001b[201~", "y is 42");
            repl.type("measure on circle(3),\r").expect("...").ask("points 20; status", "20 stations on circle(3)");
            repl.ask("nosie 0.1", "Did you mean noise?");
            repl.ask("reconstruct", "reconstruction.png (no display)");
            repl.ask("println 'κ!' + twice(y)", "κ!84");
            assertThat(repl.type("exit\r").exitStatus()).isZero();
            assertThat(repl.raw()).doesNotContain("Exception");
        }
        assertThat(folder.resolve("reconstruction.png")).isNotEmptyFile();
        try (Pty repl = new Pty(folder, Map.of())) {
            repl.type("\u001bOA\u001bOA").expect("twice(y)").type("\u0003").expect("chladni> ");
            assertThat(repl.type("\u0004").exitStatus()).isZero();
        }
    }

    @Test
    void ctrlCStopsALoopAndASolveAndKeepsTheState() throws IOException {
        try (Pty repl = new Pty(folder, Map.of())) {
            repl.type("x = 6 * 7; println 'loop' + 'ing'; while (true) {}\r")
                    .expect("looping")
                    .type("\u0003")
                    .expect("Interrupted.")
                    .expect("chladni> ");
            repl.type("obstacle star(); wavenumber 400; data\r")
                    .expect("[#")
                    .type("\u0003")
                    .expect("Interrupted.")
                    .expect("chladni> ");
            repl.type("println 'back' + 'track'; ('a' * 60 + 'c') ==~ /(.*a){20}b/\r")
                    .expect("backtrack")
                    .type("\u0003")
                    .expect("Interrupted.")
                    .expect("chladni> ");
            repl.ask("wavenumber 2; println 'x is ' + x; data", "x is 42");
        }
    }

    @Test
    void aDumbTerminalGetsNoControlCodes() throws IOException, InterruptedException {
        try (Pty repl = new Pty(folder, Map.of("TERM", "dumb"))) {
            repl.ask("1/8", "0.125");
            repl.type("println 'loop' + 'ing'; while (true) {}\r")
                    .expect("looping")
                    .type("\u0003")
                    .expect("Interrupted.")
                    .expect("chladni> ");
            assertThat(repl.type("quit\r").exitStatus()).isZero();
            assertThat(repl.raw()).doesNotContain("\u001b", "WARNING");
        }
    }
}
