import { addressesOf, hasKernels, Workspace } from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import type { HarvestRule } from "./harvest-rule.ts";

const workspace = new Workspace();

/**
 * Mean prices over the harvest, by state and then stock, in one WebAssembly call. That takes linear demand and a rule
 * by nodes, whose consumption is piecewise linear too. Returns whether it applied.
 */
export function linearMeans(rule: ConsumptionRule, { terms }: HarvestRule, out: Float64Array): boolean {
  const { demand, output, satiation } = rule.model;
  const { gradient } = demand;
  if (gradient === undefined || !terms || !hasKernels()) return false;
  const { carried, nodes, weights } = terms;
  // The kernel's hints come first, so that they are where it left them. Four fit in a double.
  const hints = Math.ceil((out.length * nodes.length) / 4);
  const slopes = weights.map((weight) => gradient * weight);
  const { kernels, placed } = workspace.place([
    hints,
    rule.knots,
    rule.coefficients,
    rule.last,
    output,
    carried,
    nodes,
    slopes,
    out.length,
  ]);
  kernels.meanShortfalls(
    ...addressesOf(placed),
    output.length,
    rule.stride,
    carried.length,
    nodes.length,
    satiation,
  );
  out.set(placed[8]);
  return true;
}
