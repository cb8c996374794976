package dev.wetwell.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.Timer;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.wetwell");

  @Test
  void modulesDependOnlyDownwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("controller")
        .definedBy("dev.wetwell.controller..")
        .layer("hydraulics")
        .definedBy("dev.wetwell.hydraulics..")
        .layer("config")
        .definedBy("dev.wetwell.config..")
        .layer("hal")
        .definedBy("dev.wetwell.hal..")
        .layer("historian")
        .definedBy("dev.wetwell.historian..")
        .layer("hmi")
        .definedBy("dev.wetwell.hmi..")
        .layer("deploy")
        .definedBy("dev.wetwell.deploy..")
        .whereLayer("controller")
        .mayNotAccessAnyLayer()
        .whereLayer("hydraulics")
        .mayOnlyAccessLayers("controller")
        .whereLayer("config")
        .mayOnlyAccessLayers("controller", "hydraulics")
        .whereLayer("hal")
        .mayOnlyAccessLayers("controller", "hydraulics", "config")
        .whereLayer("historian")
        .mayOnlyAccessLayers("controller", "hydraulics", "config")
        .whereLayer("hmi")
        .mayOnlyAccessLayers("controller", "hydraulics", "config")
        .check(PRODUCT);
  }

  @Test
  void logicAndPlantNeedOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("dev.wetwell.controller..", "dev.wetwell.hydraulics..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.wetwell..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void logicAndPlantHaveNoClockThreadFileSocketOrUnseededChance() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.wetwell.controller..", "dev.wetwell.hydraulics..")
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
