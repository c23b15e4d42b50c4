package org.absnormal.transport.explorer;

import static org.absnormal.transport.explorer.ExplorerPage.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;
import org.absnormal.Standing;
import org.absnormal.transport.NumberServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.chrome.ChromeDriverService;

/** Drives the page in Chromium against a real server, and holds it to a local generator. */
@ExtendWith(Browser.class)
class ExplorerTest {
  /** Odd, so that the last frame is a short one. */
  private static final int MAX_BITS = 100_003;

  /** More than the prefetch, so that the server must compute for each such step. */
  private static final int LONG_STEP = 2 * NormalNumber.PREFETCH;

  @AutoClose private static Generator number;

  /** Its close() leaves the process running. */
  @AutoClose("stop")
  private static ChromeDriverService driver;

  private static ExplorerPage page;
  private NumberServer server;

  @BeforeAll
  static void startBrowser() throws IOException {
    number = Generator.builder().keepWarm().build();
    driver = Browser.startDriver();
    page = new ExplorerPage(driver);
  }

  @AfterAll
  static void stopBrowser() {
    if (page != null) {
      page.close();
    }
  }

  @BeforeEach
  void openPage() {
    server = startServer(0);
    page.resize(1280, 1000);
    page.open(server.httpUri());
  }

  @AfterEach
  void stopServer() {
    page.leave();
    server.close();
  }

  @Test
  void step_atChangingSpeeds_showsDigitsWalkAndRace() {
    for (int bits : List.of(1, 1024, 4096, 4)) {
      page.step(bits);
    }

    eventually(() -> assertThat(page.text("#base-10 .first")).startsWith("0.10144562110051081657"));
    assertShows(number, 5125, 2, 3, 10, 16);
    assertRace(5125);
    assertThat(page.errors()).isEmpty();
  }

  @Test
  void pickBase_midRun_showsItsFirstAndLatestDigits() {
    page.step(4096);
    page.click("input[aria-label='Base 3']");
    page.click("#more-bases");
    page.click("input[aria-label='Base 36']");

    assertShows(number, 4096, 36);
    assertThat(page.texts("#expansions li:not([hidden]) .base"))
        .containsExactly("base 2", "base 10", "base 16", "base 36");
    assertThat(page.texts("#strays .base"))
        .containsExactly("base 2", "base 10", "base 16", "base 36");
  }

  @Test
  void pause_stopsTheServer_andStepAdvancesIt() throws Exception {
    page.speed(1024);
    page.click("#play");
    eventually(() -> assertThat(page.figure("#received")).isGreaterThan(500));
    page.click("#play");
    eventually(() -> assertThat(page.text("#explanation")).startsWith("Paused"));
    long requested = page.figure("#requested");
    long computed = awaitStandstill();
    assertThat(page.figure("#requested")).isEqualTo(requested);
    assertThat(computed).isBetween(requested, requested + NormalNumber.PREFETCH + Long.SIZE);

    page.step(LONG_STEP);

    long stepped = requested + LONG_STEP;
    assertThat(awaitStandstill()).isBetween(stepped, stepped + NormalNumber.PREFETCH + Long.SIZE);
  }

  @Test
  void restart_serverFarAhead_saysWhy() {
    page.step(LONG_STEP);
    page.click("#restart");

    eventually(() -> assertThat(page.text("#explanation")).contains("ahead", "another client"));
    assertThat(page.figure("#requested")).isZero();
    assertThat(page.figure("#computed")).isGreaterThanOrEqualTo(LONG_STEP);
  }

  @Test
  void prefix_birthday_beginsTheNumberAndSurvivesAReload() {
    page.submitPrefix("1912-06-23");
    eventually(() -> assertThat(page.address()).endsWith("#prefix=19120623&prefixBase=10"));
    page.open(URI.create(page.address()));
    page.step(1024);

    try (Generator continued = Generator.continuing(Digits.parse(10, "19120623"))) {
      assertShows(continued, 1024, 2, 10);
    }
    assertThat(page.text("#base-10 mark")).isEqualTo("19120623");

    page.click("#prefix-clear");
    eventually(() -> assertThat(page.figure("#received")).isZero());
    page.step(256);
    assertShows(number, 256, 10);
  }

