import { impulseResponse } from "@carryover/dynamics";
import type { StorageModel } from "@carryover/model";
import { extent, fixedPoint } from "@carryover/numerics";
import { defineScenario, exampleNamed, parseScenario, scenarioModel } from "@carryover/scenario";
import { solve } from "@carryover/solver";
import { arithmeticLines, operatorFor } from "./arithmetic.ts";
import { compared, type Line, secondsOf, withoutReferenceData } from "./measure.ts";
import { realMarkets } from "./real-markets.ts";
import type { Version } from "./version.ts";

/** Successive approximation from inverse demand, against the whole solve. It is given the grids, which the solve must find. */
function plainLine(name: string, model: StorageModel): Line {
  const operator = operatorFor(model);
  const problem = {
    map: (values: Float64Array, next: Float64Array) => operator.step(values, next),
    distance: (values: Float64Array, next: Float64Array) =>
      extent(next.map((value, at) => Math.abs(value - values[at]) / Math.max(value, next[0])))[1],
    start: operator.closing.of(),
    tolerance: 1e-8,
    maxIterations: 1000,
    depth: 0,
  };
  return compared(
    `${name}: plain steps / solve`,
    secondsOf(() => fixedPoint(problem)),
    secondsOf(() => solve(model)),
  );
}

/** A solve and a response of the annual crop, with four times as much of something against the usual amount. */
async function growthLine(
  what: string,
  count: number,
  settingsFor: (count: number) => string[],
): Promise<Line> {
  const secondsWith = async (own: number): Promise<number> => {
    const model = await scenarioModel(defineScenario(exampleNamed("annual-crop").scenario, settingsFor(own)));
    return secondsOf(() => impulseResponse(solve(model)), 3);
  };
  return compared(`${4 * count} / ${count} ${what}`, await secondsWith(4 * count), await secondsWith(count));
}

/** The same year in more or fewer periods. */
const yearOf = (periods: number): string[] => [
  `periodsPerYear=${periods}`,
  `harvest.seasons=[${[periods, ...new Array(periods - 1).fill(0)]}]`,
  `storage.cost=${0.1 / periods}`,
  `storage.depreciation=${0.02 / periods}`,
  `rate.persistence=${0.78 ** (1 / periods)}`,
];

/** What the solver's acceleration gains on real markets, and how their cost grows. */
export async function accelerationLines(version: Version): Promise<Line[]> {
  const lines: Line[] = [];
  for (const [at, { name, text, settings }] of realMarkets(version).entries()) {
    const model = text && (await scenarioModel(parseScenario(text, settings)));
    lines.push(model ? plainLine(name, model) : withoutReferenceData(name));
    if (model && at === 1) lines.push(...arithmeticLines("that market", model, 3));
  }
  return [
    ...lines,
    await growthLine("seasons", 6, yearOf),
    await growthLine("rate states", 51, (states) => ["rate.method=tauchen", `rate.states=${states}`]),
    await growthLine("states of a demand shock", 3, (states) => [
      "demandShock.sd=0.02",
      `demandShock.states=${states}`,
    ]),
  ];
}
