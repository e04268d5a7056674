import { stationaryLaw } from "@carryover/discretization";
import {
  isSmoothed,
  nextFactor,
  quantityTolerance,
  type StorageModel,
  stockLimitsOf,
} from "@carryover/model";
import { forEachInRow } from "@carryover/numerics";
import { certain, type Solved } from "@carryover/solver";
import { type Holding, Path } from "../simulation/path.ts";

// An atom is a stock that many periods end with exactly: none, a limit, or one that follows from those where no
// continuous harvest spreads it out. If its mass were shared between two grid points, part of it could fall on the wrong
// side of a threshold, and the probability of a stock-out or of a failing floor would be wrong by that part.

interface Atom extends Holding {
  /** The probability of getting here from a limit, which bounds the atom's mass. */
  weight: number;
}

const leastWeight = 1e-5;
const [mostFollowed, mostInSeason] = [200, 300];

/** Adds up the atoms that are at the same place, and keeps the heaviest. */
function heaviest(model: StorageModel, atoms: Atom[], count: number): Atom[] {
  const unit = quantityTolerance(model) / 10;
  const byPlace = new Map<string, Atom>();
  for (const atom of atoms) {
    const key = `${atom.season} ${atom.state} ${Math.round(atom.stock / unit)}`;
    byPlace.set(key, { ...atom, weight: atom.weight + (byPlace.get(key)?.weight ?? 0) });
  }
  return [...byPlace.values()].sort((a, b) => b.weight - a.weight).slice(0, count);
}

/** The stocks at which a market stops in some season and state: no stock, each limit, and where disposal starts. */
function limitsIn({ seasons }: Solved, limits: number[], season: number, state: number): number[] {
  const { rule } = seasons[season];
  const disposal = rule.disposalPoint(state);
  return disposal < Infinity ? [...limits, rule.inventory(disposal, state)] : limits;
}

/** The atoms a period after one, other than those at a limit. */
function successors(solved: Solved, limits: number[], atom: Atom): Atom[] {
  const { model } = solved;
  const harvests = nextFactor(model, atom.season) > 0 ? model.harvest.quadrature(0) : certain;
  const path = new Path(solved, atom);
  const found: Atom[] = [];
  forEachInRow(model.rates.transition, atom.state, (state, chance) => {
    for (const [n, size] of harvests.nodes.entries()) {
      const weight = atom.weight * chance * harvests.weights[n];
      if (weight < leastWeight) continue;
      const { inventory: stock, season } = path.restart(atom).advance(state, size);
      const isAt = (limit: number): boolean => Math.abs(stock - limit) <= quantityTolerance(model);
      if (!limitsIn(solved, limits, season, state).some(isAt)) found.push({ stock, state, season, weight });
    }
  });
  return found;
}

/**
 * The likeliest atoms of each season's stocks, given the least stock that it ever holds. A season that a continuous
 * harvest follows gets none, since it needs none.
 */
export function likeliestAtoms(solved: Solved, leastStocks: number[]): Holding[][] {
  const { model } = solved;
  const limits = stockLimitsOf(model);
  const kept = model.seasons.map((_, season) => !isSmoothed(model, season));
  let latest = leastStocks.flatMap((least, season) =>
    Array.from(kept[season] ? stationaryLaw(model.rates) : []).flatMap((weight, state) =>
      limitsIn(solved, limits, season, state)
        .filter((stock) => stock >= least - quantityTolerance(model))
        .map((stock) => ({ stock, state, season, weight })),
    ),
  );
  const all: Atom[] = [];
  // Under a certain harvest the weights never fall, so the search also has a last period.
  for (let period = 0; latest.length > 0 && period < 60 + model.seasons.length; period++) {
    latest = heaviest(model, latest, mostFollowed);
    all.push(...latest);
    latest = latest.flatMap((atom) => successors(solved, limits, atom)).filter(({ season }) => kept[season]);
  }
  return kept.map((_, season) =>
    heaviest(
      model,
      all.filter((atom) => atom.season === season),
      mostInSeason,
    ),
  );
}
