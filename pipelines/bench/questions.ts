import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withLocalFolder } from "@carryover/artifacts";
import { duration, type Line, typical, type Usage, usageOf, withoutReferenceData } from "./measure.ts";
import { realMarkets } from "./real-markets.ts";
import { binOf, pinkSheetOf, type Version, type Versions } from "./version.ts";

interface Question {
  work: string;
  rounds: number;
  /** Missing where the question needs reference data that are absent. */
  measure?: (version: Version) => Promise<Usage>;
}

const command =
  (line: string, ...more: string[]) =>
  async (version: Version) =>
    (await usageOf(binOf(version), [...line.split(" "), ...more]))[0];

function paperQuestions(own: Version): Question[] {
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
  const pinkSheet = pinkSheetOf(own);
  const [demand, sweep] = ["--set activity.exposure=0.2", "sweep --vary storage.cost=0:0.05:100"];
  return [
    { work: "precise solve, central", rounds: 3, measure: probe("solve", 0) },
    { work: "precise solve, exposure 0.2", rounds: 3, measure: probe("solve", 0.2) },
    { work: `irf ${demand}`, rounds: 9, measure: command(`irf ${demand}`) },
    {
      work: "moments, exposure 0.2 and δ = 0",
      rounds: 1,
      measure: command(`moments ${demand} --set storage.depreciation=0`),
    },
    { work: sweep, rounds: 3, measure: command(`${sweep} --jobs 2`) },
    { work: "The explorer's answer, exposure 0.2", rounds: 3, measure: probe("explorer", 0.2) },
    {
      work: "fit on copper",
      rounds: 3,
      measure: pinkSheet ? command("fit --column copper --jobs 2 --prices", pinkSheet) : undefined,
    },
    { work: "Cold replicate", rounds: 3, measure: command("replicate --jobs 2") },
  ];
}

/** A question's time, beside another version's if there is one. They take turns, so a change of pace hits both. */
async function lineOf({ work, rounds, measure }: Question, { own, other }: Versions): Promise<Line> {
  if (!measure) return withoutReferenceData(work);
  const [ours, theirs]: Usage[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    // An earlier version may lack what the question needs.
    const usage = other && (await measure(other).catch(() => undefined));
    if (usage) theirs.push(usage);
    ours.push(await measure(own));
  }
  const usages = (theirs.length > 0 ? [theirs, ours] : [ours]).map(typical);
  const both = (shown: (usage: Usage) => string): string => usages.map(shown).join(" / ");
  const memory = usages[0].megabytes > 0 ? `; ${both(({ megabytes }) => String(megabytes))} MB` : "";
  const failure = other && theirs.length === 0 ? `; ${other.name} failed` : "";
  return {
    work,
    measured: `${both(({ seconds }) => duration(seconds))}; processor ${both(({ processor }) => duration(processor))}${memory}${failure}`,
    ratio: usages.length > 1 ? usages[0].seconds / usages[1].seconds : null,
  };
}

async function linesOf(questions: Question[], versions: Versions): Promise<Line[]> {
  // A checkout's first command may rebuild it.
  for (const version of [versions.own, versions.other ?? []].flat())
    await usageOf(binOf(version), ["--version"]);
  const lines: Line[] = [];
  for (const question of questions) lines.push(await lineOf(question, versions));
  return lines;
}

/** What users of the paper's model wait for. */
export const questionLines = (versions: Versions): Promise<Line[]> =>
  linesOf(paperQuestions(versions.own), versions);

/** `irf` on real markets, as whole processes. */
export const marketLines = (versions: Versions): Promise<Line[]> =>
  withLocalFolder((folder) => {
    const questions = realMarkets(versions.own).map(({ name, text, settings, flags = [] }, at): Question => {
      const file = join(folder, `${at}.toml`);
      if (text) writeFileSync(file, text);
      const args = [file, ...settings.map((setting) => `--set=${setting}`), ...flags];
      return { work: name, rounds: at < 3 ? 3 : 1, measure: text ? command("irf", ...args) : undefined };
    });
    return linesOf(questions, versions);
  });
