import { type Equilibrium, equilibriumOf, type Preset } from "@carryover/solver";
import { defineTable, type Table } from "@carryover/tables";
import { type Calibration, calibratedModel } from "./calibration.ts";
import { storedChain } from "./chain.ts";

const summary = defineTable("solution", "A solved model.", {
  form: ["text", "linear or isoelastic demand"],
  elasticity: ["float", "λ"],
  depreciation: ["float", "δ"],
  cost: ["float", "k"],
  cv: ["float", "Of the harvest"],
  exposure: ["float", "α"],
  preset: ["text", "paper or precise"],
  harvest_nodes: ["int", "Gauss nodes under the paper preset"],
  iterations: ["int", "Until convergence"],
  asymptotic_yield: ["float", "κ(M)"],
});

const grid = defineTable("solution_grid", "Its grid.", { stock: ["float", "Stock carried"] });

const values = defineTable("solution_values", "The value of stocks, by state and then grid stock.", {
  value: ["float", "e^(−δ)·E[M·f] − k"],
});

export function solutionTables(calibration: Calibration, equilibrium: Equilibrium): Table[] {
  const { preset, harvestNodes, iterations, asymptoticYield } = equilibrium;
  return [
    summary.fromRows([
      { ...calibration, preset, iterations, harvest_nodes: harvestNodes, asymptotic_yield: asymptoticYield },
    ]),
    grid.fromColumns({ stock: equilibrium.grid }),
    values.fromColumns({ value: equilibrium.values }),
  ];
}

/** Whether the solve stage among some tables found an equilibrium. */
export const isSolved = (tables: Table[]): boolean => summary.rows(tables).length > 0;

/** The equilibrium in the tables of a chain stage and a solve stage. */
export function storedEquilibrium(tables: Table[]): { equilibrium: Equilibrium; calibration: Calibration } {
  const [row] = summary.rows(tables);
  const equilibrium = equilibriumOf(calibratedModel(row, storedChain(tables)), {
    preset: row.preset as Preset,
    iterations: row.iterations,
    asymptoticYield: row.asymptotic_yield,
    harvestNodes: row.harvest_nodes,
    seasons: [
      {
        grid: new Float64Array(grid.columnsOf(tables).stock),
        values: new Float64Array(values.columnsOf(tables).value),
      },
    ],
  });
  return { equilibrium, calibration: row };
}
