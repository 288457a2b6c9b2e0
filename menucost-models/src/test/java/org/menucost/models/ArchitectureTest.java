package org.menucost.models;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.menucost");

    @Test
    void theApiDependsOnTheJdkAlone() {
        classes()
                .that()
                .resideInAPackage("org.menucost.api")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.menucost.api", "java..", "org.jspecify..")
                .check(LIBRARY);
    }

    @Test
    void solversKnowNoModel() {
        noClasses()
                .that()
                .resideInAPackage("org.menucost.solvers..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.menucost.models..")
                .check(LIBRARY);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.menucost.(**)").should().beFreeOfCycles().check(LIBRARY);
    }

    @Test
    void modelFamiliesDoNotKnowEachOther() {
        for (String family : List.of("pricing", "accelerator", "hank")) {
            String own = "org.menucost.models." + family;
            noClasses()
                    .that()
                    .resideOutsideOfPackages(
                            own,
                            own + ".internal..",
                            family.equals("pricing") ? "org.menucost.models.closure" : own,
                            "org.menucost.models",
                            "org.menucost.models.data",
                            "org.menucost.models.saved")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(own)
                    .check(LIBRARY);
        }
    }

    @Test
    void pricingFlowsFromTheDescriptionToTheResults() {
        String pricing = "org.menucost.models.pricing";
        List<String> layers = List.of(
                pricing + ".internal.description",
                pricing + ".internal.firms",
                pricing + ".internal.sector",
                pricing + ".internal.money",
                pricing);
        for (int k = 0; k + 1 < layers.size(); k++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers.get(k))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers.subList(k + 1, layers.size()).toArray(String[]::new))
                    .check(LIBRARY);
        }
    }

    @Test
    void onlySourcesKnowHowTablesAreStored() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.menucost.models.data.internal.source")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.dhatim..", "de.siegmar.fastcsv.reader..")
                .check(LIBRARY);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.menucost.models.data..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.menucost.models.data.internal..")
                .check(LIBRARY);
    }

    @Test
    void optionalLibrariesStayInOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.menucost.solvers.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(LIBRARY);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.menucost.models.chart")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "javax.imageio..")
                .check(LIBRARY);
    }
}
