package org.chladni.repl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.chladni.dsl.assist.Prompt;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Sets up JLine's line editor with the language's completion, colours and idea of a finished statement. */
final class Editor implements Parser, Highlighter {
    private final Prompt prompt;

    private Editor(Prompt prompt) {
        this.prompt = prompt;
    }

    static LineReader on(Terminal terminal, Prompt prompt) {
        Editor editor = new Editor(prompt);
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        Path history = Path.of(Objects.requireNonNullElse(System.getenv("CHLADNI_HISTORY"), home + "/.chladni_history"))
                .toAbsolutePath();
        return LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("chladni")
                .parser(editor)
                .highlighter(editor)
                .completer((reader, line, candidates) -> prompt.complete(
                                line.line().substring(0, line.cursor()))
                        .candidates()
                        .forEach(word -> candidates.add(new Candidate(
                                word, word.replaceFirst("( \\{ t -> |[ \"'])$", ""), null, null, null, null, false))))
                .variable(
                        LineReader.HISTORY_FILE,
                        Files.isWritable(Files.exists(history) ? history : history.getParent()) ? history : null)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ... ")
                .variable(LineReader.BLINK_MATCHING_PAREN, 0)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.INSERT_TAB, false)
                .build();
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !Prompt.isFinished(line)) {
            throw new EOFError(-1, -1, "unfinished");
        }
        int start = context == ParseContext.COMPLETE
                ? prompt.complete(line.substring(0, cursor)).start()
                : cursor;
        return new Line(line, cursor, line.substring(start, cursor));
    }

    /** A backslash is Groovy's, not the editor's. */
    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        AttributedStringBuilder text = new AttributedStringBuilder().tabs(4);
        int done = 0;
        for (Prompt.Span span : System.getenv("NO_COLOR") == null ? Prompt.colours(buffer) : List.<Prompt.Span>of()) {
            text.append(buffer, done, span.start())
                    .styled(style(span.highlight()), buffer.substring(span.start(), span.end()));
            done = span.end();
        }
        return text.append(buffer, done, buffer.length()).toAttributedString();
    }

    private static AttributedStyle style(Prompt.Highlight highlight) {
        return switch (highlight) {
            case VERB -> AttributedStyle.BOLD.foreground(AttributedStyle.BLUE);
            case CLAUSE -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
            case FUNCTION -> AttributedStyle.BOLD;
            case CONSTANT -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
            case TEXT -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
            case COMMENT -> AttributedStyle.DEFAULT.faint();
        };
    }

    /** The line with the one word that completion may replace. */
    private record Line(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
