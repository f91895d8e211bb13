// Starts the playground's server and a browser, for the tests and for the tutorial's picture.
import { spawn } from "node:child_process";
import { type Browser, chromium, type Page } from "playwright-core";
import { onPath } from "./on-path.js";

export interface RunningPlayground {
  readonly url: string;
  /** All that it has printed. */
  readonly output: string;
  stop(): void;
}

/** Runs a command line that starts a playground. Rejects with its messages if it ends instead. */
export function startPlayground(command: string, args: readonly string[], cwd: string): Promise<RunningPlayground> {
  const child = spawn(command, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const stop = (): void => void child.kill();
  process.once("exit", stop);
  return new Promise((resolve, reject) => {
    let output = "";
    const listen = (chunk: Buffer): void => {
      const url = /http:\S+(?=\n)/.exec((output += chunk.toString()))?.[0];
      if (url !== undefined) resolve({ url, output, stop });
    };
    child.stdout.on("data", listen);
    child.stderr.on("data", listen);
    child.on("error", reject).on("close", () => {
      process.off("exit", stop);
      reject(new Error(output));
    });
  });
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: onPath("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}

/** Waits until the results follow from what the editors hold. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector("#results[aria-busy=false]");
}
