import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const commands = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

/** The browser named by `CARRYOVER_CHROMIUM`, or else the first one on the PATH. */
export function findChromium(): string {
  const { CARRYOVER_CHROMIUM: chosen, PATH = "" } = process.env;
  const suffix = process.platform === "win32" ? ".exe" : "";
  const candidates = chosen
    ? [chosen]
    : commands.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name + suffix)));
  const found = candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `${chosen ? `${chosen} does not exist` : "Chromium is not on the PATH"}. ` +
      "Install Chromium or Chrome, or set CARRYOVER_CHROMIUM to its executable.",
  );
}
