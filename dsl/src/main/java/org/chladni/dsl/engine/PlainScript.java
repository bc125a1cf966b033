package org.chladni.dsl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.SourceVersion;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.session.Transcript;
import org.chladni.dsl.syntax.Literals;
import org.chladni.dsl.syntax.Source;
import org.chladni.dsl.syntax.Units;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Shape;
import org.chladni.results.ResultKinds;

/**
 * Runs text that is only words and literals, without starting Groovy, which takes longer than most reconstructions. It
 * accepts a small part of the language; whatever else it meets, a mistake included, it leaves to Groovy whole.
 */
public final class PlainScript implements Program {
    private static final List<String> SHAPE_METHODS = List.of("at", "scaled", "rotated");

    private final String text;
    private final Names names;
    private final Session session;
    private final List<Transcript.Part> parts = new ArrayList<>();
    private final List<Supplier<Object>> statements = new ArrayList<>();
    private final Set<String> assigned;
    private int at;
    private boolean plain = true;
    private boolean hasRun;

    private PlainScript(Source source, Names names) {

        this.text = source.text();
        this.names = names;
        this.session = names.session();
        this.assigned = new HashSet<>(session.state().variables().keySet());
    }

    /** Empty if the text needs Groovy. */
    public static Optional<Program> of(Source source, Names names) {
        PlainScript script = new PlainScript(source, names);
        script.plain = Collections.disjoint(names.ofUser(), Vocabulary.names())
                && names.definitions().imports().isEmpty()
                && !source.text().contains("\\");
        while (script.plain && script.skip(" \t\n;") < script.text.length()) {
            script.statement();
        }
        return script.plain ? Optional.of(script) : Optional.empty();
    }

    @Override
    public Object run(Transcript.Page page) {
        Object value = null;
        for (int i = 0; i < statements.size(); i++) {
            session.reached();
            page.begin(parts.get(i));
            value = statements.get(i).get();
        }
        return value;
    }

    private void statement() {
        // A file that was run may have defined functions, which only Groovy calls.
        require(!hasRun);
        int start = at;
        String name = name();
        hasRun = name.equals("run");
        Word verb = Vocabulary.verb(name);
        if (name.equals("println")
                && !names.ofUser().contains(name)
                && at < text.length()
                && text.charAt(at) == ' '
                && "'\"".indexOf(next()) >= 0) {
            Supplier<Object> line = value();
            statements.add(() -> {
                session.host().print(line.get() + "\n");
                return null;
            });
        } else if (!name.isEmpty() && next() == '=') {
            assignment(start, name);
            return;
        } else if (verb == null || verb.takesAnyKey() || name.equals("help")) {
            plain = false;
        } else if (next() == '\n' || next() == ';') {
            statements.add(() -> Names.recallsResult(name) ? names.lookUp(name) : verb.call(session));
        } else {
            boolean bracketed = text.charAt(start + name.length()) == '(' && take('(');
            require(bracketed || (at > start + name.length() && next() != '('));
            statements.add(call(verb, bracketed));
        }
        parts.add(new Transcript.Part(start, endOfCode(), null, false));
        require(next() == '\n' || next() == ';');
    }

    /** "name = value" or "name = verb …", for a name that means nothing yet. */
    private void assignment(int start, String name) {
        require(name.matches("[a-z][a-zA-Z0-9]*")
                && !Vocabulary.names().contains(name)
                && !SourceVersion.isKeyword(name)
                && !List.of("as", "in", "def", "var", "threadsafe", "println").contains(name)
                && take('='));
        int after = skip(" \t");
        Word verb = Vocabulary.verb(name());
        Supplier<Object> value;
        if (verb != null && verb.role() == Word.Role.RESULT && !Names.recallsResult(verb.name())) {
            boolean spaced = text.startsWith(" ", at);
            value = next() == '\n' || next() == ';'
                    ? () -> verb.call(session)
                    : spaced && Character.isLetter(next()) ? call(verb, false) : null;
        } else {
            at = after;
            value = value();
        }
        require(value != null && (next() == '\n' || next() == ';'));
        assigned.add(name);
        parts.add(new Transcript.Part(start, endOfCode(), null, true));
        statements.add(() -> {
            Object result = value.get();
            session.state().assign(name, result);
            return result;
        });
    }

    private Supplier<Object> call(Word word, boolean bracketed) {
        Map<String, Supplier<Object>> named = new LinkedHashMap<>();
        List<Supplier<Object>> unnamed = new ArrayList<>();
        for (boolean more = !(bracketed && next() == ')'); more && plain; more = take(',')) {
            int start = skip(" \t\n");
            String clause = name();
            boolean spaced = at < text.length() && text.charAt(at) == ' ' && !bracketed && ",;\n".indexOf(next()) < 0;
            if (word.clauseNames().contains(clause) && (take(':') || spaced)) {
                require(named.put(clause, value()) == null);
            } else {
                at = start;
                unnamed.add(value());
            }
        }
        require(!bracketed || take(')'));
        return () -> {
            // Groovy, too, works out the named values first.
            Map<String, Object> clauses = new LinkedHashMap<>();
            named.forEach((clause, value) -> clauses.put(clause, value.get()));
            List<Object> values = new ArrayList<>(List.of(clauses));
            unnamed.forEach(value -> values.add(value.get()));
            return word.call(session, values.toArray());
        };
    }

