import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { installation, withLocalFolder } from "@carryover/artifacts";
import { findChromium } from "@carryover/testing";
import { chromium } from "playwright-core";
import { type Recipe, recipes } from "./image-recipes.ts";

async function photograph(
  file: string,
  { hash = "", ready = "body", element }: Recipe,
  path: string,
): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({
      viewport: { width: 1400, height: 900 },
      deviceScaleFactor: element ? 1.5 : 1,
    });
    await page.goto(pathToFileURL(file).href + hash);
    await page.locator(ready).first().waitFor();
    await (element ? page.locator(element).first() : page).screenshot({ path });
  } finally {
    await browser.close();
  }
}

/** Remakes the named images of docs/images, or all of them. One that needs absent reference data is left as it is. */
export async function makeImages(names: string[]): Promise<void> {
  const { root } = installation();
  const data = resolve(root, process.env.CARRYOVER_TEST_DATA ?? "../shared", "data");
  const unknown = names.find((name) => !Object.hasOwn(recipes, name));
  if (unknown)
    throw new Error(`There is no image "${unknown}". They are ${Object.keys(recipes).join(", ")}.`);
  for (const name of names.length > 0 ? names : Object.keys(recipes)) {
    const recipe = recipes[name];
    if (recipe.commands.some((command) => command.includes(" @")) && !existsSync(data)) {
      console.error(`Left ${name} as it is: it needs the reference data. Set CARRYOVER_TEST_DATA.`);
      continue;
    }
    console.error(`Making ${name}`);
    await withLocalFolder(async (cwd) => {
      for (const command of recipe.commands) {
        const args = command
          .split(" ")
          .map((word) => (word.startsWith("@") ? join(data, word.slice(1)) : word));
        execFileSync(process.execPath, [join(root, "bin", "carryover.js"), ...args], { cwd, stdio: "pipe" });
      }
      const [made, path] = [join(cwd, recipe.file), join(root, "docs", "images", name)];
      if (made.endsWith(".html")) await photograph(made, recipe, path);
      else copyFileSync(made, path);
    });
  }
}
