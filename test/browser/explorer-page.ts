import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout, runCarryover, scratchFolder } from "@carryover/testing";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { openFile } from "./chromium.ts";

/** The page that the built task writes from a table of estimates. */
async function writeExplorer(): Promise<string> {
  // Any command brings the build up to date.
  await runCarryover(["--version"]);
  const { run } = await import(pathToFileURL(join(checkout, "dist/task-explorer.js")).href);
  const estimates = {
    variant: ["latest", "baseline"],
    mean: [1.03, 1.0071],
    persistence: [0.5, 0.93],
    sd: [0.01, 0.028],
  };
  const columns = Object.keys(estimates).map((name) => ({ name }));
  const { files } = await run({ tables: [{ name: "estimates", columns, values: Object.values(estimates) }] });
  const path = join(scratchFolder(), "explorer.html");
  writeFileSync(path, files["explorer.html"]);
  return path;
}

let explorer: Promise<string> | undefined;

/** Opens the explorer. The test fails if the page logs an error or makes a request. */
export async function openExplorer(options?: Parameters<typeof openFile>[1]): Promise<Page> {
  explorer ??= writeExplorer();
  const { page, errors, requests } = await openFile(await explorer, options);
  onTestFinished(() => expect({ errors, requests }).toEqual({ errors: [], requests: [] }));
  return page;
}

export const reach = (page: Page, phase: "coarse" | "final" | "failed") =>
  page.locator(`body[data-phase=${phase}]`).waitFor();

export const box = (page: Page, name: string) => page.getByRole("textbox", { name });

export async function type(page: Page, name: string, text: string): Promise<void> {
  await box(page, name).fill(text);
  await box(page, name).press("Enter");
}

export const press = (page: Page, name: string) => page.getByRole("button", { name }).click();

export const load = (page: Page, name: string, text: string | Buffer) =>
  page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** The unrounded numbers in one column of a table, counted from 1 after the row headers. */
export const column = (page: Page, table: string, index: number) =>
  page
    .locator(`#${table} tbody td:nth-of-type(${index})`)
    .evaluateAll((cells) => cells.map((cell) => JSON.parse(cell.querySelector("data")?.value ?? "null")));

/** The shape of one scenario's line in each chart. */
export const lines = (page: Page, whose = "current") =>
  page
    .locator(`.chart .mark-line path[stroke="var(--${whose})"]`)
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("d")));
