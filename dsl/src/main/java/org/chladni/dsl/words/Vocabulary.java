package org.chladni.dsl.words;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.vocabulary.Parameter;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.support.Spelling;
import org.chladni.support.Text;

/** All words of the language. */
public final class Vocabulary {

    private static final Map<String, Word> WORDS = new LinkedHashMap<>();
    private static final Set<String> SYMBOLS = new TreeSet<>();
    private static final Set<String> NAMES = new TreeSet<>();

    static {
        for (List<Word> group : List.of(
                SettingWords.medium(),
                SettingWords.scene(),
                ArrayWords.all(),
                TraceWords.settings(),
                ResultWords.all(),
                TraceWords.results(),
                SweepWords.all(),
                FileWords.all(),
                FigureWords.all(),
                CommandWords.all(),
                ShapeWords.all(),
                EdgeWords.all(),
                List.of(PlateWords.laminate()),
                DefectWords.all(),
                FilterWords.all(),
                RandomWords.all())) {
            for (Word word : group) {
                WORDS.put(word.name(), word);
                for (Parameter parameter : word.parameters()) {
                    SYMBOLS.addAll(parameter.kind().words());
                }
            }
        }
        SYMBOLS.removeAll(WORDS.keySet());
        SYMBOLS.removeAll(List.of("true", "false"));
        NAMES.addAll(WORDS.keySet());
        NAMES.addAll(SYMBOLS);
        NAMES.addAll(Maths.NAMES);
        NAMES.add("pi");
    }

    private Vocabulary() {}

    public static Collection<Word> words() {
        return WORDS.values();
    }

    /** Null if there is no such word. */
    public static Word word(String name) {
        return WORDS.get(name);
    }

    public static Word verb(String name) {
        Word word = WORDS.get(name);
        return word != null && word.isVerb() ? word : null;
    }

    public static Word function(String name) {
        Word word = WORDS.get(name);
        return word != null && !word.isVerb() ? word : null;
    }

    public static boolean isCallable(String name) {
        return WORDS.containsKey(name);
    }

    public static boolean isSymbol(String name) {
        return SYMBOLS.contains(name);
    }

    /** Every name that has a meaning by itself. */
    public static Set<String> names() {
        return NAMES;
    }

    public static List<String> verbNames() {
        return WORDS.values().stream().filter(Word::isVerb).map(Word::name).toList();
    }

    public static String unknownVerb(String typed) {
        List<String> owners = WORDS.values().stream()
                .filter(word -> word.isVerb() && word.clauseNames().contains(typed))
                .map(Word::name)
                .toList();
        if (!owners.isEmpty()) {
            return typed + " is a clause of " + Text.list(owners, "and")
                    + ", not a verb. Put it after the verb, with a comma between clauses.";
        }
        return "Unknown verb " + typed + "." + Spelling.suggestion(typed, verbNames()) + " The verbs are "
                + Text.list(verbNames(), "and") + ".";
    }
}
