package org.chladni.dsl.session;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.chladni.io.TraceFiles;
import org.chladni.support.ChladniException;

/** Where a session's files are, and which it has read and written. */
final class Folders {
    private final Path out;
    /** By the names that the script gave them. */
    private final Map<String, Path> read = new ConcurrentHashMap<>();

    private final Set<Path> written = ConcurrentHashMap.newKeySet();

    /** For each file or pattern that was read, the files that it stood for, each with its size and time as they then were. */
    private final Map<Path, Map<Path, String>> stamps = Collections.synchronizedMap(new LinkedHashMap<>());

    Folders(Path out) {
        this.out = out;
    }

    /** A file to read, relative to the script's folder; failing that, one that this session may have written. */
    Path find(Path scriptFolder, String name) {
        List<Path> places = places(scriptFolder, name);
        return places.stream().filter(TraceFiles::exists).findFirst().orElse(places.get(0));
    }

    /** Where that file is looked for, in turn. */
    List<Path> places(Path scriptFolder, String name) {
        Path file = resolve(scriptFolder, name);
        return TraceFiles.exists(file) ? List.of(file) : List.of(file, output(name));
    }

    Path input(Path scriptFolder, String name) {
        Path file = find(scriptFolder, name);
        if (!written.contains(file.toAbsolutePath().normalize())) {
            read.put(name, file);
        }
        stamps.put(file.toAbsolutePath().normalize(), stampsOf(file));
        return file;
    }

    /** As they are now. */
    static Map<Path, String> stampsOf(Path fileOrPattern) {
        Map<Path, String> stamps = new LinkedHashMap<>();
        for (Path file : TraceFiles.files(fileOrPattern)) {
            stamps.put(
                    file.toAbsolutePath().normalize(),
                    file.toFile().length() + " " + file.toFile().lastModified());
        }
        return stamps;
    }

    /** In the order in which they were first read. */
    Map<Path, Map<Path, String>> stamps() {
        synchronized (stamps) {
            return new LinkedHashMap<>(stamps);
        }
    }

    Path output(String name) {
        return resolve(out, name);
    }

    void noteWritten(Path file) {
        written.add(file.toAbsolutePath().normalize());
    }

    /** The files that were read and that the session did not make itself. */
    Map<String, Path> inputs() {
        return read;
    }

    private static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
        } catch (InvalidPathException e) {
            throw new ChladniException(
                    "This system does not allow the file name \"" + name + "\". Use plain letters and digits.", e);
        }
    }
}