    private Supplier<Object> value() {
        char first = next();
        if (first == '\'' || first == '"') {
            int end = text.indexOf(first, at + 1);
            String literal = text.substring(at + 1, Math.max(at + 1, end));
            require(!literal.isEmpty() && literal.indexOf('\n') < 0 && literal.indexOf('$') < 0);
            at += literal.length() + 2;
            return () -> literal;
        }
        if (take('[')) {
            List<Supplier<Object>> items = values(']');
            return () -> new ArrayList<>(items.stream().map(Supplier::get).toList());
        }
        if (first == '-' || Character.isDigit(first)) {
            Object number = number();
            return () -> number;
        }
        String name = name();
        Word word = Vocabulary.function(name);
        if (word != null && text.startsWith("(", at) && take('(')) {
            return placed(
                    call(word, true),
                    word.role() == Word.Role.SHAPE
                            && !List.of("outline", "mass", "pin").contains(name));
        }
        require(Vocabulary.isSymbol(name)
                || ResultKinds.named(name).isPresent()
                || name.equals("pi")
                || assigned.contains(name));
        return () -> names.lookUp(name);
    }

    private List<Supplier<Object>> values(char closer) {
        List<Supplier<Object>> items = new ArrayList<>();
        do {
            items.add(value());
        } while (plain && take(','));
        require(take(closer));
        return items;
    }

    /** A shape, and any .at(x, y), .scaled(s) and .rotated(a) with numbers after it. */
    private Supplier<Object> placed(Supplier<Object> shape, boolean isShape) {
        if (!text.startsWith(".", at)) {
            return shape;
        }
        at++;
        String method = name();
        require(isShape && SHAPE_METHODS.contains(method) && take('('));
        double first = number().doubleValue();
        double second = method.equals("at") && take(',') ? number().doubleValue() : Double.NaN;
        require(take(')')
                && (method.equals("at")
                        ? Double.isFinite(first + second)
                        : Double.isFinite(first) && (first > 0 || method.equals("rotated"))));
        return !plain
                ? shape
                : placed(
                        () -> {
                            Object value = shape.get();
                            if (value instanceof ConvexPolygon plate) {
                                return method.equals("at")
                                        ? plate.at(first, second)
                                        : method.equals("scaled")
                                                ? plate.scaled(first)
                                                : plate.rotated(Surprises.ofAngle(first));
                            }
                            Shape moved = (Shape) value;
                            return method.equals("at")
                                    ? moved.at(first, second)
                                    : method.equals("scaled")
                                            ? moved.scaled(first)
                                            : moved.rotated(Surprises.ofAngle(first));
                        },
                        true);
    }

    /** Whole numbers are ints and all others doubles, with or without a unit or a % after them. */
    private Number number() {
        int start = skip(" \t");
        at += text.startsWith("-", at) ? 1 : 0;
        int first = at;
        boolean whole = digits();
        require(whole && (text.charAt(first) != '0' || at == first + 1) && at - first < 10);
        if (text.startsWith(".", at) && at + 1 < text.length() && Character.isDigit(text.charAt(at + 1))) {
            at++;
            whole = !digits();
        }
        if (text.startsWith("e", at)) {
            at += text.startsWith("e-", at) ? 2 : 1;
            whole = false;
            require(digits() && at - first < 30);
        }
        double value = plain ? Double.parseDouble(text.substring(start, at)) : 0;
        if (text.startsWith("%", at)) {
            at++;
            return plain ? Literals.percent(text.substring(start, at - 1)) : 0;
        }
        if (text.startsWith(".", at)) {
            at++;
            String unit = name();
            require(Units.NAMES.contains(unit));
            return plain ? Units.convert(value, unit) : 0;
        }
        return whole ? (Number) (int) value : (Number) value;
    }

    private void require(boolean condition) {
        plain &= condition;
    }

    private boolean digits() {
        int start = at;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at > start;
    }

    private String name() {
        int start = Math.min(at, text.length());
        for (at = start; at < text.length() && Character.isJavaIdentifierPart(text.charAt(at)); ) {
            at++;
        }
        return text.substring(start, at);
    }

    /** Passes over the given characters and over comments. */
    private int skip(String blanks) {
        while (at < text.length() && (blanks.indexOf(text.charAt(at)) >= 0 || text.startsWith("//", at))) {
            at = !text.startsWith("//", at)
                    ? at + 1
                    : text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        }
        return at;
    }

    private int endOfCode() {
        return Math.min(at, text.length());
    }

    /** The next character that counts; a line break at the end of the text. */
    private char next() {
        return skip(" \t") < text.length() ? text.charAt(at) : '\n';
    }

    private boolean take(char sign) {
        boolean there = next() == sign;
        at += there ? 1 : 0;
        return there;
    }
}
