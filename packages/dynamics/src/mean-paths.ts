import { dot } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { Flow } from "./flow.ts";
import { flowsOf } from "./flows.ts";
import type { Impact } from "./impact.ts";

export const responseVariables = ["price", "inventory", "volatility"] as const;

/** A number for each period from that of the shock, for each variable. */
export type Paths = Record<(typeof responseVariables)[number], number[]>;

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

interface Problem {
  /** The stock and the state of the period before the shock. */
  stock: number;
  state: number;
  horizon: number;
  economies: Impact[];
}

/** Each economy's expected path from a stock carried into the shock's period, by moving its distribution forward. */
export function exactMeanPaths(
  equilibrium: Equilibrium,
  problem: Problem,
): { means: Paths[]; shareAtTop: number } {
  const flows = flowsOf(equilibrium);
  return flows.within(flows.from([problem]), (usual) => pathsOn(usual, equilibrium, problem));
}

function pathsOn(usual: Flow, equilibrium: Equilibrium, { stock, horizon, economies }: Problem) {
  const volatility = volatilityTable(usual);
  let shareAtTop = 0;
  const held = usual.blankTable();
  const means = economies.map(({ law, rule, extraOutput }) => {
    const paths: Paths = { price: [], inventory: [], volatility: [] };
    let flow =
      rule === equilibrium.rule && extraOutput === 0 ? usual : new Flow(rule, usual.grid, extraOutput);
    const incoming = flow.concentrated(stock, law);
    let masses = flow.blankMasses();
    for (let period = 0; period <= horizon; period++) {
      flow.store(flow.arrive(incoming, masses), held);
      paths.price.push(dot(masses, flow.arrivals.price));
      paths.inventory.push(dot(masses, flow.arrivals.inventory));
      paths.volatility.push(dot(held, volatility));
      shareAtTop = Math.max(shareAtTop, Math.abs(flow.shareAtTop(masses)));
      if (flow !== usual) [flow, masses] = [usual, usual.blankMasses()];
      if (period < horizon) flow.transit(held, incoming);
    }
    return paths;
  });
  return { means, shareAtTop };
}
