import { publicStockOf, seasonAfter } from "@carryover/model";
import { dot } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { Flow } from "./flow.ts";
import { flowsOf, type Holding, type Year } from "./flows.ts";
import type { Impact } from "./impact.ts";

export const responseVariables = ["price", "inventory", "volatility"] as const;

/** A number for each period from that of the shock, for each variable. */
export type Paths = Record<(typeof responseVariables)[number], number[]>;

/** The same for what a market adds. */
export interface MarketPaths {
  /** With a supply response: the next harvest, as it is planned. */
  plannedOutput?: number[];
  /** With a floor: the agency's stock. */
  publicStock?: number[];
}

/** The standard deviation of the next price, as a table. */
function volatilityTable(flow: Flow): Float64Array {
  const { price } = flow.arrivals;
  const mean = flow.expect(price);
  const squares = flow.blankMasses();
  for (let i = 0; i < squares.length; i++) squares[i] = price[i] * price[i];
  const table = flow.expect(squares);
  for (let i = 0; i < table.length; i++) table[i] = Math.sqrt(Math.max(0, table[i] - mean[i] * mean[i]));
  return table;
}

function publicStocks({ model, arrivals: { inventory, price } }: Flow): Float64Array {
  return inventory.map((stock, point) => publicStockOf(model, { inventory: stock, price: price[point] }));
}

function remembered<Value>(of: (flow: Flow) => Value): (flow: Flow) => Value {
  const known = new Map<Flow, Value>();
  return (flow) => {
    const value = known.get(flow) ?? of(flow);
    known.set(flow, value);
    return value;
  };
}

/** What is held in the period before the shock, and the economies that follow. */
interface Problem extends Holding {
  horizon: number;
  economies: Impact[];
}

/** Each economy's expected path from a stock carried into the shock's period, by moving its distribution forward. */
export function exactMeanPaths(
  equilibrium: Equilibrium,
  problem: Problem,
): { means: (Paths & MarketPaths)[]; shareAtTop: number } {
  const flows = flowsOf(equilibrium);
  return flows.within(flows.from([problem]), (year) => pathsOn(year, problem));
}

/** The flows into each period up to the one after the last. A shock may change the first two. */
function flowsUnder({ period, extraOutput }: Impact, year: Year, { season, horizon }: Problem): Flow[] {
  const flows = Array.from({ length: horizon + 2 }, (_, t) => year[seasonAfter(year[0].model, season, t)]);
  const [first, second] = flows;
  if (period.rule !== first.to.rule || extraOutput !== 0)
    flows[0] = new Flow(first.from, { ...first.to, rule: period.rule, extraOutput });
  if (period.plans !== second.from.solution.plans)
    flows[1] = new Flow({ ...second.from, solution: period }, second.to);
  return flows;
}

function pathsOn(year: Year, problem: Problem) {
  const { stock, state, horizon, economies } = problem;
  const { supplyElasticity, policy } = year[0].model;
  const [volatilityOf, publicOf, plannedOf] = [
    volatilityTable,
    publicStocks,
    (flow: Flow) => flow.plannedOutput(),
  ].map(remembered);
  const heldOf = remembered(({ model, to }) => new Float64Array(model.rates.size * to.grid.length));
  let shareAtTop = 0;
  const means = economies.map((economy) => {
    const paths: Paths & MarketPaths = { price: [], inventory: [], volatility: [] };
    if (supplyElasticity > 0) paths.plannedOutput = [];
    if (policy.floor > 0) paths.publicStock = [];
    const flows = flowsUnder(economy, year, problem);
    let masses = flows[0].arrive(flows[0].transitBy(economy.law, stock, state));
    for (let period = 0; period <= horizon; period++) {
      const [flow, next] = [flows[period], flows[period + 1]];
      const held = flow.store(masses, heldOf(flow));
      paths.price.push(dot(masses, flow.arrivals.price));
      paths.inventory.push(dot(masses, flow.arrivals.inventory));
      paths.publicStock?.push(dot(masses, publicOf(flow)));
      shareAtTop = Math.max(shareAtTop, Math.abs(flow.shareAtTop(masses)));
      paths.volatility.push(dot(held, volatilityOf(next)));
      paths.plannedOutput?.push(dot(held, plannedOf(next)));
      if (period < horizon) masses = next.follow(held);
    }
    return paths;
  });
  return { means, shareAtTop };
}
