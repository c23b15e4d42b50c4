package org.absnormal.transport.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The explorer's page and its files, from the class path. */
final class ExplorerFiles {
  private static final String DIRECTORY = "/org/absnormal/transport/explorer/";

  /** One flat name, which can never leave the directory. */
  private static final Pattern PATH = Pattern.compile("/([\\w-]+(?:\\.[\\w-]+)?\\.([a-z]+))");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** Only files that exist are kept, so peers cannot make it grow. */
  private static final Map<String, File> READ = new ConcurrentHashMap<>();

  private ExplorerFiles() {}

  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record File(String type, byte[] bytes) {}

  /** Returns the file at a URL's path, or nothing. */
  static Mono<File> find(String path) {
    Matcher matcher = PATH.matcher(path.equals("/") ? "/index.html" : path);
    String type = matcher.matches() ? TYPES.get(matcher.group(2)) : null;
    if (type == null) {
      return Mono.empty();
    }
    String name = matcher.group(1);
    return Mono.justOrEmpty(READ.get(name))
        .switchIfEmpty(
            Mono.fromCallable(() -> read(name, type)).subscribeOn(Schedulers.boundedElastic()));
  }

  private static @Nullable File read(String name, String type) throws IOException {
    try (InputStream in = ExplorerFiles.class.getResourceAsStream(DIRECTORY + name)) {
      if (in == null) {
        return null;
      }
      File file = new File(type, in.readAllBytes());
      READ.put(name, file);
      return file;
    }
  }
}
