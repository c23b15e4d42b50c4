package org.absnormal.structure;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import org.junit.jupiter.api.Test;

class PackagesTest {
  private static final String COMMAND = "org.absnormal.cli..";

  /** The pattern begins above {@code cli}, so that the main class's package counts too. */
  @Test
  void command_hasNoPackageCycle() {
    slices()
        .matching("org.absnormal.(**)")
        .should()
        .beFreeOfCycles()
        .check(Libraries.CLASSES.that(resideInAPackage(COMMAND)));
  }

  /** The command runs on the class path, where the compiler does not hold it to the exports. */
  @Test
  void command_usesOnlyWhatTheLibrariesExport() {
    noClasses()
        .that(resideInAPackage(COMMAND))
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.absnormal..")
                .and(resideOutsideOfPackages(COMMAND))
                .and(resideOutsideOfPackages(Libraries.EXPORTED.toArray(String[]::new))))
        .check(Libraries.CLASSES);
  }
}
