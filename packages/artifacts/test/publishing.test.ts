import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildToys, contentsOf, filesUnder, ran, reasons, rowsOf, toyProject } from "./toy/project.ts";
import { openSession } from "./toy/session.ts";

const build = buildToys();
const warningsOf = (results) => results.flatMap(({ warnings }) => warnings);
const scaled = async ({ database }) => (await rowsOf(database, "SELECT max(value) FROM numbers"))[0][0];

async function publishedProject() {
  const project = toyProject(build);
  await project.run();
  return project;
}

test("the database joins the selected stages' tables in order, with comments", async () => {
  const { out, database, run } = toyProject(build);
  await run({}, { publish: { out, database: ({ task }) => task === "scale" } });
  expect((await rowsOf(database, "SELECT value FROM numbers")).flat()).toEqual([10, 20, -1, -2]);
  const comments = (list) => rowsOf(database, `SELECT comment FROM ${list} WHERE table_name = 'numbers'`);
  expect(await comments("duckdb_tables()")).toEqual([["Some numbers."]]);
  expect(await comments("duckdb_columns()")).toEqual([["Who made it"], ["The user's number"]]);
});

test("the manifest has the hashes of sources and outputs, seeds and versions", async () => {
  const { out, data } = await publishedProject();
  const manifest = JSON.parse(readFileSync(join(out, "manifest.json"), "utf8"));
  const hash = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");
  expect(manifest).toMatchObject({
    format: 1,
    versions: { node: Number.parseInt(process.versions.node, 10) },
    seeds: { "scale:a": { seed: 7 } },
    outputs: { "index.html": hash(join(out, "index.html")) },
  });
  expect(manifest.stages[0].sources).toEqual({ data: hash(data) });
});

test("an output that is no longer made goes, unless the user edited it", async () => {
  const { out, run } = await publishedProject();
  expect(ran(await run({ path: "figures/b.txt" }))).toEqual(["draw", "report"]);
  writeFileSync(join(out, "figures/b.txt"), "edited");
  await run({ path: "figures/c.txt" });
  expect(filesUnder(join(out, "figures"))).toEqual(["b.txt", "c.txt"]);
});

test("the user's files survive, even under the names of outputs", async () => {
  const { out, run } = toyProject(build);
  mkdirSync(join(out, "figures"), { recursive: true });
  for (const path of ["figures/mine.tmp", ".carryover-notes.tmp", "index.html", "manifest.json"]) {
    writeFileSync(join(out, path), "mine");
  }
  expect(warningsOf(await run())).toEqual([expect.stringContaining("Moved index.html, manifest.json")]);
  expect(filesUnder(out).filter((path) => contentsOf(out)[path] === "mine")).toEqual([
    ".carryover-notes.tmp",
    "figures/mine.tmp",
    "replaced/1/index.html",
    "replaced/1/manifest.json",
  ]);
});

test.each(["index.html", "results.duckdb"])(
  "%s of the user's is kept, whatever was published there before",
  async (path) => {
    const { out, run } = await publishedProject();
    for (const number of [1, 2]) {
      if (number === 2) rmSync(out, { recursive: true });
      mkdirSync(out, { recursive: true });
      writeFileSync(join(out, path), `mine ${number}`);
      expect(warningsOf(await run())).toEqual([expect.stringContaining(`Moved ${path}`)]);
      expect(contentsOf(out)[`replaced/1/${path}`]).toBe(`mine ${number}`);
    }
  },
);

test("its own outputs are replaced quietly, even without the cache", async () => {
  const { cache, run } = await publishedProject();
  rmSync(cache, { recursive: true });
  expect(warningsOf(await run({ by: 3 }))).toEqual([]);
});

test("a manifest can neither delete outside its folder nor come from a newer version", async () => {
  const { out, data, run } = await publishedProject();
  const path = join(out, "manifest.json");
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(
    path,
    JSON.stringify({ ...manifest, outputs: { "../data.txt": manifest.stages[0].sources.data } }),
  );
  await run();
  expect(readFileSync(data, "utf8")).toBe("1\n2\n");
  writeFileSync(path, JSON.stringify({ ...manifest, format: 2 }));
  await expect(run()).rejects.toThrow("newer Carryover");
});

test.each(["close", "crash"])("the user's table outlives a %s of their session", async (ending) => {
  const project = await publishedProject();
  const session = await openSession(project.database);
  await session.run("CREATE TABLE notes AS SELECT 42");
  await session[ending]();

  expect(reasons(await project.run())).toEqual({});
  expect(reasons(project.status())).toEqual({});
  expect(await rowsOf(project.database, "FROM notes")).toEqual([[42]]);

  expect(warningsOf(await project.run({ by: 3 }))).toEqual([expect.stringMatching(/replaced.*\(notes\)/)]);
  expect(await scaled(project)).toBe(6);
  expect(await rowsOf(join(project.out, "replaced/1/results.duckdb"), "FROM notes")).toEqual([[42]]);
});

test.each(["close", "crash"])("results edited before a %s are restored", async (ending) => {
  const project = await publishedProject();
  const session = await openSession(project.database);
  await session.run(
    `UPDATE numbers SET value = 0${ending === "crash" ? "; CREATE VIEW mine AS SELECT 1" : ""}`,
  );
  await session[ending]();
  await project.run();
  expect(await scaled({ database: join(project.out, "replaced/1/results.duckdb") })).toBe(0);
  expect(await scaled(project)).toBe(20);
});

test("a log without its database is not applied to the new one", async () => {
  const project = await publishedProject();
  const session = await openSession(project.database);
  await session.run("DELETE FROM numbers");
  await session.crash();
  rmSync(project.database);
  expect(warningsOf(await project.run())).toEqual([expect.stringContaining("Moved results.duckdb.wal")]);
  expect(await scaled(project)).toBe(20);
});

describe.skipIf(process.platform === "win32")("while the database is open", () => {
  test("for reading, it is replaced", async () => {
    const project = await publishedProject();
    const session = await openSession(project.database, "READ_ONLY");
    expect(warningsOf(await project.run({ by: 3 }))).toEqual([]);
    expect(await scaled(project)).toBe(6);
    await session.close();
  });

  test.each(["SELECT 2", "CREATE TABLE early AS SELECT 1"])(
    "for writing, after %s, it is replaced and later work is kept",
    async (sql) => {
      const project = await publishedProject();
      const session = await openSession(project.database);
      await session.run(sql);
      expect(await scaled(project)).toBe(20);
      expect(warningsOf(await project.run({ by: 3 }))).toEqual([expect.stringContaining("replaced")]);
      await session.run("CREATE TABLE late AS SELECT 42; DELETE FROM numbers");
      expect(await scaled(project)).toBe(6);
      await session.close();
      expect(await scaled(project)).toBe(6);
      expect(await rowsOf(join(project.out, "replaced/1/results.duckdb"), "FROM late")).toEqual([[42]]);
    },
  );
});
