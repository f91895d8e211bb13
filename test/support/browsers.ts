// Three browser engines behind WebDriver, for the tests named `*.browsers.ts`, which `npm run test:browsers` runs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Builder, By, Key, type WebDriver } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { afterAll, expect, onTestFinished } from "vitest";
import { onPath } from "./on-path.js";
import { testWith } from "./toolchains.js";

const ENGINES = {
  Chromium: {
    needs: ["Chromium", "ChromeDriver"],
    driver: "chromedriver",
    capabilities: () => ({
      browserName: "chrome",
      "goog:chromeOptions": {
        binary: onPath("chromium"),
        args: [
          ...["--headless", "--disable-gpu", "--disable-quic", "--disable-component-update"],
          ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
        ],
      },
    }),
  },
  Firefox: {
    needs: ["Firefox ESR", "geckodriver"],
    driver: "geckodriver",
    capabilities: () => ({
      browserName: "firefox",
      "moz:firefoxOptions": { binary: onPath("firefox-esr"), args: ["-headless"] },
    }),
  },
  WebKit: {
    needs: ["WebKitWebDriver", "Xvfb"],
    driver: "WebKitWebDriver",
    capabilities: () => ({ browserName: "MiniBrowser" }),
  },
} as const;

export type Engine = keyof typeof ENGINES;

const WINDOW = { width: 1200, height: 800 };
/** Only stops a wait that would never end. */
const PATIENCE_MS = 60_000;

const sessions = new Map<Engine, Promise<WebDriver>>();
const cleanups: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await Promise.allSettled([cleanup()]);
});

/** WebKit has no headless mode. */
async function startDisplay() {
  const screen = `${WINDOW.width}x${WINDOW.height}x24`;
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", screen], { stdio: ["ignore", "pipe", "ignore"] });
  cleanups.push(() => server.kill());
  const [number] = await once(server.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
  return { DISPLAY: `:${String(number).trim()}`, GDK_BACKEND: "x11", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
}

async function startSession(engine: Engine) {
  const { driver: command, capabilities } = ENGINES[engine];
  const env = { ...process.env, ...(engine === "WebKit" && (await startDisplay())) };
  const port = await findFreePort("127.0.0.1");
  // By default Firefox takes one fixed port for its own socket, which test files that run side by side would fight over.
  const args = [`--port=${port}`, ...(engine === "Firefox" ? ["--websocket-port=0"] : [])];
  const service = new DriverService(command, { hostname: "127.0.0.1", port, args, env });
  cleanups.push(() => service.kill());
  const server = await service.start(PATIENCE_MS);
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(server)
    .withCapabilities(capabilities())
    .build();
  cleanups.push(() => driver.quit());
  // Finding an element then waits for it.
  await driver.manage().setTimeouts({ implicit: PATIENCE_MS, script: PATIENCE_MS });
  return driver;
}

/**
 * A test for each engine, in a new window with its own history. The tests of a file share a browser, and so its storage and
 * its clipboard.
 */
export function testInBrowsers(name: string, body: (driver: WebDriver, engine: Engine) => Promise<void>) {
  for (const engine of Object.keys(ENGINES) as Engine[]) {
    testWith([...ENGINES[engine].needs], name, async () => {
      if (!sessions.has(engine)) sessions.set(engine, startSession(engine));
      const driver = await sessions.get(engine);
      const home = await driver.getWindowHandle();
      // WebKit leaves a new tab hidden, and draws nothing in it.
      await driver.switchTo().newWindow("window");
      onTestFinished(async () => {
        await driver.close();
        await driver.switchTo().window(home);
      });
      await driver.manage().window().setRect(WINDOW);
      await body(driver, engine);
    });
  }
}

/** Reads until the expectation holds: `await eventually(() => driver.getTitle()).toBe("Calc")`. */
export const eventually = (read: () => unknown) => expect.poll(read, { timeout: PATIENCE_MS });

export const find = (driver: WebDriver, selector: string) => driver.findElement(By.css(selector));

/** Presses a key with Control held, wherever the focus is. */
export const pressControl = (driver: WebDriver, key: string) =>
  driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();

/** Pastes into a field that it adds to the page for a moment, which needs no permission in any engine. */
export async function readClipboard(driver: WebDriver): Promise<string> {
  const field = await driver.executeScript(`
    const field = document.body.appendChild(document.createElement("textarea"));
    field.style.position = "fixed";
    field.addEventListener("paste", (event) => (field.pasted = event.clipboardData.getData("text/plain")));
    field.focus();
    return field;`);
  await pressControl(driver, "v");
  await eventually(() => driver.executeScript("return 'pasted' in arguments[0]", field)).toBe(true);
  return driver.executeScript("arguments[0].remove(); return arguments[0].pasted", field);
}
