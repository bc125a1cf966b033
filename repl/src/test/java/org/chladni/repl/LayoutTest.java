package org.chladni.repl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout of all three modules. The runtime's own test holds the order of its packages. */
class LayoutTest {
    private static final List<String> ORDER = List.of(
            "dsl.syntax",
            "dsl.values",
            "dsl.numbers",
            "dsl.session",
            "dsl.vocabulary",
            "dsl.words",
            "dsl.engine",
            "dsl.assist",
            "dsl",
            "repl.kernel",
            "repl");
    /** About as many files as a newcomer can take in at a glance. */
    private static final int MOST_FILES = 22;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.chladni");

    @Test
    void eachPackageOfTheLanguageImportsOnlyFromThoseBeforeIt() {
        assertThat(CLASSES.stream()
                        .map(type -> type.getPackageName().replace("org.chladni.", ""))
                        .filter(name -> name.matches("(dsl|repl).*")))
                .hasSameElementsAs(ORDER);
        for (int i = 0; i < ORDER.size() - 1; i++) {
            String[] later = ORDER.subList(i + 1, ORDER.size()).stream()
                    .map(name -> "org.chladni." + name)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.chladni." + ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.chladni.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"runtime", "dsl", "repl"})
    void everyPackageIsSmallAndSaysItsJob(String module) throws IOException {
        try (Stream<Path> files = Files.walk(Program.ROOT.resolve(module + "/src/main/java"))) {
            files.filter(Files::isRegularFile)
                    .collect(Collectors.groupingBy(Path::getParent))
                    .forEach((folder, inside) -> {
                        assertThat(folder.resolve("package-info.java"))
                                .content()
                                .containsAnyOf("use", "uses");
                        assertThat(inside.size() - 1).as(folder.toString()).isLessThanOrEqualTo(MOST_FILES);
                    });
        }
    }
}
