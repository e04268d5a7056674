import { results, type Table } from "@carryover/tables";

const steps = (count, from = 0, by = 1) => Array.from({ length: count }, (_, index) => from + index * by);

const curve = (size, fields = {}) =>
  steps(9).map((quarter) => ({
    quarter,
    price: -size * 0.8 ** quarter,
    inventory: -size * (2 - ((quarter - 5) / 4) ** 2),
    volatility: size / 3,
    ...fields,
  }));

const varied = (figure, name, values) =>
  values.flatMap((value, index) =>
    curve(1 + index, {
      figure,
      varied: name,
      value,
      central: index === 1,
      shock_bp: 108.07,
      price_se: 0.01,
      inventory_se: 0.01,
      volatility_se: 0.01,
    }),
  );

export const estimate = (variant, mean = 1.005) => ({
  variant,
  yield_series: "DGS1",
  expectations: "paper",
  first_quarter: "2000Q2",
  last_quarter: "2001Q3",
  observations: 6,
  mean,
  persistence: 0.9,
  sd: 0.03,
  mean_se: 0.011,
  persistence_se: 0.022,
  sd_se: 0.0056,
});

/** κ is linear here, so its contours are known exactly. */
export const linearYield = (mean, sd) => (mean - 1) / 4 - sd / 10;

const moments = (model, cv) => ({
  model,
  preset: "paper",
  asymptotic_yield: 0.0005,
  mean: 1.04,
  cv,
  autocorrelation: 0.6,
  skewness: 3,
  stockout_probability: 0.1,
  price_rate_correlation: model === "constant-rate" ? null : -0.05,
  conditional_covariance: model === "constant-rate" ? 0 : -2.7e-5,
});

const errors = (panel, grid_points, states, elasticity, depreciation, max) => ({
  panel,
  grid_points,
  states,
  elasticity,
  depreciation,
  max,
  p95: max - 1,
});

/** A small, made-up table for every result that an exhibit reads. */
export const synthetic: Table[] = [
  results.realRate.fromRows(
    steps(10).map((index) => ({
      quarter: `${2000 + Math.floor(index / 4)}Q${(index % 4) + 1}`,
      year: 2000 + index / 4,
      nominal_yield: 3,
      expected_inflation: 2,
      real_rate: Math.sin(index),
      in_sample: index >= 1 && index <= 6,
    })),
  ),
  results.estimates.fromRows([estimate("baseline"), estimate("paper"), estimate("lagged", 1.002)]),
  results.activityCalibration.fromRows([{ persistence: 0.5234, sensitivity: 0.9481 }]),
  results.equilibriumRules.fromRows(
    steps(11, 0.5, 0.25).map((x) => ({
      availability: x,
      price: Math.max(3 - 2 * x, (2.5 - x) / 1.5, 0),
      demand_price: 3 - 2 * x,
      inventory: Math.min(Math.max(0, (x - 1) / 1.5), 1),
    })),
  ),
  results.equilibriumThresholds.fromRows([
    {
      cost: 0.1,
      depreciation: 0.02,
      elasticity: -0.5,
      threshold_price: 1,
      stockout_availability: 1,
      disposal_threshold: 2.5,
      max_inventory: 1,
    },
  ]),
  results.asymptoticYields.fromRows(
    steps(6, 0.9, 0.05).flatMap((mean) =>
      steps(5).flatMap((index) =>
        [
          { panel: "sd", sd: 0.001 + index * 0.02, persistence: 0.9 },
          { panel: "persistence", sd: 0.03, persistence: index * 0.24 },
        ].map((cell) => ({ ...cell, mean, asymptotic_yield: linearYield(mean, cell.sd) })),
      ),
    ),
  ),
  results.responses.fromRows([
    ...varied(4, "depreciation", ["0.015", "0.025"]),
    ...varied(4, "elasticity", ["-0.04", "-0.07"]),
    ...varied(5, "availability", ["25%", "mean"]),
    ...varied(6, "exposure", ["0", "0.25"]),
  ]),
  results.preciseResponses.fromRows(
    ["speculative", "demand", "isoelastic"].flatMap((model, index) => curve(1.5 + index, { model })),
  ),
  results.mitShock.fromRows(curve(0.1)),
  results.maturityResponses.fromRows(
    ["10%", "90%"].flatMap((start, i) =>
      [1, 2, 3].map((maturity) => ({ start, maturity, price: (-0.13 * (i + 1)) / maturity })),
    ),
  ),
  results.robustnessResponses.fromRows(
    ["baseline", "lagged"].flatMap((variant, index) =>
      curve(1 + index, { variant, asymptotic_yield: 0.0005 }),
    ),
  ),
  results.responseBand.fromRows(
    ["price", "inventory", "volatility"].flatMap((variable) =>
      curve(1).map((row) => ({
        variable,
        quarter: row.quarter,
        response: row[variable],
        lower: row[variable] - 0.2,
        upper: row[variable] + 0.2,
      })),
    ),
  ),
  results.correlationExamples.fromRows(
    ["negative", "positive"].flatMap((example) =>
      [0.5, 0.2, 0.3].map((probability, index) => ({
        example,
        probability,
        rate: index ? 1.02 : 0.98,
        output: 1 - index / 10,
        price: 1 + index,
        rate_output_covariance: example === "negative" ? -1e-3 : 2e-5,
        rate_price_covariance: 0.006,
      })),
    ),
  ),
  results.eulerErrors.fromRows([
    errors("A", 1000, 7, -0.06, 0.02, -5),
    errors("A", 100, 51, -0.06, 0.02, -3.5),
    errors("A", 100, 7, -0.06, 0.02, -3.125),
    errors("B", 100, 51, -0.15, 0.01, -4),
    errors("B", 100, 51, -0.03, 0.01, -3),
  ]),
  results.independentErrors.fromRows([
    { preset: "paper", grid_points: 100, max: -3.1, p95: -3.4, threshold_price: 1.42 },
  ]),
  results.moments.fromRows([moments("speculative", 0.24), moments("constant-rate", 0.25)]),
];

/** The tables as another platform might compute them: every fraction is off in its last bits. */
export const jittered = (tables: Table[], direction: number): Table[] =>
  tables.map((table) => ({
    ...table,
    values: table.values.map((cells, column) =>
      table.columns[column].type === "float"
        ? Array.from(cells, (cell) =>
            typeof cell === "number" ? cell * (1 + direction * 4e-16) + direction * 1e-18 : cell,
          )
        : cells,
    ),
  }));

export const tableOf = (columns): Table => ({
  name: "made-up",
  description: "Made-up numbers.",
  columns: Object.keys(columns).map((name) => ({
    name,
    type: typeof columns[name][0] === "string" ? "text" : "float",
    description: name,
  })),
  values: Object.values(columns),
});

const entities = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

/** The words that an SVG shows. */
export const textsOf = (svg: string): string[] =>
  [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&\w+;/g, (entity) => entities[entity]),
  );
