package dev.wetwell.deploy.testing;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Debian's Chromium, headless, with a person's patience: each step waits for what it needs. */
public final class Browser implements AutoCloseable {
  public final ChromeDriver driver;

  public Browser() {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(System.getenv().getOrDefault("CHROMIUM", "/usr/bin/chromium"));
    options.addArguments(
        "--headless=new",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-dev-shm-usage",
        "--disable-sync",
        "--no-first-run",
        "--hide-scrollbars");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    // With the driver named, Selenium fetches nothing.
    File program = new File(System.getenv().getOrDefault("CHROMEDRIVER", "/usr/bin/chromedriver"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
    resize(1280, 800);
  }

  public void open(String url) {
    driver.get(url);
  }

  /** Fills in the login form that is on the screen, and waits for the station. */
  public void logIn(String name, String password) {
    type(".login [name=name]", name);
    type(".login [name=password]", password);
    click(".login button");
    awaitText("#account", name);
  }

  /** The first element that matches and can be seen. */
  public WebElement find(String css) {
    return patiently(css).until(() -> shown(css).findFirst(), Optional::isPresent).orElseThrow();
  }

  public void click(String css) {
    press(css, "");
  }

  /** Presses the button or link with these words. While a dialog is open, only its own count. */
  public void press(String words) {
    press("dialog[open] button, body:not(:has(dialog[open])) :is(button, a)", words);
  }

  public void press(String css, String words) {
    patiently(css + " with " + words)
        .untilAsserted(
            () ->
                shown(css)
                    .filter(each -> words.isEmpty() || each.getText().equals(words))
                    .filter(WebElement::isEnabled)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("not among " + text(css)))
                    .click());
  }

  public void type(String css, String text) {
    WebElement field = find(css);
    field.clear();
    field.sendKeys(text);
  }

  /** The visible text of all that matches, now. */
  public String text(String css) {
    return String.valueOf(
            script(
                "return [...document.querySelectorAll(arguments[0])]"
                    + ".filter(each => each.checkVisibility())"
                    + ".map(each => each.innerText ?? each.textContent).join('\\n')",
                css))
        .replace('\u00a0', ' ');
  }

  public void awaitText(String css, String words) {
    patiently(css + " with " + words).until(() -> text(css), text -> text.contains(words));
  }

  public void awaitGone(String css) {
    patiently("no " + css).until(() -> shown(css).findAny().isEmpty());
  }

  public @Nullable Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  /** The console's errors since the last call. A breach of the content security policy is one. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  public void screenshot(Path file, int width, int height) throws IOException {
    resize(width, height);
    Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
  }

  private Stream<WebElement> shown(String css) {
    return driver.findElements(By.cssSelector(css)).stream().filter(WebElement::isDisplayed);
  }

  private static ConditionFactory patiently(String what) {
    return await(what)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(Child.TIMEOUT)
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
