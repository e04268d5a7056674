import { inputError } from "@carryover/errors";
import { formatScenario, maxScenarioLength, parseScenario, type Scenario } from "@carryover/scenario";
import { decodeBytes } from "@carryover/text";
import { announcedPath, type Setup } from "./setup.ts";

export const scenarioFileName = "scenario.toml";

/** The commands that print the page's numbers from the downloaded file. They hold no text of the user's. */
export function commandsFor({ experiment }: Setup): string[] {
  const { shock, availability, rate, horizon, season, "demand-shock": demand } = experiment;
  const start = `--availability ${availability} --rate ${rate} --horizon ${horizon}${season ? ` --season ${season}` : ""}`;
  const path = announcedPath(experiment);
  const irf = `carryover irf ${scenarioFileName}`;
  const rates = path ? `--announce=${path}` : `--shock ${shock}`;
  return [
    `carryover moments ${scenarioFileName}`,
    `${irf} ${rates}${demand ? ` --demand-shock ${demand}` : ""} ${start}`,
    `carryover forward ${scenarioFileName} ${start}`,
    ...(experiment.maturities ? [`${irf} --maturities ${start}`] : []),
    ...(experiment.channels ? [`${irf} --channels ${rates} ${start}`] : []),
  ];
}

/** The scenario file. It has no keys for the shock and the starting state, so a comment keeps them. */
export function scenarioFileText(setup: Setup): string {
  const comments = commandsFor(setup).map((command) => `#   ${command}\n`);
  return `${formatScenario(setup.scenario)}\n# These commands give the explorer's numbers:\n${comments.join("")}`;
}

export async function readScenario(file: Blob): Promise<Scenario> {
  if (file.size > maxScenarioLength) {
    throw inputError(`A scenario file can hold at most ${maxScenarioLength / 2 ** 20} MiB.`);
  }
  return parseScenario(decodeBytes(new Uint8Array(await file.arrayBuffer())));
}
