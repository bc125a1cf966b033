package org.chladni.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chladni.io.shards.Digest;
import org.chladni.support.Build;
import org.chladni.support.ChladniException;

/**
 * What reproduces a report.
 *
 * @param files those that were read, by the names under which the page lists them
 * @param doubts reasons why the script may give other results
 */
public record Provenance(String script, Map<String, Path> files, List<String> doubts) {
    static String stamp() {
        return "Written by Chladni " + Build.version() + " on " + LocalDate.now(ZoneId.systemDefault()) + ".";
    }

    String html() {
        String html = Html.element(
                        "p",
                        "Save this script beside the page as report.chl, and run chladni report.chl. It was run by Chladni "
                                + Build.version() + " on Java "
                                + Runtime.version().feature() + ".")
                + "\n" + Html.list(doubts) + "<pre>" + Html.element("code", script) + "</pre>\n";
        if (files.isEmpty()) {
            return html + "<p>It loads no file.</p>\n";
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("input file", "bytes", "SHA-256")));
        files.forEach((name, file) -> rows.add(row(name, file)));
        return html + Html.table("files", rows);
    }

    private static List<String> row(String name, Path file) {
        try {
            return List.of(name, String.valueOf(Files.size(file)), Digest.of(List.of(file)));
        } catch (IOException | ChladniException gone) {
            return List.of(name, "", "it cannot be read now");
        }
    }
}
