package org.chladni;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "support",
            "special",
            "linalg",
            "signal",
            "fitting",
            "geometry",
            "laminates",
            "waves",
            "spine",
            "flaws",
            "data",
            "screening",
            "traces",
            "routes",
            "conditioning.cleaning",
            "conditioning.calibration",
            "conditioning",
            "coupling",
            "scatterers",
            "forward",
            "forward.traces",
            "resonance",
            "transform",
            "stated",
            "imaging.traces",
            "imaging",
            "locate",
            "locate.impact",
            "refine",
            "refine.model",
            "refine.descent",
            "refine.starts",
            "refine.verdict",
            "refine.search",
            "sizing",
            "series",
            "experiment",
            "io.formats.hdf5",
            "io.formats",
            "io.cells",
            "io.tables",
            "io.shards",
            "io.scopes",
            "io.traces",
            "figure.scales",
            "figure.canvas",
            "figure.plots",
            "results",
            "report",
            "io",
            "figure");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.chladni");

    @Test
    void eachPackageImportsOnlyFromThoseBeforeIt() {
        assertThat(CLASSES)
                .allMatch(type -> ORDER.contains(type.getPackageName().replace("org.chladni.", "")));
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
    void imagesAreMadeWithoutShapesOrSolvers() {
        noClasses()
                .that()
                .resideInAPackage("org.chladni.imaging..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.chladni.forward..")
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("Obstacle")
                .check(CLASSES);
    }

    /** Only an experiment knows the stated obstacle, so code that cannot reach one cannot read the truth. */
    @Test
    void imagingLocatingAndRefiningNeverSeeTheExperiment() {
        noClasses()
                .that()
                .resideInAnyPackage("org.chladni.imaging..", "org.chladni.locate..", "org.chladni.refine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.chladni.experiment..")
                .check(CLASSES);
    }

    @Test
    void theRuntimeHasNoLanguageTerminalOrWindows() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("groovy..", "org.codehaus..", "org.jline..", "javax.swing..")
                .check(CLASSES);
    }
}
