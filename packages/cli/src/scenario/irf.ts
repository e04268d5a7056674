import {
  checkResponseOptions,
  impulseResponse,
  type ResponseOptions,
  responseVariables,
} from "@carryover/dynamics";
import { inputError } from "@carryover/errors";
import { type Column, type Table, toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { periodName, solveFile } from "./load.ts";
import { dataFormat, deliver, type OutputOptions, withDecimals } from "./output.ts";
import { notePercentile, responseOptions, type ShockFlags } from "./start.ts";

type Options = OutputOptions & ShockFlags & Pick<ResponseOptions, "state" | "method" | "paths" | "seed">;

export async function irfCommand(file: string | undefined, options: Options): Promise<void> {
  dataFormat(options);
  const { state, paths, seed } = options;
  const samples = paths !== undefined || seed !== undefined;
  if (samples && options.method === "exact")
    throw inputError("--paths and --seed have no effect with --method exact.");
  const method = options.method ?? (samples ? "monte-carlo" : undefined);
  const shock: ResponseOptions = { ...responseOptions(options), state, method, paths, seed };
  checkResponseOptions(shock);
  const { scenario, equilibrium } = await solveFile(file, options);
  const response = await working("Following the shock", () => impulseResponse(equilibrium, shock));
  notePercentile(shock.rate, response.start.rate);
  const { shockBp, harvestShock, start, standardErrors } = response;

  const columns = (suffix: string, description: string): Column[] =>
    responseVariables.map((variable) => ({ name: variable + suffix, type: "float", description }));
  const table: Table = {
    name: "irf",
    description: "Responses to a shock.",
    columns: [
      { name: "period", type: "int", description: "Periods since the shock" },
      ...columns("", "Percent deviation of the mean from its baseline"),
      ...(standardErrors ? columns("_se", "Monte Carlo standard error, percentage points") : []),
    ],
    values: [
      [...response.price.keys()],
      ...[response, standardErrors].flatMap((paths) =>
        paths ? responseVariables.map((variable) => paths[variable]) : [],
      ),
    ],
  };
  const rateShock = `${Number(shockBp.toFixed(1))} bp on the rate`;
  const shocks = [
    ...(shockBp !== 0 || harvestShock === 0 ? [rateShock] : []),
    ...(harvestShock === 0 ? [] : [`${harvestShock}% on the harvest`]),
  ];
  const heading = `Responses to ${shocks.join(" and ")}`;

  await deliver(options, {
    warnings: response.warnings,
    json: () => response,
    text: () =>
      `${heading}, in percent, from availability ${start.availability.toPrecision(5)} and a gross rate of ` +
      `${start.rate.toFixed(4)} (${(100 * (start.rate - 1)).toFixed(1)}% a year, state ${start.state}).\n\n${toText(withDecimals(table, 4), 8)}`,
    tables: () => [table],
    figure: ({ lineChart }) =>
      lineChart(table, {
        title: scenario.name ? `${scenario.name}. ${heading}` : heading,
        x: { column: "period", title: `${periodName(scenario)} since the shock` },
        y: responseVariables.map((column) => ({
          column,
          title: "Percent",
          heading: column[0].toUpperCase() + column.slice(1),
          zero: true,
        })),
      }),
  });
}
