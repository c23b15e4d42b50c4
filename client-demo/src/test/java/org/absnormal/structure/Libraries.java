package org.absnormal.structure;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The project's modules, as the command's class path holds them. No other module sees them all. */
final class Libraries {
  private static final String ROOT = "org.absnormal";

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  /** The packages that a {@code module-info.java} exports to everyone. */
  static final Set<String> EXPORTED = exportedPackages();

  private Libraries() {}

  /** Returns the classes of the exported packages, public or not. */
  static Stream<JavaClass> exportedClasses() {
    return CLASSES.stream().filter(type -> EXPORTED.contains(type.getPackageName()));
  }

  private static Set<String> exportedPackages() {
    Set<String> packages = new TreeSet<>();
    ClassLoader loader = Libraries.class.getClassLoader();
    try {
      for (URL url : Collections.list(loader.getResources("module-info.class"))) {
        try (InputStream in = url.openStream()) {
          ModuleDescriptor.read(in).exports().stream()
              .filter(export -> export.source().startsWith(ROOT) && !export.isQualified())
              .forEach(export -> packages.add(export.source()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packages;
  }
}
