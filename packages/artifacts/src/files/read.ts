import { readdirSync, readFileSync } from "node:fs";

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** A file's bytes, or undefined if there is no such file. */
export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** The object in a JSON file, or an empty one if the file is missing, unreadable or anything else. */
export function jsonObjectIn(path: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return {};
  }
}

/** The names in a folder, or none if there is no such folder. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(codeOf(error))) return [];
    throw error;
  }
}

/** Does housekeeping that a run can go without, as it must on a full or read-only disk. */
export function ifPossible(chore: () => void): void {
  try {
    chore();
  } catch (error) {
    if (codeOf(error) === "") throw error;
  }
}
