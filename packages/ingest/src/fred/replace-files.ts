import { randomUUID } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

/**
 * Replaces files by renaming, and only once all are on disk, so that a full disk or a kill leaves each whole.
 * What a file held before is kept in `previous/`. A file that would not change is not touched.
 */
export function replaceFiles(folder: string, files: Record<string, string>): void {
  const changed = Object.entries(files)
    .map(([name, text]) => ({
      name,
      text,
      path: join(folder, name),
      temporary: join(folder, `.${randomUUID()}.tmp`),
    }))
    .filter(({ path, text }) => !existsSync(path) || readFileSync(path, "utf8") !== text);
  mkdirSync(folder, { recursive: true });
  try {
    for (const { temporary, text } of changed) writeFileSync(temporary, text, { flush: true });
    for (const { name, path } of changed.filter(({ path }) => existsSync(path))) {
      mkdirSync(join(folder, "previous"), { recursive: true });
      rmSync(join(folder, "previous", name), { force: true });
      copyFileSync(path, join(folder, "previous", name));
    }
    for (const { temporary, path } of changed) renameSync(temporary, path);
  } finally {
    for (const { temporary } of changed) rmSync(temporary, { force: true });
  }
}
