import { stationaryLaw } from "@carryover/discretization";
import { message, option } from "@carryover/errors";
import { dot } from "@carryover/numerics";
import { type Equilibrium, plannedFactor, requirePrecise } from "@carryover/solver";
import { longRunOf } from "../long-run/long-run.ts";
import type { Holding } from "../simulation/path.ts";
import {
  type Position,
  type StartingPoint,
  type StartOptions,
  startingPoint,
  stateAt,
} from "../starting-point.ts";
import { operatorsOf, type YearOfOperators } from "../transition/operators.ts";
import type { TransitionOperator } from "../transition/transition-operator.ts";

export interface OriginOptions extends Omit<StartOptions, "availability"> {
  /**
   * Default `"mean"`. With seasons, a mean or a percentile is that season's. `"all"` averages over the season's long-run
   * distribution of availability, and of the state too unless `rate` or `state` is given.
   */
  availability?: Position | "all";
}

/** The period before a shock: one point, or a whole distribution. */
export interface Origin {
  /** What a user is told of it. */
  start: StartingPoint & { isAverage?: true };
  season: number;
  /** What is held, if it is one point. */
  holding?: Holding;
  /** The distribution of the state. */
  law: Float64Array;
  /** The mean of the next harvest. */
  plannedOutput: number;
  /** The operators that reach far enough for it. */
  year(): YearOfOperators;
  /** The distribution of (stock, state) on the grid of an operator out of its season. */
  heldOn(operator: TransitionOperator): Float64Array;
  /**
   * The same availability and state in another economy, which stores as its own rule says. If its chain has fewer states,
   * `groups` gives its state for each of this one's.
   */
  in(other: Equilibrium, groups?: Int32Array): Origin;
}

const certainly = (size: number, state: number): Float64Array =>
  new Float64Array(size).fill(1, state, state + 1);

function pointOrigin(equilibrium: Equilibrium, options: StartOptions): Origin {
  const { harvest, rates } = equilibrium.model;
  const [start, holding] = startingPoint(equilibrium, options);
  const { stock, state, season } = holding;
  const law = certainly(rates.size, state);
  return {
    start,
    season,
    holding,
    law,
    plannedOutput: harvest.mean * plannedFactor(equilibrium, season, stock, state),
    year: () => operatorsOf(equilibrium).from([holding]),
    heldOn: (operator) => operator.concentrated(stock, law),
    in: (other, groups) =>
      pointOrigin(other, {
        availability: start.availability,
        state: groups?.[state] ?? state,
        season: start.season,
      }),
  };
}

/** The long-run distribution of one of `source`'s seasons, given the `state` if there is one, as a start for `equilibrium`. */
function longRunOrigin(
  equilibrium: Equilibrium,
  source: Equilibrium,
  season: number,
  state?: number,
  groups?: Int32Array,
): Origin {
  const { model, seasons } = equilibrium;
  const { operator: into, incoming: everyState } = longRunOf(source).seasons[season];
  const longRunLaw = stationaryLaw(source.model.rates);
  const ownState = state === undefined ? undefined : (groups?.[state] ?? state);
  const law = ownState === undefined ? stationaryLaw(model.rates) : certainly(model.rates.size, ownState);
  const width = into.supplies.carried.length;
  const incoming =
    state === undefined
      ? everyState
      : everyState.map((mass, at) => (Math.floor(at / width) === state ? mass / longRunLaw[state] : 0));
  const meanAvailability = incoming.reduce(
    (total, mass, at) =>
      total +
      mass *
        (into.supplies.carried[at % width] +
          into.supplies.factors[at % width] * model.harvest.mean +
          source.model.output[Math.floor(at / width)]),
    0,
  );
  const heldOn = ({ from: { grid } }: TransitionOperator): Float64Array => {
    const { rule } = seasons[season];
    const operator =
      rule === into.to.rule && grid === into.to.grid ? into : into.with({ rule, grid, groups });
    return operator.store(operator.arrive(incoming));
  };
  const year =
    equilibrium === source && state === undefined ? longRunOf(source).year : operatorsOf(equilibrium).whole();
  return {
    start: {
      availability: meanAvailability,
      state: ownState ?? stateAt(model, "mean"),
      rate: dot(law, model.rate),
      ...(seasons.length > 1 && { season: season + 1 }),
      isAverage: true,
    },
    season,
    law,
    plannedOutput: dot(heldOn(year[season]), year[season].plannedOutput()),
    year: () => year,
    heldOn,
    in: (other, groups) => longRunOrigin(other, source, season, state, groups),
  };
}

export function originOf(equilibrium: Equilibrium, { availability, ...options }: OriginOptions): Origin {
  if (availability !== "all") return pointOrigin(equilibrium, { ...options, availability });
  requirePrecise(equilibrium, message`An ${option("availability")} of all`);
  // The mean serves to check the other options, and to find any state that they name.
  const [, { season, state }] = startingPoint(equilibrium, { ...options, availability: "mean" });
  const isGiven = (options.rate ?? options.state) !== undefined;
  return longRunOrigin(equilibrium, equilibrium, season, isGiven ? state : undefined);
}
