package org.chladni.io.shards;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;

/** A checksum of the content of files, by which a shard knows that its inputs are still the same. */
public final class Digest {
    private Digest() {}

    /** SHA-256 of the files one after another, in hexadecimal. */
    public static String of(List<Path> files) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (Path file : files) {
                try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                } catch (IOException e) {
                    throw new ChladniException(
                            "Cannot read " + file + ": " + AtomicFile.reason(e) + ". Check the file.", e);
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
