package org.chladni.repl.kernel;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;

/** The file that tells Jupyter how to start the kernel. */
public final class KernelSpec {
    private static final String SYSTEM = System.getProperty("os.name");

    private KernelSpec() {}

    /** Registers the kernel under a prefix or, given null, for this user. Returns the file written. */
    public static Path install(Path prefix) {
        Path folder = (prefix == null ? userData() : prefix.resolve("share/jupyter")).resolve("kernels/chladni");
        Map<String, Object> spec = new TreeMap<>(Map.of(
                "argv", List.of(launcher().toString(), "kernel", "-f", "{connection_file}"),
                "display_name", "Chladni",
                "language", "chladni",
                "interrupt_mode", "message"));
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new ChladniException(
                    "Cannot make the folder " + folder + ": " + AtomicFile.reason(e) + ". Choose another --prefix.", e);
        }
        Path file = folder.resolve("kernel.json");
        AtomicFile.write(
                file,
                new GsonBuilder()
                                .setPrettyPrinting()
                                .disableHtmlEscaping()
                                .create()
                                .toJson(spec) + "\n");
        return file;
    }

    /** The launcher runs lib/chladni-repl.jar, which is then the whole class path. */
    private static Path launcher() {
        Path launcher = Path.of(System.getProperty("java.class.path"))
                .toAbsolutePath()
                .resolveSibling(SYSTEM.startsWith("Windows") ? "../bin/chladni.cmd" : "../bin/chladni")
                .normalize();
        if (!Files.isRegularFile(launcher)) {
            throw new ChladniException(
                    "Cannot find Chladni's launcher. Run bin/chladni kernel --install from the distribution.");
        }
        return launcher;
    }

    /** The folder that jupyter --data-dir prints. */
    private static Path userData() {
        Path home = variable("HOME", Path.of(System.getProperty("user.home")));
        Path usual = SYSTEM.startsWith("Mac")
                ? home.resolve("Library/Jupyter")
                : SYSTEM.startsWith("Windows")
                        ? variable("APPDATA", home).resolve("jupyter")
                        : variable("XDG_DATA_HOME", home.resolve(".local/share"))
                                .resolve("jupyter");
        return variable("JUPYTER_DATA_DIR", usual);
    }

    private static Path variable(String name, Path otherwise) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? otherwise : Path.of(value);
    }
}
