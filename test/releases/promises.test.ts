import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { fromHash } from "@carryover/pages";
import {
  carryoverJson,
  checkout,
  paperRate,
  paperVintage,
  runCarryover,
  scratchFolder,
} from "@carryover/testing";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";

const releases = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) =>
  entry.isDirectory(),
);

/** Fields that describe the method, whose type alone is promised, and prose. */
const ofTheMethod =
  /\.(iterations|gridPoints|gridMax|(independentE|e)ulerError\.\w+|message|rateSource|stages\.\d+\.\w+)$/;

/** Lists that may grow or shrink. Their entries keep their type. */
const remarks = /\.(warnings|flags|misfit|notes|stages)(\.0|$)/;

/** How far a number may move. */
function slackOf(promised, path) {
  // A fit searches a rough likelihood, and is held to its height. The rest is known only as well as that allows.
  if (/^(program\.)?(fit|forecast)\./.test(path)) {
    if (/(fit|constantRate)\.logLikelihood$/.test(path)) return 0.05;
    if (/forecast\.(mean|quantiles)\./.test(path)) return 0.01 * promised;
    if (!/\.(observations|version|forecast\.price)$/.test(path)) return Infinity;
  }
  // A number near zero is measured against a typical size: one percent for a yield, and otherwise a tenth.
  return 1e-5 * Math.max(Math.abs(promised), /Yield\.\d+$/.test(path) ? 1 : 0.1);
}

/**
 * Every place at which an answer lacks what the release gave. It may hold more. `corrected` is a pattern for the paths
 * of results that the release got wrong, which keep only their type.
 */
function breaches(promised, found, path, corrected) {
  if (remarks.exec(path)?.[2] === "" && Array.isArray(found))
    return found.length > 0 ? breaches(promised[0] ?? found[0], found[0], `${path}.0`) : [];
  if (typeof promised === "object" && promised !== null) {
    if (
      typeof found !== "object" ||
      found === null ||
      (Array.isArray(promised) && promised.length !== found.length)
    )
      return [`${path} has another shape`];
    return Object.entries(promised).flatMap(([key, value]) =>
      breaches(value, found[key], `${path}.${key}`, corrected),
    );
  }
  const holds =
    ofTheMethod.test(path) || remarks.test(path) || (corrected && path.match(corrected))
      ? typeof found === typeof promised
      : typeof promised === "number" && typeof found === "number"
        ? Math.abs(found - promised) <= slackOf(promised, path)
        : found === promised;
  return holds ? [] : [`${path} was ${promised} and is ${found}`];
}

test("the comparison notices a lost field, a changed type and a moved number", () => {
  const promised = { price: [1, 2], name: "tin", iterations: 80, mean: 1 };
  expect(breaches(promised, { ...promised, iterations: 9, more: 1 }, "")).toEqual([]);
  expect(breaches(promised, { price: [1], iterations: "9", mean: 1.0001 }, "")).toHaveLength(4);
  expect(breaches(promised, { ...promised, mean: 2, name: 3 }, "", "mean|name")).toHaveLength(1);
});

describe.each(releases.map(({ name }) => name))("release %s", (release) => {
  const pinned = (name) => join(import.meta.dirname, release, name);
  const pinnedJson = (name) => JSON.parse(readFileSync(pinned(name), "utf8"));
  const { flags, program, correctedInProgram, commands } = pinnedJson("answers.json");

  function userFolder() {
    const cwd = scratchFolder();
    cpSync(pinned(""), cwd, { recursive: true });
    for (const zip of readdirSync(cwd).filter((name) => name.endsWith(".zip"))) {
      for (const [name, bytes] of Object.entries(unzipSync(readFileSync(pinned(zip))))) {
        const path = join(cwd, basename(zip, ".zip"), name);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, bytes);
      }
    }
    return cwd;
  }

  test.each(commands.map((command) => [command.args.join(" "), command]))(
    "%s",
    async (_, { args, answer, corrected }) => {
      // A revision of the shipped data breaks no promise.
      const data = args.join() === "estimate" ? ["--data", paperVintage] : [];
      expect(
        breaches(answer, await carryoverJson([...args, ...data], { cwd: userFolder() }), args[0], corrected),
      ).toEqual([]);
    },
  );

  test("every command still has its flags", async () => {
    for (const [command, promised] of Object.entries(flags)) {
      const { stdout } = await runCarryover([command, "--help"]);
      expect(stdout.match(/(?<=^ {2})--[\w-]+/gm), command).toEqual(expect.arrayContaining(promised));
    }
  });

  test("its program gives the same answers", async () => {
    const project = join(scratchFolder(), "dist");
    mkdirSync(join(project, "node_modules"), { recursive: true });
    symlinkSync(checkout, join(project, "node_modules/carryover"), "junction");
    cpSync(pinned("program.js"), join(project, "program.mjs"));
    const { answers } = await import(pathToFileURL(join(project, "program.mjs")).href);
    expect(breaches(program, JSON.parse(JSON.stringify(answers)), "program", correctedInProgram)).toEqual([]);
  });

  test("its explorer link opens whole", () => {
    const { link, ...setups } = pinnedJson("link.json");
    expect(fromHash(link, paperRate)).toMatchObject(setups);
  });

  test("its shards join, with a warning, and none has to run again", async () => {
    const [{ args, rows }, cwd] = [pinnedJson("shards.json"), userFolder()];
    const run = (...more) => carryoverJson([...args, "--out", "shards", ...more], { cwd });
    const warnings = expect.arrayContaining(
      release === "d91908c" ? [expect.stringMatching(/shards 1-2 of 2: .* cannot be checked/)] : [],
    );
    expect(await run("--missing", "2")).toEqual({ missing: [], warnings });
    expect(await run("--join", "2")).toMatchObject({ ran: 0, rows, warnings });
    expect((await run("--missing", "2", "--vary", "harvest.cv=0.03")).missing).toEqual([1, 2]);
  });

  // The formats of these have not changed since the first release, so no later one pins them.
  if (!existsSync(pinned("sweep.zip"))) return;
  test("its manifest is understood, and its sweep is kept when a new one takes its place", async () => {
    const cwd = userFolder();
    const { stages } = await carryoverJson(["status"], { cwd });
    expect(stages.map(({ name }) => name)).toEqual(
      expect.arrayContaining(
        JSON.parse(readFileSync(join(cwd, "reports/manifest.json"))).stages.map(({ name }) => name),
      ),
    );
    await carryoverJson(["sweep", "scenario.toml", "--vary", "storage.cost=0.03"], { cwd });
    const old = await carryoverJson(["query", "FROM sweep", "--out", "sweep/replaced/1"], { cwd });
    expect(old.map((row) => row["storage.cost"])).toEqual([0, 0.02]);
  });
});
