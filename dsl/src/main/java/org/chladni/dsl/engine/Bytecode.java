package org.chladni.dsl.engine;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chladni.dsl.session.Transcript;

/**
 * All that compiling a text gives, and that running it needs.
 *
 * @param sharedFields whether it has fields that all threads see
 */
record Bytecode(
        Map<String, byte[]> classes,
        String scriptName,
        boolean sharedFields,
        List<Transcript.Part> statements,
        List<Transcript.Part> definitions,
        List<Definitions.Import> imports,
        List<String> functionNames,
        List<String> classNames) {

    void write(DataOutputStream out) throws IOException {
        out.writeInt(classes.size());
        for (Map.Entry<String, byte[]> type : classes.entrySet()) {
            out.writeUTF(type.getKey());
            out.writeInt(type.getValue().length);
            out.write(type.getValue());
        }
        out.writeUTF(scriptName);
        out.writeBoolean(sharedFields);
        writeParts(statements, out);
        writeParts(definitions, out);
        out.writeInt(imports.size());
        for (Definitions.Import one : imports) {
            out.writeBoolean(one.isStatic());
            out.writeBoolean(one.star());
            out.writeUTF(one.name());
            writeOptional(one.member(), out);
            writeOptional(one.alias(), out);
        }
        writeNames(functionNames, out);
        writeNames(classNames, out);
    }

    static Bytecode read(DataInputStream in) throws IOException {
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            classes.put(in.readUTF(), in.readNBytes(in.readInt()));
        }
        return new Bytecode(
                classes,
                in.readUTF(),
                in.readBoolean(),
                readParts(in),
                readParts(in),
                readImports(in),
                readNames(in),
                readNames(in));
    }

    private static List<Definitions.Import> readImports(DataInputStream in) throws IOException {
        List<Definitions.Import> imports = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            imports.add(new Definitions.Import(
                    in.readBoolean(), in.readBoolean(), in.readUTF(), readOptional(in), readOptional(in)));
        }
        return imports;
    }

    private static void writeParts(List<Transcript.Part> parts, DataOutputStream out) throws IOException {
        out.writeInt(parts.size());
        for (Transcript.Part part : parts) {
            out.writeInt(part.start());
            out.writeInt(part.end());
            writeOptional(part.defines(), out);
            out.writeBoolean(part.assigns());
        }
    }

    private static List<Transcript.Part> readParts(DataInputStream in) throws IOException {
        List<Transcript.Part> parts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            parts.add(new Transcript.Part(in.readInt(), in.readInt(), readOptional(in), in.readBoolean()));
        }
        return parts;
    }

    private static void writeNames(List<String> names, DataOutputStream out) throws IOException {
        out.writeInt(names.size());
        for (String name : names) {
            out.writeUTF(name);
        }
    }

    private static List<String> readNames(DataInputStream in) throws IOException {
        List<String> names = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            names.add(in.readUTF());
        }
        return names;
    }

    private static void writeOptional(String text, DataOutputStream out) throws IOException {
        out.writeBoolean(text != null);
        if (text != null) {
            out.writeUTF(text);
        }
    }

    private static String readOptional(DataInputStream in) throws IOException {
        return in.readBoolean() ? in.readUTF() : null;
    }
}
