package org.absnormal.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.absnormal.cli.terminal.CommandException;

/** Where the HTML report goes. It is checked before the work, which may be long. */
public record ReportFile(Path path) {
  private static final int SAMPLE = 256;

  public static ReportFile check(Path path) throws IOException {
    Path directory = path.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(path)) {
      throw refusal(path, "it is a directory");
    }
    if (!Files.isDirectory(directory)) {
      throw refusal(path, "there is no directory " + directory);
    }
    if (!Files.isWritable(Files.exists(path) ? path : directory)) {
      throw refusal(path, "permission denied");
    }
    // "--html pi.txt" is an easy slip, and must not cost the user the digits.
    if (Files.isRegularFile(path) && holdsOtherData(path)) {
      throw refusal(path, "it holds something other than HTML, which would be lost");
    }
    return new ReportFile(path);
  }

  public void write(String html) {
    try {
      Files.writeString(path, html);
    } catch (IOException e) {
      throw refusal(path, String.valueOf(e.getMessage()));
    }
  }

  private static boolean holdsOtherData(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(SAMPLE), ISO_8859_1);
      return !start.isEmpty() && !start.matches("(?is).*<(!doctype html|html).*");
    }
  }

  private static CommandException refusal(Path path, String why) {
    return new CommandException("cannot write the report to " + path + ": " + why);
  }
}
