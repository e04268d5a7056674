import { stationaryLaw } from "@carryover/discretization";
import { advice, message, option } from "@carryover/errors";
import { closingSeason, hasDisposal, seasonAfter } from "@carryover/model";
import { extent } from "@carryover/numerics";
import { plannedFactor, type Solved } from "../solution.ts";
import { firstRareStock } from "./stock-tail.ts";

/**
 * Each season's availability and stock in the year after a closing stock, if every harvest and every state is the worst
 * (`side` 0) or the best (1). States with less than `rare` of the periods are left out.
 */
export function extremeYear(
  solved: Solved,
  start: number,
  side: 0 | 1,
  rare: number,
): { availability: number; stock: number }[] {
  const { model, seasons } = solved;
  const { survival, output, harvest } = model;
  const law = stationaryLaw(model.rates);
  const states = [...law.keys()].filter((state) => law[state] >= rare);
  const extreme = (of: (state: number) => number): number => extent(states.map(of))[side];
  const year: { availability: number; stock: number }[] = [];
  for (let period = 0, season = closingSeason(model), stock = start; period < seasons.length; period++) {
    const factor = extreme((state) => plannedFactor(solved, season, stock, state));
    const supply = survival * stock + factor * [harvest.lower, harvest.upper][side];
    season = seasonAfter(model, season);
    stock = extreme((state) => seasons[season].rule.inventory(supply + output[state], state));
    year[season] = { availability: extreme((state) => supply + output[state]), stock };
  }
  return year;
}

/** For each season, the least and the most stock that is held in more than about `rare` of the years. */
export function stockRanges(solved: Solved, rare: number): [least: number, most: number][] {
  const { model, seasons } = solved;
  const closing = closingSeason(model);
  const most = firstRareStock(solved, rare);
  if (seasons.length === 1) return [[0, most]];
  const worst = extremeYear(solved, 0, 0, rare);
  const best = most < Infinity ? extremeYear(solved, most, 1, rare) : [];
  return seasons.map((_, season) =>
    season === closing
      ? [0, Math.max(most, best[season]?.stock ?? 0)]
      : [worst[season].stock, best[season]?.stock ?? Infinity],
  );
}

/** Whether goods would be thrown away at some stock, but in some state not within the closing season's grid. */
export function missesDisposal({ model, seasons }: Solved): boolean {
  const { grid, values } = seasons[closingSeason(model)];
  const isFull = model.capacity < grid[grid.length - 1];
  if (!hasDisposal(model) || isFull) return false;
  return extent(model.output.map((_, state) => values[(state + 1) * grid.length - 1]))[1] > 0;
}

/** The warning that a grid is too short. It quotes the closing season's grid, whose top is the one that gridMax sets. */
export function topOfGridWarning({ model, seasons }: Solved): string {
  const { grid } = seasons[closingSeason(model)];
  const top = grid[grid.length - 1];
  return message`Stocks reach the top of the storage grid (${Number(top.toPrecision(4))}), beyond which the rules are extrapolated. ${advice("gridMax", message`Raise ${option("gridMax")}.`)}`;
}