  @Test
  void prefix_refused_namesTheCauseAndKeepsTheNumber() {
    page.step(256);

    page.submitPrefix("12<b>");
    eventually(() -> assertThat(page.text("#prefix-error")).contains("“<” is not a digit"));
    page.submitPrefix("7".repeat(5000));
    eventually(() -> assertThat(page.text("#prefix-error")).contains("at most 4096 digits"));
    page.submitPrefix("3.14159...");
    eventually(() -> assertThat(page.text("#prefix-error")).contains("type 14159, or 314159 to"));
    page.submitPrefix("-0.5");
    eventually(() -> assertThat(page.text("#prefix-error")).contains("leave out the sign"));

    page.step(256);
    assertShows(number, 512, 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0,14|14", "23.06.1912|23061912", "0.141,592|141592", "0,1,2|012", ".33 3…|333"})
  void prefix_asPeopleTypeIt_isReadAsTheCommandReadsIt(String typed, String digits) {
    page.submitPrefix(typed);
    eventually(() -> assertThat(page.address()).endsWith("#prefix=" + digits + "&prefixBase=10"));
  }

  @Test
  void switch_toBalanced_showsItsEvenCountsAndSurvivesAReload() {
    page.step(4096);
    page.click("input[value=balanced]");
    eventually(() -> assertThat(page.figure("#received")).isZero());
    assertThat(page.address()).endsWith("#number=balanced");
    assertThat(page.shown("header p")).singleElement().asString().contains("more even");
    page.step(LONG_STEP);

    try (Generator z = Generator.balanced()) {
      assertShows(z, LONG_STEP, 2, 3, 10, 16);
      assertThat(5 * page.figure("#strays-10 .worst"))
          .isLessThan(page.figure("#strays-10 .chance"));
      page.open(URI.create(page.address()));
      page.step(1024);
      assertShows(z, 1024, 10);
    }

    page.click("input[value=lz]");
    eventually(() -> assertThat(page.figure("#received")).isZero());
    assertThat(page.address()).doesNotContain("#");
    page.step(1024);
    assertShows(number, 1024, 10);
    assertThat(page.errors()).isEmpty();
  }

  @Test
  void switch_withAPrefix_keepsIt() {
    page.submitPrefix("1912");
    eventually(() -> assertThat(page.address()).endsWith("#prefix=1912&prefixBase=10"));
    page.click("input[value=balanced]");
    assertThat(page.address()).endsWith("#number=balanced&prefix=1912&prefixBase=10");
    page.step(1024);

    Digits prefix = Digits.parse(10, "1912");
    try (Generator z = Generator.builder().number(NumberName.BALANCED).prefix(prefix).build()) {
      assertShows(z, 1024, 10);
    }
    page.click("#prefix-clear");
    eventually(() -> assertThat(page.address()).endsWith("#number=balanced"));
  }

  @Test
  void address_wrongInPart_saysWhyAndShowsWhatItCan() {
    page.open(server.httpUri().resolve("#number=pi"));
    assertThat(page.text("#prefix-error")).contains("lz", "balanced");
    page.step(256);
    assertShows(number, 256, 10);

    page.open(server.httpUri().resolve("#number=balanced&prefix=12x"));
    assertThat(page.text("#prefix-error")).contains("“x” is not a digit");
    page.step(256);
    assertThat(page.text("#base-10 .first")).startsWith("0.40985657235678941899");
  }

  @Test
  void connection_dropped_saysSoAndResumesByOffset() {
    page.step(1024);

    server.close();
    eventually(() -> assertThat(page.text("#notice")).contains("was lost", "after 1,024 bits"));
    assertThat(page.text("#connection")).isEqualTo("disconnected");
    server = startServer(server.httpUri().getPort());
    eventually(() -> assertThat(page.text("#connection")).isEqualTo("connected"));
    page.step(1024);

    assertThat(page.text("#notice")).isEmpty();
    assertShows(number, 2048, 2, 3, 10, 16);
    assertRace(2048);
  }

  @Test
  void play_toTheLimit_showsEveryBitAndFitsAPhone() {
    page.resize(320, 640);
    page.speed(262_144);
    page.click("#play");

    eventually(() -> assertThat(page.text("#notice")).contains("The stream ends here"));
    assertThat(page.figure("#received")).isEqualTo(MAX_BITS);
    eventually(() -> assertThat(page.figure("#base-2 .length")).isEqualTo(MAX_BITS));
    assertShows(number, MAX_BITS, 2, 10);
    assertThat(page.sidewaysScroll()).isZero();
    assertThat(page.sidewaysScrollWithFigures("123,456,789")).isZero();
    assertThat(page.errors()).isEmpty();
  }

  private static NumberServer startServer(int httpPort) {
    return NumberServer.builder().port(0).httpPort(httpPort).maxBits(MAX_BITS).start();
  }

  /** Waits until the server's own count has stood still for a while, and the page shows it. */
  private long awaitStandstill() throws IOException {
    eventually(
        () -> {
          long before = bitsComputed();
          Thread.sleep(500);
          assertThat(bitsComputed()).isEqualTo(before).isEqualTo(page.figure("#computed"));
        });
    return bitsComputed();
  }

  private long bitsComputed() throws IOException {
    try (InputStream info = server.httpUri().resolve("v1/info").toURL().openStream()) {
      String json = new String(info.readAllBytes(), StandardCharsets.UTF_8);
      return Long.parseLong(json.replaceAll("(?s).*\"bitsComputed\":(\\d+).*", "$1"));
    }
  }

  /** The walk's end depends on every bit, so it shows a gap or a repeat that the rows would not. */
  private static void assertShows(NormalNumber expected, int bits, int... bases) {
    for (int base : bases) {
      eventually(() -> assertRow(expected, bits, base));
    }
    int[] steps = new int[4];
    digits(expected, 4, bits / 2).forEach(digit -> steps[digit]++);
    int east = steps[0] - steps[2];
    int north = steps[1] - steps[3];
    String end =
        String.format(
            Locale.US,
            "After %,d steps: %,d %s, %,d %s.",
            bits / 2,
            Math.abs(east),
            east < 0 ? "west" : "east",
            Math.abs(north),
            north < 0 ? "south" : "north");
    eventually(() -> assertThat(page.text("#walk-caption")).isEqualTo(end));
  }

  private static void assertRow(NormalNumber expected, int bits, int base) {
    List<String> row = page.texts("#base-%d :is(.first, .latest, .length)".formatted(base));
    int length = Integer.parseInt(row.get(2).replaceAll("[^0-9]", ""));
    // A row ends with a whole frame, and a frame is at most a sixteenth of a step.
    double spanned = bits * Math.log(2) / Math.log(base);
    assertThat((double) length).isBetween(spanned * 15 / 16 - 1, spanned + 1);
    assertStrays(digits(expected, base, length));
    String digits = digits(expected, base, length).toString();
    assertThat(row.get(0)).isEqualTo("0." + digits.substring(0, 64));
    assertThat(row.get(1)).hasSizeGreaterThan(32);
    assertThat(digits).endsWith(row.get(1));
  }

  private static void assertStrays(Digits digits) {
    int base = digits.base();
    int[] counts = new int[base];
    digits.forEach(digit -> counts[digit]++);
    double share = digits.length() / (double) base;
    double worst = Arrays.stream(counts).mapToDouble(n -> Math.abs(n - share)).max().orElseThrow();
    assertThat(page.figure("#strays-" + base + " .worst")).isEqualTo(Math.round(worst));
    assertThat(page.figure("#strays-" + base + " .chance"))
        .isEqualTo(Math.round(1.645 * Math.sqrt(share * (1 - 1.0 / base))));
  }

  private static void assertRace(int bits) {
    List<String> standings =
        number.capital(bits, bits, Set.of()).blockLast().standings().stream()
            .sorted(Comparator.comparingDouble(Standing::log2Stake).reversed())
            .map(ExplorerTest::spoken)
            .toList();
    eventually(() -> assertThat(page.texts("#standings li")).isEqualTo(standings));
    assertThat(page.texts("#race .trace")).hasSameSizeAs(standings);
  }

  private static String spoken(Standing standing) {
    long exponent = Math.round(standing.log2Stake());
    return String.format(Locale.US, "base %d 2 to the power %,d", standing.base(), exponent)
        .replace('-', '−');
  }

  private static Digits digits(NormalNumber source, int base, int count) {
    return source.runs(base, 0, count, count).blockLast();
  }
}
