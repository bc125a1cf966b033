package org.chladni.results;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.plots.View;
import org.chladni.support.ChladniException;

/**
 * All that the language, the figures and the files know of one kind of result; its summary is its own. The methods that
 * return the kind are the clauses of its declaration, and are called only there.
 */
public final class ResultKind<R extends Result> {
    private final Class<R> type;
    private final String name;
    private String fileName;
    private String statement;
    private Function<Experiment, R> fromSettings;
    private Function<Reconstruction, R> fromImage;
    private BiFunction<R, Reconstruction, Reconstruction> image = (result, latest) -> latest;
    private BiFunction<R, View, Sheet> picture;
    private boolean map;
    private Function<R, Contents> contents = result -> Contents.NONE;

    /** The name is the one that scripts use. */
    ResultKind(Class<R> type, String name) {
        this.type = type;
        this.name = name;
        this.fileName = name;
    }

    /** The name stands for the latest result that a statement like this one made. */
    ResultKind<R> madeBy(String example) {
        statement = example;
        return this;
    }

    /** The name stands for what follows from the present settings. */
    ResultKind<R> follows(Function<Experiment, R> work) {
        fromSettings = work;
        return this;
    }

    /** The name stands for a part of the latest image. */
    ResultKind<R> partOfImage(Function<Reconstruction, R> part) {
        fromImage = part;
        return madeBy("reconstruct");
    }

    /** Which image is the latest after such a result, given the one before or null. */
    ResultKind<R> leavesImage(BiFunction<R, Reconstruction, Reconstruction> choice) {
        image = choice;
        return this;
    }

    ResultKind<R> filesNamed(String stem) {
        fileName = stem;
        return this;
    }

    ResultKind<R> drawn(BiFunction<R, View, Sheet> drawing) {
        picture = drawing;
        return this;
    }

    /** Its picture is a map of the plane, which can be one panel among others. */
    ResultKind<R> mapped(BiFunction<R, View, Sheet> drawing) {
        map = true;
        return drawn(drawing);
    }

    ResultKind<R> saved(Function<R, Contents> numbers) {
        contents = numbers;
        return this;
    }

    public Class<R> type() {
        return type;
    }

    public String name() {
        return name;
    }

    /** One word that suits the name of its picture's file or window. */
    public String fileName() {
        return fileName;
    }

    /** The verb that makes it. */
    public String verb() {
        return statement == null ? name : statement.split("\\W", 2)[0];
    }

    /** An example of the statement that makes it; empty unless the name stands for the latest one. */
    public Optional<String> statement() {
        return Optional.ofNullable(statement);
    }

    public boolean followsFromSettings() {
        return fromSettings != null;
    }

    public R of(Experiment experiment) {
        return fromSettings.apply(experiment);
    }

    public boolean isPartOfImage() {
        return fromImage != null;
    }

    public R of(Reconstruction latest) {
        return fromImage.apply(latest);
    }

    public Reconstruction imageAfter(Result result, Reconstruction latest) {
        return image.apply(type.cast(result), latest);
    }

    public boolean hasPicture() {
        return picture != null;
    }

    public void requirePicture() {
        if (picture == null) {
            throw new ChladniException("This result (" + name + ") has no picture. Print it, or save it as .csv.");
        }
    }

    boolean isMap() {
        return map;
    }

    Sheet picture(Result result, View view) {
        requirePicture();
        return picture.apply(type.cast(result), view);
    }

    public Contents contents(Result result) {
        return contents.apply(type.cast(result));
    }
}
