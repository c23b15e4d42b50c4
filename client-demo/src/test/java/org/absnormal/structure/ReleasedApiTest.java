package org.absnormal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the exported packages to every released API, in source and in binary, as japicmp judges. A
 * release's API is kept as source without bodies, in a folder that is never edited. To add one, run
 * this test and copy {@code target/api} to {@code src/test/released-api/VERSION}.
 */
class ReleasedApiTest {
  private static final Path RELEASES = Path.of("src/test/released-api");
  private static final Path CURRENT = Path.of("target/api");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path work;

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void api_keepsWhatWasReleased(Path release) throws IOException {
    List<JApiClass> classes = compare(release);
    assertThat(breaks(classes)).as("what breaks programs written for %s", release).isEmpty();
  }

  /** Each edit of the released source is the break's mirror image. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Generator    | keepWarm                    | keepCold                   | keepCold
          Digits       | public int base             | public long base           | base
          Digits       | private Digits              | public Digits              | CONSTRUCTOR
          NormalNumber | public abstract .* runs.*   | ''                         | runs
          NormalNumber | abstract (.* runs.*);       | default $1 { throw null; } | runs
          NumberServer | Mono<Void>                  | Mono<String>               | onClose
          CloseCall    | RANKS                       | RANKS, GUESSES             | GUESSES
          """)
  void check_findsABreak(String type, String regex, String replacement, String named)
      throws IOException {
    Path release = RELEASES.resolve("0.1.0");
    Path edited = work.resolve("edited");
    for (Path file : sources(release)) {
      String text = Files.readString(file);
      if (file.endsWith(type + ".java")) {
        text = text.replaceFirst(regex, replacement);
      }
      write(edited.resolve(release.relativize(file)), text);
    }
    assertThat(breaks(compare(edited))).contains(type, named);
  }

  @Test
  void outline_isTheWholeApiForTheNextRelease() throws IOException {
    for (Path stale : Files.exists(CURRENT) ? sources(CURRENT) : List.<Path>of()) {
      Files.delete(stale);
    }
    for (JavaClass type : Libraries.exportedClasses().filter(JavaClass::isTopLevelClass).toList()) {
      if (Outline.isVisible(type.reflect().getModifiers())) {
        write(CURRENT.resolve(path(type) + ".java"), Outline.of(type.reflect()));
      }
    }
    assertThat(compare(CURRENT))
        .allMatch(type -> type.getChangeStatus() == JApiChangeStatus.UNCHANGED)
        .map(JApiClass::getFullyQualifiedName)
        .contains("org.absnormal.Digits", "org.absnormal.transport.NumberServer$Builder");
  }

  private List<JApiClass> compare(Path outline) throws IOException {
    Path released = compile(outline);
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(
        List.of((released + File.pathSeparator + CLASS_PATH).split(File.pathSeparator)));
    options.setNewClassPath(List.of(CLASS_PATH.split(File.pathSeparator)));
    return new ArrayList<>(
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(released.toFile(), "released"),
                new JApiCmpArchive(exportedJar().toFile(), "current")));
  }

  /** Returns japicmp's report of the classes that break, in which ! and * mark the causes. */
  private static String breaks(List<JApiClass> classes) {
    classes.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return classes.isEmpty() ? "" : new StdoutOutputGenerator(options, classes).generate();
  }

  private Path compile(Path outline) throws IOException {
    String classes = work.resolve("classes").toString();
    Path jar = work.resolve("released.jar");
    List<String> args = new ArrayList<>(List.of("--release", "17", "-proc:none"));
    args.addAll(List.of("-cp", CLASS_PATH, "-d", classes));
    sources(outline).forEach(file -> args.add(file.toString()));
    run("javac", args.toArray(String[]::new));
    run("jar", "--create", "--file", jar.toString(), "-C", classes, ".");
    return jar;
  }

  /** A package that is no longer exported is left out, and so counts as removed. */
  private Path exportedJar() throws IOException {
    Path jar = work.resolve("current.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (JavaClass type : Libraries.exportedClasses().toList()) {
        String name = path(type) + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream in = getClass().getClassLoader().getResourceAsStream(name)) {
          in.transferTo(out);
        }
      }
    }
    return jar;
  }

  private static void run(String tool, String... args) {
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, args);
    assertThat(status).as(log::toString).isZero();
  }

  private static List<Path> sources(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private static String path(JavaClass type) {
    return type.getName().replace('.', '/');
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
