package org.absnormal.transport.explorer;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpClient;

/** Starts the Chromium on the PATH, headless. As an extension, skips tests where there is none. */
final class Browser implements ExecutionCondition {
  private static final Optional<File> CHROMIUM =
      onPath("chromium", "chromium-browser", "google-chrome");
  private static final Optional<File> DRIVER = onPath("chromedriver");

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    if (CHROMIUM.isPresent() && DRIVER.isPresent()) {
      return ConditionEvaluationResult.enabled("found " + CHROMIUM.get());
    }
    String reason =
        "Skipping the explorer's tests: they need chromium and chromedriver on the PATH";
    // Maven counts skipped tests, but does not print why.
    System.err.println(reason);
    return ConditionEvaluationResult.disabled(reason);
  }

  static ChromeDriverService startDriver() throws IOException {
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(DRIVER.orElseThrow()).build();
    service.start();
    return service;
  }

  /** ChromeDriver's own constructor would need Selenium Manager, which the build leaves out. */
  static RemoteWebDriver start(ChromeDriverService service) {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(CHROMIUM.orElseThrow());
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        // Offline but for the server, as the page must be able to work.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        // The page then starts paused, so that a test decides every bit of demand.
        "--force-prefers-reduced-motion");
    if (File.separatorChar == '/' && new UnixSystem().getUid() == 0) {
      // Chromium will not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    HttpClient client = HttpClient.Factory.createDefault().createClient(service.getUrl());
    return new RemoteWebDriver(
        new HttpCommandExecutor(client, new AddHasCdp().getAdditionalCommands(), service.getUrl()),
        options);
  }

  private static Optional<File> onPath(String... names) {
    String[] directories = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
    return Arrays.stream(names)
        .flatMap(name -> Arrays.stream(directories).map(directory -> new File(directory, name)))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst();
  }
}
