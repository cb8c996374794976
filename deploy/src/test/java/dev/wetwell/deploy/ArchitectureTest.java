package dev.wetwell.deploy;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.Timer;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String[] LOGIC_AND_PLANT = {
    "dev.wetwell.controller..", "dev.wetwell.hydraulics..", "dev.wetwell.engineering.outcome.."
  };

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.wetwell");

  @ParameterizedTest
  @CsvSource({
    "controller,",
    "foundation,",
    "hydraulics, controller",
    "config, controller foundation hydraulics",
    "hal, controller foundation hydraulics config",
    "historian, controller foundation hydraulics config",
    "engineering, controller foundation hydraulics config",
    "hmi, controller foundation hydraulics config engineering",
    "office, controller foundation config hmi"
  })
  void modulesDependOnlyDownwards(String module, String below) {
    String[] allowed =
        Stream.of((module + " " + Objects.toString(below, "")).split(" "))
            .map(name -> "dev.wetwell." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.wetwell..").and(resideOutsideOfPackages(allowed)))
        .check(PRODUCT);
  }

  @Test
  void noClassNameIsUsedTwice() {
    Set<String> seen = new HashSet<>();
    assertEquals(
        List.of(),
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info") && !seen.add(name))
            .toList());
  }

  @Test
  void logicAndPlantNeedOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage(LOGIC_AND_PLANT)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.wetwell..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void logicAndPlantHaveNoClockThreadFileSocketOrUnseededChance() {
    noClasses()
        .that()
        .resideInAnyPackage(LOGIC_AND_PLANT)
        .and()
        .resideOutsideOfPackage("..controller.scan..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..",
            "java.nio..",
            "java.net..",
            "java.security..",
            "java.util.concurrent..",
            "..controller.scan..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(
            Thread.class, System.class, Clock.class, Random.class, UUID.class, Timer.class)
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callConstructor(SplittableRandom.class)
        .orShould()
        .callMethodWhere(
            DescribedPredicate.describe(
                "reads the time",
                call ->
                    call.getName().equals("now")
                        && call.getTargetOwner().getPackageName().equals("java.time")))
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.wetwell.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
