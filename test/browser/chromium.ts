import { pathToFileURL } from "node:url";
import { findChromium } from "@carryover/testing";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { onTestFinished } from "vitest";

export interface Visit {
  page: Page;
  /** Console errors and uncaught exceptions so far. */
  errors: string[];
  /** Every address asked for so far, other than the file itself and `blob:` or `data:` ones. */
  requests: string[];
}

export const phone = { viewport: { width: 360, height: 740 }, hasTouch: true };

/**
 * Opens a file from disk in an offline browser of its own, which closes when the test ends.
 *
 * @example const { page, errors, requests } = await openFile(path, { ...phone, colorScheme: "dark" })
 */
export async function openFile(
  path: string,
  { hash = "", ...options }: BrowserContextOptions & { hash?: string } = {},
): Promise<Visit> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    offline: true,
    ...options,
  });
  // As with the tests' own time-outs, this only catches hangs.
  context.setDefaultTimeout(120_000);
  const address = pathToFileURL(path).href;
  const visit: Visit = { page: await context.newPage(), errors: [], requests: [] };
  context.on("console", (message) => message.type() === "error" && visit.errors.push(message.text()));
  context.on("weberror", (error) => visit.errors.push(String(error.error())));
  context.on("request", (request) => {
    const url = request.url();
    if (url.split("#")[0] !== address && !/^(blob|data):/.test(url)) visit.requests.push(url);
  });
  await visit.page.goto(address + hash);
  return visit;
}

/** How many pixels the page can be scrolled sideways. */
export const horizontalOverflow = (page: Page): Promise<number> =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
