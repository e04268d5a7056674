import fs, { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { buildDatabase, requireFolder, saveFiles, withLocalFolder } from "@carryover/artifacts";
import { scratchFolder } from "@carryover/testing";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { numbers } from "./toy/numbers.ts";
import { contentsOf, filesUnder, rowsOf } from "./toy/project.ts";

const files = (texts) => Object.entries(texts).map(([path, contents]) => ({ path, contents }));

/** Makes a file behave as on Windows while a program has it open, until the returned function is called. */
function holdOpen(path, code) {
  const { renameSync } = fs;
  const release = () => {
    fs.renameSync = renameSync;
    syncBuiltinESMExports();
  };
  fs.renameSync = (from, to) => {
    if (from === path || to === path) throw Object.assign(new Error(code), { code });
    renameSync(from, to);
  };
  syncBuiltinESMExports();
  onTestFinished(release);
  return release;
}

test.skipIf(process.platform === "win32")(
  "a folder that cannot be written is refused before any work",
  () => {
    const [folder, before] = [scratchFolder(), process.cwd()];
    const isRoot = process.geteuid() === 0;
    chmodSync(folder, 0o555);
    process.chdir(folder);
    // Root may write anywhere, so the test acts as the user nobody.
    if (isRoot) process.seteuid(65534);
    try {
      for (const out of [".", "reports/fit"])
        expect(() => requireFolder(out)).toThrow(
          `${out} cannot be written: you have no permission to write in`,
        );
      requireFolder(".", { mayBeReadOnly: true });
      expect(() => requireFolder("cache", { mayBeReadOnly: true })).toThrow("cache cannot be written");
    } finally {
      if (isRoot) process.seteuid(0);
      process.chdir(before);
      chmodSync(folder, 0o755);
    }
    requireFolder(join(folder, "reports/fit"));
    expect(readdirSync(folder)).toEqual([]);
  },
);

test("however saves and a user's writes alternate, nothing of the user's is lost, and only that is set aside", async () => {
  const step = fc.record({
    isUser: fc.boolean(),
    paths: fc.uniqueArray(fc.constantFrom("a", "b", "in/c"), { minLength: 1 }),
  });
  for (const steps of fc.sample(fc.array(step, { minLength: 6, maxLength: 12 }), { numRuns: 20, seed: 1 })) {
    const folder = scratchFolder();
    mkdirSync(join(folder, "in"));
    const [present, displaced] = [new Map(), []];
    for (const [at, { isUser, paths }] of steps.entries()) {
      const texts = Object.fromEntries(
        paths.map((path) => [path, `${isUser ? "user" : "ours"} ${path} ${at}`]),
      );
      const inTheWay = isUser
        ? []
        : paths.map((path) => present.get(path)).filter((text) => text?.startsWith("user"));
      if (isUser) for (const path of paths) writeFileSync(join(folder, path), texts[path]);
      else expect((await saveFiles(folder, files(texts))).length).toBe(Math.min(1, inTheWay.length));
      displaced.push(...inTheWay);
      for (const path of paths) present.set(path, texts[path]);
    }
    const found = Object.entries(contentsOf(folder));
    expect(Object.fromEntries(found)).toMatchObject(Object.fromEntries(present));
    expect(found.flatMap(([path, text]) => (path.startsWith("replaced/") ? text : [])).sort()).toEqual(
      displaced.sort(),
    );
  }
});

test("a folder in the way of one file stops them all, and leaves nothing behind", async () => {
  const folder = join(scratchFolder(), "new");
  await saveFiles(folder, files({ a: "text" }), { named: "a" });
  mkdirSync(join(folder, "b"));
  await expect(saveFiles(folder, files({ a: "other", b: "text" }))).rejects.toThrow("b is a folder");
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("text");
  expect(readdirSync(folder).sort()).toEqual(["a", "b"]);
});

test.each(["EBUSY", "EPERM"])(
  "a file that is open elsewhere (%s) is named, and the folder stays whole",
  async (code) => {
    const folder = scratchFolder();
    await saveFiles(folder, files({ a: "1", "open.csv": "1", old: "1" }));
    writeFileSync(join(folder, "mine"), "mine");
    const [before, names] = [contentsOf(folder), readdirSync(folder)];
    holdOpen(join(folder, "open.csv"), code);
    await expect(
      saveFiles(folder, files({ a: "2", "new/folder/fresh": "2", mine: "2", "open.csv": "2" }), {
        obsolete: ["old"],
      }),
    ).rejects.toThrow(`${join(folder, "open.csv")} is open in another program`);
    expect([contentsOf(folder), readdirSync(folder)]).toEqual([before, names]);
  },
);

test("results go beside a database that cannot be replaced, until it can", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const save = (value) =>
    withLocalFolder(async (local) => {
      await buildDatabase(join(local, "new"), [numbers.fromRows([{ origin: "test", value }])]);
      return saveFiles(folder, [{ path: "results.duckdb", contents: { copyOf: join(local, "new") } }]);
    });
  const valueIn = async (name) => (await rowsOf(join(folder, name), "SELECT value FROM numbers"))[0][0];
  await save(1);
  const release = holdOpen(join(folder, "results.duckdb"), "EBUSY");
  for (const value of [2, 3]) {
    expect(await save(value)).toEqual([expect.stringContaining("results are in results.new.duckdb")]);
    expect([await valueIn("results.duckdb"), await valueIn("results.new.duckdb")]).toEqual([1, value]);
  }
  release();
  expect(await save(4)).toEqual([]);
  expect([filesUnder(folder), await valueIn("results.duckdb")]).toEqual([["results.duckdb"], 4]);
});
