import { type RowOf, results, type Table, type TablePart } from "@carryover/tables";
import { leastRise, responseMeasures } from "./response-measures.ts";

type Measures = Record<string, number | undefined>;

function estimateMeasures(tables: Table[]): Measures {
  const variant = (name: string): RowOf<typeof results.estimates> | undefined =>
    results.estimates.rows(tables).find((row) => row.variant === name);
  const percent = (gross = Number.NaN): number => 100 * (gross - 1);
  const [activity] = results.activityCalibration.rows(tables);
  return {
    "estimate.mean": variant("baseline")?.mean,
    "estimate.persistence": variant("baseline")?.persistence,
    "estimate.sd": variant("baseline")?.sd,
    "estimate.mean-percent": percent(variant("baseline")?.mean),
    "estimate.sample-end": percent(variant("all-2022")?.mean),
    "estimate.prior-window": percent(variant("real-time")?.mean),
    "activity.persistence": activity.persistence,
    "activity.sensitivity": activity.sensitivity,
  };
}

function yieldMeasures(tables: Table[]): Measures {
  const rows = results.asymptoticYields.rows(tables);
  type Axis = "mean" | "sd" | "persistence";
  /** The least change of `sign`·κ along any line of a panel on which `fixed` is constant. Rows come in rising order. */
  const least = (panel: string, fixed: Axis, sign: number): number => {
    const points = rows.filter((row) => row.panel === panel);
    const lines = [...new Set(points.map((row) => row[fixed]))].map((level) =>
      points.filter((row) => row[fixed] === level),
    );
    return Math.min(...lines.map((line) => leastRise(line.map((row) => sign * row.asymptotic_yield))));
  };
  return {
    "figure-3.rises-with-mean": Math.min(least("sd", "sd", 1), least("persistence", "persistence", 1)),
    "figure-3.falls-with-sd": least("sd", "mean", -1),
    "figure-3.falls-with-persistence": least("persistence", "mean", -1),
  };
}

function momentMeasures(tables: Table[]): Measures {
  const [central, constant, demand] = ["speculative", "constant-rate", "demand"].map(
    (model) => results.moments.rows(tables).filter((row) => row.model === model && row.preset === "paper")[0],
  );
  const byMoment = (["cv", "autocorrelation", "skewness"] as const).flatMap((name) => [
    [`moments.${name}`, central[name]],
    [`constant-rate.${name}`, 100 * Math.abs(constant[name] / central[name] - 1)],
  ]);
  return {
    ...Object.fromEntries(byMoment),
    "existence.asymptotic-yield": central.asymptotic_yield,
    "moments.demand-autocorrelation": demand.autocorrelation,
    "proposition-3.2.covariance": central.conditional_covariance,
  };
}

function precisionMeasures(tables: Table[]): Measures {
  const cells = results.eulerErrors.rows(tables);
  const byCell = cells.flatMap((row) => {
    const column =
      row.panel === "A"
        ? `a.k${row.grid_points}-n${row.states}`
        : `b.e${-row.elasticity}-d${row.depreciation}`;
    return [
      [`table-e1.${column}.max`, row.max],
      [`table-e1.${column}.p95`, row.p95],
    ];
  });
  const accurate = results.independentErrors.rows(tables).filter(({ preset }) => preset === "paper");
  return {
    ...Object.fromEntries(byCell),
    "precision.own-nodes": 100 * 10 ** Math.max(...cells.map(({ max }) => max)),
    "precision.accurate": 100 * 10 ** accurate[0].max,
  };
}

function theoryMeasures(tables: Table[]): Measures {
  const states = results.correlationExamples.rows(tables);
  const [ordered] = results.orderedRates.rows(tables);
  const byExample = states.flatMap((row) => [
    [`correlation.${row.example}.rate-output`, row.rate_output_covariance],
    [`correlation.${row.example}.rate-price`, row.rate_price_covariance],
  ]);
  const first = states.filter(({ example }) => example === states[0].example);
  return {
    ...Object.fromEntries(byExample),
    "correlation.least-depreciation": Math.log(
      first.reduce((mean, { probability, rate }) => mean + probability / rate, 0),
    ),
    "proposition-3.3.rules": ordered.largest_rule_gap,
    "proposition-3.3.paths": 100 * ordered.crossing_share,
  };
}

/** What the ledger reads. None of it changes when the data grow beyond the paper's sample. */
export const measuredResults: TablePart[] = [
  results.estimates.where({ variant: ["baseline", "all-2022", "real-time"] }),
  ...[results.activityCalibration, results.asymptoticYields, results.moments],
  ...[results.responses, results.responseStarts, results.preciseResponses, results.mitShock],
  ...[results.eulerErrors, results.independentErrors, results.correlationExamples, results.orderedRates],
];

/** The run's value for each id of the ledger. */
export function measure(tables: Table[]): Measures {
  const parts = [
    estimateMeasures,
    yieldMeasures,
    momentMeasures,
    responseMeasures,
    precisionMeasures,
    theoryMeasures,
  ];
  return Object.assign({}, ...parts.map((part) => part(tables)));
}
