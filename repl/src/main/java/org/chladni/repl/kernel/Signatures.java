package org.chladni.repl.kernel;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dflib.jjava.jupyter.messages.HMACGenerator;

/** Admits a message once, if it is signed with the connection's key. */
final class Signatures {
    /** As many as Jupyter's own sessions remember. */
    private static final int REMEMBERED = 1 << 16;

    private final HMACGenerator signer;
    private final Set<String> seen = new LinkedHashSet<>();

    Signatures(HMACGenerator signer) {
        this.signer = signer;
    }

    HMACGenerator signer() {
        return signer;
    }

    /** The comparison takes the same time wherever the signatures differ. */
    synchronized boolean admit(byte[] signature, List<byte[]> parts) {
        String right = signer.calculateSignature(parts.toArray(byte[][]::new));
        if (!MessageDigest.isEqual(right.getBytes(StandardCharsets.US_ASCII), signature) || !seen.add(right)) {
            return false;
        }
        if (seen.size() > REMEMBERED) {
            seen.remove(seen.iterator().next());
        }
        return true;
    }
}
