package org.chladni.io.scopes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.NumberType;

/** Tektronix's .isf files: for each channel the answer to WAVFrm?, a preamble of settings and then a binary curve. */
final class Tektronix implements Scope {
    private static final Pattern SIGNATURE = Pattern.compile("\\s*:WFM(P|O)\\w*:");
    private static final Pattern CURVE = Pattern.compile(":CURVE? +#([1-9])");

    /** The name of a setting may be cut to its first few letters. */
    private static final Pattern SETTING = Pattern.compile("(\\w+) +(\"[^\"]*\"|[^;]*)");

    private static final int LONGEST_PREAMBLE = 4096;

    @Override
    public boolean recognises(String head) {
        return SIGNATURE.matcher(head).lookingAt();
    }

    @Override
    public List<List<Waveform>> read(ByteBuffer file, String part, Consumer<String> notes) {
        List<Waveform> channels = new ArrayList<>();
        for (String text = ahead(file); !text.isBlank(); text = ahead(file)) {
            Matcher curve = CURVE.matcher(text);
            if (!curve.find()) {
                throw new Malformed("it has a preamble without a binary curve. Save it again, as .isf or CSV.");
            }
            Map<String, String> settings = new LinkedHashMap<>();
            SETTING.matcher(text.substring(0, curve.start()))
                    .results()
                    .forEach(found -> settings.put(
                            found.group(1), found.group(2).replace("\"", "").strip()));
            int end = Scope.fitting(curve.end() + Integer.parseInt(curve.group(1)), 1, file);
            int length = Scope.fitting(
                    Long.parseLong(text.substring(curve.end(), end)), 1, file.position(file.position() + end));
            channels.add(channel(settings, file.slice(file.position(), length)));
            file.position(file.position() + length);
        }
        return List.of(channels);
    }

    private static String ahead(ByteBuffer file) {
        return Scope.text(file, file.position(), Math.min(LONGEST_PREAMBLE, file.remaining()));
    }

    private static Waveform channel(Map<String, String> settings, ByteBuffer curve) {
        Function<String, String> text = name -> settings.entrySet().stream()
                .filter(setting -> setting.getKey().startsWith(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> Malformed.damaged("its preamble has no " + name));
        ToDoubleFunction<String> number = name -> Double.parseDouble(text.apply(name));
        if (!text.apply("PT_F").equals("Y") || !text.apply("XUN").equalsIgnoreCase("s")) {
            throw new Malformed(
                    "it holds an envelope or a spectrum, and no signal in time. Save the channel in sample or average mode.");
        }
        NumberType type = new NumberType(
                switch (text.apply("BN_F")) {
                    case "RI" -> 'i';
                    case "RP" -> 'u';
                    case "FP" -> 'f';
                    default -> throw Malformed.damaged("its numbers are of no known kind");
                },
                (int) number.applyAsDouble("BYT_N"));
        if (!type.isKnown() || curve.limit() != number.applyAsDouble("NR_P") * type.bytes()) {
            throw Malformed.damaged("its samples do not fit its preamble");
        }
        curve.order(text.apply("BYT_O").equals("LSB") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        double gain = number.applyAsDouble("YMU");
        double step = number.applyAsDouble("XIN");
        return new Waveform(
                "",
                text.apply("YUN"),
                Scope.samples(
                        curve,
                        type,
                        curve.limit() / type.bytes(),
                        gain,
                        number.applyAsDouble("YZE") - gain * number.applyAsDouble("YOF")),
                step,
                number.applyAsDouble("XZE")
                        - step
                                * Double.parseDouble(
                                        settings.getOrDefault("PT_OFF", settings.getOrDefault("PT_O", "0"))));
    }
}
