package org.absnormal.transport.explorer;

import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.absnormal.transport.NumberServer;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A page from one server reads another's digits. Their ports differ, and so their origins. */
@ExtendWith(Browser.class)
class CrossOriginTest {
  private static final String SCRIPT =
      """
      const [url, done] = arguments;
      (async () => {
        const page = await fetch(url);
        const digits = await page.text();
        const cached = await (await fetch(url)).text();
        const known = await fetch(url, { headers: { "If-None-Match": page.headers.get("ETag") } });
        const bad = await fetch(url + "&base=1");
        return [page.type, digits, cached, `${known.status}`, `${bad.status}`];
      })().then(done, (error) => done([`${error}`]));
      """;

  @Test
  void fetch_readsDigitsTagsAndErrors_andTheBrowserCachesThePage() throws IOException {
    try (NumberServer home = Fixtures.server().start();
        NumberServer other = Fixtures.server().start();
        ChromeDriverService service = Browser.startDriver()) {
      RemoteWebDriver browser = Browser.start(service);
      try {
        browser.manage().timeouts().scriptTimeout(Await.TIMEOUT);
        browser.get(home.httpUri() + "health");
        assertThat(browser.executeAsyncScript(SCRIPT, other.httpUri() + "v1/digits?count=20"))
            .isEqualTo(List.of("cors", DECIMALS + "\n", DECIMALS + "\n", "304", "400"));
        assertThat(Fixtures.metric(other.httpUri(), "digits_served_total{number=\"lz\"}"))
            .isEqualTo(20);
      } finally {
        browser.quit();
      }
    }
  }
}
