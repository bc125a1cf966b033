package org.chladni.repl.kernel;

import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.stream.IntStream;
import org.chladni.support.ChladniException;
import org.chladni.support.TextFile;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** The sockets that a connection file names, and no others. */
record Connection(Channel shell, Channel control, Channel broadcast, Channel input, Channel heartbeat) {
    private static final int HIGHEST_PORT = 65_535;

    static Connection open(Path file) {
        KernelConnectionProperties places = read(file);
        Signatures signatures = new Signatures(signer(places, file));
        ZMQ.Context context = ZMQ.context(1);
        Connection connection = new Connection(
                new Channel(context, SocketType.ROUTER, places.getShellPort(), signatures),
                new Channel(context, SocketType.ROUTER, places.getControlPort(), signatures),
                new Channel(context, SocketType.PUB, places.getIopubPort(), signatures),
                new Channel(context, SocketType.ROUTER, places.getStdinPort(), signatures),
                new Channel(context, SocketType.REP, places.getHbPort(), signatures));
        // A slow client must not lose output, or the message that a cell has ended.
        connection.broadcast.setSndHWM(0);
        connection.broadcast.bind(places);
        connection.input.bind(places);
        connection.heartbeat.bind(places);
        connection.control.bind(places);
        connection.shell.bind(places);
        return connection;
    }

    private static KernelConnectionProperties read(Path file) {
        KernelConnectionProperties places;
        try {
            places = KernelConnectionProperties.parse(TextFile.read(file));
        } catch (JsonParseException e) {
            throw new ChladniException(file + " is not a connection file. Let Jupyter start the kernel.", e);
        }
        if (places == null || places.getIp() == null || places.getIp().isBlank()) {
            throw refusal(file, "names no address. Let Jupyter start the kernel");
        }
        // JeroMQ imitates ipc by TCP ports of its own choice, and would choose a port for 0.
        if (!"tcp".equals(places.getTransport())) {
            throw refusal(file, "asks for the transport " + places.getTransport() + ". Start Jupyter with tcp");
        }
        if (IntStream.of(
                        places.getShellPort(),
                        places.getControlPort(),
                        places.getIopubPort(),
                        places.getStdinPort(),
                        places.getHbPort())
                .anyMatch(port -> port < 1 || port > HIGHEST_PORT)) {
            throw refusal(file, "does not name five ports. Let Jupyter start the kernel");
        }
        return places;
    }

    private static HMACGenerator signer(KernelConnectionProperties places, Path file) {
        if (places.getKey() == null || places.getKey().isEmpty() || places.getSignatureScheme() == null) {
            throw refusal(
                    file,
                    "has no key or no signature scheme, so anyone could run code as you. Let Jupyter sign its messages");
        }
        try {
            return places.createHMACGenerator();
        } catch (GeneralSecurityException e) {
            throw refusal(file, "asks for the signature scheme " + places.getSignatureScheme() + ". Use hmac-sha256");
        }
    }

    private static ChladniException refusal(Path file, String reason) {
        return new ChladniException("The connection file " + file + " " + reason + ".");
    }
}
