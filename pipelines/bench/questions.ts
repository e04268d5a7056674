import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { duration, type Line, typical, type Usage, usageOf } from "./measure.ts";

/** A built checkout, and its explorer's computation as a module. */
export interface Version {
  name: string;
  folder: string;
  explorer?: string;
}

export interface Versions {
  own: Version;
  other?: Version;
}

export const binOf = ({ folder }: Version): string => join(folder, "bin", "carryover.js");

export const pinkSheetOf = ({ folder }: Version): string =>
  resolve(
    folder,
    process.env.CARRYOVER_TEST_DATA ?? "../shared",
    "data/commodities/CMO-Historical-Data-Monthly.xlsx",
  );

interface Question {
  work: string;
  /** How many times as fast as release d91908c it should be. */
  target: number;
  rounds: number;
  /** What it lacks, if it cannot be measured. */
  lacks?: string;
  measure(version: Version): Promise<Usage>;
}

function questions({ own, other }: Versions): Question[] {
  const probe =
    (kind: string, exposure: number) =>
    async ({ folder, explorer = "" }: Version) => {
      const args = [kind, String(exposure), join(folder, "dist", "index.js"), explorer];
      const script = join(own.folder, "pipelines", "bench", "probe.mjs");
      return {
        megabytes: 0,
        ...JSON.parse(execFileSync(process.execPath, [script, ...args], { encoding: "utf8" })),
      };
    };
  const command =
    (line: string, ...more: string[]) =>
    async (version: Version) =>
      (await usageOf(binOf(version), [...line.split(" "), ...more]))[0];
  const pinkSheet = pinkSheetOf(own);
  const [demand, sweep] = ["--set activity.exposure=0.2", "sweep --vary storage.cost=0:0.05:100"];
  return [
    { work: "precise solve, central", target: 4, rounds: 3, measure: probe("solve", 0) },
    { work: "precise solve, exposure 0.2", target: 6, rounds: 3, measure: probe("solve", 0.2) },
    { work: `irf ${demand}`, target: 2.5, rounds: 9, measure: command(`irf ${demand}`) },
    {
      work: "moments, exposure 0.2 and δ = 0",
      target: 15,
      rounds: 1,
      measure: command(`moments ${demand} --set storage.depreciation=0`),
    },
    { work: sweep, target: 4, rounds: 3, measure: command(`${sweep} --jobs 2`) },
    {
      work: "The explorer's answer, exposure 0.2",
      target: 4,
      rounds: 3,
      lacks: other && !other.explorer ? `${other.name} has no explorer` : undefined,
      measure: probe("explorer", 0.2),
    },
    {
      work: "fit on copper",
      target: 2,
      rounds: 3,
      lacks: existsSync(pinkSheet) ? undefined : "no Pink Sheet; set CARRYOVER_TEST_DATA",
      measure: command("fit --column copper --jobs 2 --prices", pinkSheet),
    },
    { work: "Cold replicate", target: 1.75, rounds: 3, measure: command("replicate --jobs 2") },
  ];
}

/** What users wait for, beside another version's time if there is one. They take turns, so a change of pace hits both. */
export async function questionLines(versions: Versions): Promise<Line[]> {
  const sides = versions.other ? [versions.other, versions.own] : [versions.own];
  // A checkout's first command may rebuild it.
  for (const version of sides) await usageOf(binOf(version), ["--version"]);
  const lines: Line[] = [];
  for (const { work, target, rounds, lacks, measure } of questions(versions)) {
    const goal = `${target} against d91908c${work === "Cold replicate" ? ", under 500 MB" : ""}`;
    if (lacks) {
      lines.push({ work, measured: `not measured: ${lacks}`, ratio: null, target: goal });
      continue;
    }
    const runs = sides.map((): Usage[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [side, version] of sides.entries()) runs[side].push(await measure(version));
    }
    const usages = runs.map(typical);
    const both = (shown: (usage: Usage) => string): string => usages.map(shown).join(" / ");
    const memory = usages[0].megabytes > 0 ? `; ${both(({ megabytes }) => String(megabytes))} MB` : "";
    lines.push({
      work,
      measured: `${both(({ seconds }) => duration(seconds))}; processor ${both(({ processor }) => duration(processor))}${memory}`,
      ratio: versions.other ? usages[0].seconds / usages[1].seconds : null,
      target: goal,
    });
  }
  return lines;
}
