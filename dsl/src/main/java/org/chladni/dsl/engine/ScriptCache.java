package org.chladni.dsl.engine;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Compiled scripts on disk. A file holds a checksum, its whole key and the bytecode, so its name only has to find it.
 * Whatever goes wrong here, the script is just compiled again.
 *
 * <p>Bytecode runs with the user's rights, so it is read only from a folder and a file that are the user's own, and that
 * nobody else may write. The folder is checked once it is open and is then used through that handle, so whoever may
 * write its parent cannot exchange it meanwhile.
 */
public final class ScriptCache {
    /** With the size of each, this bounds the folder at 50 MB; a usual script takes 10 kB. */
    static final int MOST_FILES = 100;

    private static final int MOST_BYTES = 500_000;
    private static final String USER = System.getProperty("user.name");

    private final Path folder;
    private final String platform;

    /** The build is a text that changes whenever Chladni or one of its libraries does. */
    public ScriptCache(Path parent, String build) {
        folder = parent.resolve("scripts-" + USER);
        Map<String, String> options = new TreeMap<>();
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith("groovy.") || name.startsWith("java.vm.") || name.equals("java.home")) {
                options.put(name, System.getProperty(name));
            }
        }
        // This one says only whether a class-data archive is in use.
        options.remove("java.vm.info");
        platform = build + options;
    }

    /** The inputs are all that the compilation depends on, beside the build and Java. */
    byte[] key(List<String> inputs) {
        StringBuilder key = new StringBuilder(platform);
        for (String input : inputs) {
            key.append('\n').append(input.length()).append(' ').append(input);
        }
        return key.toString().getBytes(StandardCharsets.UTF_8);
    }

    Optional<Bytecode> find(byte[] key) {
        try (DirectoryStream<Path> opened = Files.newDirectoryStream(folder)) {
            SecureDirectoryStream<Path> files = trusted(opened);
            Path name = nameOf(key);
            PosixFileAttributeView file = view(files, name);
            if (!file.readAttributes().isRegularFile() || !isPrivate(file.readAttributes())) {
                return Optional.empty();
            }
            byte[] bytes;
            try (InputStream in =
                    Channels.newInputStream(files.newByteChannel(name, Set.of(StandardOpenOption.READ)))) {
                bytes = in.readNBytes(MOST_BYTES);
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            if (in.readLong() != checksum(bytes, Long.BYTES) || !Arrays.equals(in.readNBytes(in.readInt()), key)) {
                return Optional.empty();
            }
            Bytecode code = Bytecode.read(in);
            if (Files.isWritable(folder)) {
                file.setTimes(FileTime.from(Instant.now()), null, null);
            }
            return Optional.of(code);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Writes under another name and then renames, so that other processes see the whole file or none. */
    void keep(byte[] key, Bytecode code) {
        try {
            byte[] bytes = contents(key, code);
            if (bytes.length > MOST_BYTES) {
                return;
            }
            Files.createDirectories(folder, mode("rwx------"));
            try (DirectoryStream<Path> opened = Files.newDirectoryStream(folder)) {
                SecureDirectoryStream<Path> files = trusted(opened);
                makeRoom(files);
                Path draft = Path.of(System.nanoTime() + ".tmp");
                try (OutputStream out = Channels.newOutputStream(files.newByteChannel(
                        draft, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), mode("rw-------")))) {
                    out.write(bytes);
                }
                files.move(draft, files, nameOf(key));
            }
        } catch (IOException | DirectoryIteratorException | UnsupportedOperationException e) {
            // The next run compiles again. A draft that is left goes when it is among the oldest files.
        }
    }

    private static byte[] contents(byte[] key, Bytecode code) throws IOException {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(buffer);
        out.writeLong(0);
        out.writeInt(key.length);
        out.write(key);
        code.write(out);
        byte[] bytes = buffer.toByteArray();
        ByteBuffer.wrap(bytes).putLong(checksum(bytes, Long.BYTES));
        return bytes;
    }

    /** Removes the files that were used longest ago. */
    private static void makeRoom(SecureDirectoryStream<Path> files) throws IOException {
        List<Path> names = new ArrayList<>();
        for (Path file : files) {
            names.add(file.getFileName());
        }
        if (names.size() < MOST_FILES) {
            return;
        }
        Map<Path, FileTime> used = new TreeMap<>();
        for (Path name : names) {
            used.put(name, view(files, name).readAttributes().lastModifiedTime());
        }
        names.sort(Comparator.comparing(used::get));
        for (Path name : names.subList(0, names.size() - MOST_FILES + 1)) {
            files.deleteFile(name);
        }
    }

    private SecureDirectoryStream<Path> trusted(DirectoryStream<Path> opened) throws IOException {
        if (!Files.isSymbolicLink(folder)
                && opened instanceof SecureDirectoryStream<Path> files
                && isPrivate(
                        files.getFileAttributeView(PosixFileAttributeView.class).readAttributes())) {
            return files;
        }
        throw new IOException("Others may write " + folder);
    }

    private boolean isPrivate(PosixFileAttributes file) throws IOException {
        return file.owner()
                        .equals(folder.getFileSystem()
                                .getUserPrincipalLookupService()
                                .lookupPrincipalByName(USER))
                && !file.permissions().contains(PosixFilePermission.GROUP_WRITE)
                && !file.permissions().contains(PosixFilePermission.OTHERS_WRITE);
    }

    private static PosixFileAttributeView view(SecureDirectoryStream<Path> files, Path name) {
        return files.getFileAttributeView(name, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    }

    private static FileAttribute<?> mode(String permissions) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions));
    }

    private static Path nameOf(byte[] key) {
        return Path.of(Long.toHexString(checksum(key, 0)) + ".bin");
    }

    private static long checksum(byte[] bytes, int start) {
        CRC32 sum = new CRC32();
        sum.update(bytes, start, bytes.length - start);
        return sum.getValue();
    }
}
