import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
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
  /\.(iterations|gridPoints|gridMax|(independentE|e)ulerError\.\w+|message|rateSource|notes\.\d+|stages\.\d+\.\w+)$/;

/** A fit climbs a rough surface, and is held to its likelihood. The rest is known only as well as that allows. */
const ofAFit = /^fit\.(?!logLikelihood|observations|version|constantRate.logLikelihood)/;

/** Every place at which an answer lacks what the release gave. It may hold more, and so may a list of remarks. */
function breaches(promised, found, path) {
  if (/\.(warnings|flags|misfit|stages)$/.test(path) && Array.isArray(found))
    return found.length > 0 ? breaches(promised[0] ?? found[0], found[0], `${path}.0`) : [];
  if (typeof promised === "object" && promised !== null) {
    if (
      typeof found !== "object" ||
      found === null ||
      (Array.isArray(promised) && promised.length !== found.length)
    )
      return [`${path} has another shape`];
    return Object.entries(promised).flatMap(([key, value]) => breaches(value, found[key], `${path}.${key}`));
  }
  const isNumber = typeof promised === "number" && typeof found === "number";
  // A number near zero is measured against a typical size: one percent for a yield, and otherwise a tenth.
  const slack = /^fit.*ogLikelihood$/.test(path)
    ? 0.05
    : 1e-5 * Math.max(Math.abs(promised), /Yield\.\d+$/.test(path) ? 1 : 0.1);
  const holds =
    ofTheMethod.test(path) || /\.(warnings|flags|misfit)\.0/.test(path) || (isNumber && ofAFit.test(path))
      ? typeof found === typeof promised
      : isNumber
        ? Math.abs(found - promised) <= slack
        : found === promised;
  return holds ? [] : [`${path} was ${promised} and is ${found}`];
}

test("the comparison notices a lost field, a changed type and a moved number", () => {
  const promised = { price: [1, 2], name: "tin", iterations: 80, mean: 1 };
  expect(breaches(promised, { ...promised, iterations: 9, more: 1 }, "")).toEqual([]);
  expect(breaches(promised, { price: [1], iterations: "9", mean: 1.0001 }, "")).toHaveLength(4);
});

describe.each(releases.map(({ name }) => name))("release %s", (release) => {
  const pinned = (name) => join(import.meta.dirname, release, name);
  const { flags, program, commands } = JSON.parse(readFileSync(pinned("answers.json"), "utf8"));

  function userFolder() {
    const cwd = scratchFolder();
    cpSync(pinned(""), cwd, { recursive: true });
    for (const folder of ["reports", "sweep"]) {
      mkdirSync(join(cwd, folder));
      for (const [name, bytes] of Object.entries(unzipSync(readFileSync(pinned(`${folder}.zip`)))))
        writeFileSync(join(cwd, folder, name), bytes);
    }
    return cwd;
  }

  test.each(commands.map((command) => [command.args.join(" "), command]))(
    "%s",
    async (_, { args, answer }) => {
      // A revision of the shipped data breaks no promise.
      const data = args.join() === "estimate" ? ["--data", paperVintage] : [];
      expect(
        breaches(answer, await carryoverJson([...args, ...data], { cwd: userFolder() }), args[0]),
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
    expect(breaches(program, JSON.parse(JSON.stringify(answers)), "program")).toEqual([]);
  });

  test("its explorer link opens whole", () => {
    const { link, ...setups } = JSON.parse(readFileSync(pinned("link.json"), "utf8"));
    expect(fromHash(link, paperRate)).toMatchObject(setups);
  });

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
