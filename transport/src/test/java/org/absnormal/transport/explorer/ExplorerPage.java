package org.absnormal.transport.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.absnormal.transport.testing.Await;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The explorer as a visitor works and reads it. */
final class ExplorerPage implements AutoCloseable {
  private static final String OVERFLOW =
      "return document.documentElement.scrollWidth - document.documentElement.clientWidth";

  private final RemoteWebDriver driver;

  ExplorerPage(ChromeDriverService service) {
    driver = Browser.start(service);
  }

  /** Repeats assertions until they hold. */
  static void eventually(ThrowingRunnable assertions) {
    Awaitility.await()
        .atMost(Await.TIMEOUT)
        .pollInterval(Duration.ofMillis(50))
        .pollInSameThread()
        .untilAsserted(assertions);
  }

  /** Loads the page afresh, and waits until it shows a number, paused. */
  void open(URI address) {
    leave();
    driver.get(address.toString());
    eventually(() -> assertThat(find("#base-10").isDisplayed()).isTrue());
  }

  /** Ends the page's streams and forgets its errors. */
  void leave() {
    driver.get("about:blank");
    errors();
  }

  void resize(int width, int height) {
    // A window cannot be made as narrow as a phone.
    new AddHasCdp()
        .getImplementation(driver.getCapabilities(), new RemoteExecuteMethod(driver))
        .executeCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  void click(String selector) {
    find(selector).click();
  }

  /** Sets the speed, a power of 4, from the keyboard. */
  void speed(int bitsPerSecond) {
    int notches = Integer.numberOfTrailingZeros(bitsPerSecond) / 2;
    find("#speed").sendKeys(Keys.HOME + Keys.ARROW_RIGHT.toString().repeat(notches));
  }

  /** Takes one step of so many bits, a power of 4, and waits for them. */
  void step(int bits) {
    long expected = figure("#received") + bits;
    speed(bits);
    click("#step");
    eventually(() -> assertThat(figure("#received")).isEqualTo(expected));
  }

  /** Pastes a prefix, since typing a long one is slow, and presses Enter. */
  void submitPrefix(String prefix) {
    driver.executeScript("arguments[0].value = arguments[1]", find("#prefix"), prefix);
    find("#prefix").sendKeys(Keys.ENTER);
  }

  String text(String selector) {
    return texts(selector).get(0);
  }

  /** Reads all matches at one instant, since the page replaces elements as it draws. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** Reads the matches that a visitor can see. */
  List<String> shown(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .map(WebElement::getText)
        .toList();
  }

  /** Returns the number in an element, or -1 if it shows none. */
  long figure(String selector) {
    String digits = text(selector).replaceAll("[^0-9]", "");
    return digits.isEmpty() ? -1 : Long.parseLong(digits);
  }

  /** Returns how many pixels the page is too wide. */
  long sidewaysScroll() {
    return (Long) driver.executeScript(OVERFLOW);
  }

  /** The same, for the moment that the figures read as they would after a very long run. */
  long sidewaysScrollWithFigures(String figure) {
    String fill = "document.querySelectorAll('dd').forEach(e => e.textContent = arguments[0]);";
    return (Long) driver.executeScript(fill + OVERFLOW, figure);
  }

  String address() {
    return driver.getCurrentUrl();
  }

  /** Returns the console's errors since the last call, failed loads among them. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }
}
