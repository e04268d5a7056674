import {
  type Channels,
  checkResponseOptions,
  type ImpulseResponse,
  impulseResponse,
  type ResponseOptions,
  responseChannels,
  responseVariables,
} from "@carryover/dynamics";
import { inputError } from "@carryover/errors";
import { type Column, defineTable, type Table, toText } from "@carryover/tables";
import { capitalised } from "@carryover/text";
import { working } from "../heartbeat.ts";
import { periodName, solveFile } from "./load.ts";
import { panelsIn } from "./market-columns.ts";
import { dataFormat, deliver, type OutputOptions, withDecimals } from "./output.ts";
import { notePercentile, responseOptions, type ShockFlags } from "./start.ts";

type Options = OutputOptions &
  ShockFlags &
  Pick<ResponseOptions, "state" | "method" | "paths" | "seed"> & { channels?: boolean };

const period = ["int", "Periods since the shock"] as const;
const points = ["float", "Percentage points"] as const;

const byChannel = defineTable("channels", "Responses to a rate shock, by channel.", {
  channel: [
    "text",
    "speculation, demand and supply add up to total; the last two hold half of interaction each",
  ],
  period,
  price: points,
  inventory: points,
  volatility: points,
});

const channelNames = ["speculation", "demand", "supply", "total", "interaction"] as const;

const channelsTable = (channels: Channels, names: readonly (typeof channelNames)[number][]): Table =>
  byChannel.fromRows(
    names.flatMap((channel) => {
      const { price, inventory, volatility } = channels[channel];
      return price.map((_, t) => ({
        channel,
        period: t,
        price: price[t],
        inventory: inventory[t],
        volatility: volatility[t],
      }));
    }),
  );

function channelsText(channels: Channels): string {
  const table: Table = {
    ...byChannel,
    columns: [
      { name: "period", type: "int", description: "" },
      ...channelNames.map((name): Column => ({ name, type: "float", description: "" })),
    ],
    values: [[...channels.total.price.keys()], ...channelNames.map((name) => channels[name].price)],
  };
  return (
    "\nThe price's response by channel, in percentage points. Speculation is the response with no exposure to activity\n" +
    "and no supply response. Demand and supply are what each of those adds. What they add only together is the\n" +
    `interaction: it is shared equally between them, so the three channels add up to the total.\n\n${toText(withDecimals(table, 4), 8)}`
  );
}

function responseTable(response: ImpulseResponse): Table {
  const { price, inventory, volatility, plannedOutput, publicStock, standardErrors } = response;
  const columnsOf = (paths: Record<string, number[] | undefined>, suffix: string, description: string) =>
    Object.entries(paths).flatMap(([name, values]) =>
      values ? { name: name + suffix, description, values } : [],
    );
  const paths = [
    ...columnsOf(
      { price, inventory, volatility, planned_output: plannedOutput, public_stock: publicStock },
      "",
      "Percent deviation of the mean from its baseline",
    ),
    ...columnsOf(standardErrors ?? {}, "_se", "Monte Carlo standard error, percentage points"),
  ];
  return {
    name: "irf",
    description: "Responses to a shock.",
    columns: [
      { name: "period", type: period[0], description: period[1] },
      ...paths.map(({ name, description }): Column => ({ name, type: "float", description })),
    ],
    values: [[...price.keys()], ...paths.map(({ values }) => values)],
  };
}

function headingOf({ shockBp, harvestShock, demandShock = 0 }: ImpulseResponse): string {
  const others = [
    ...(harvestShock === 0 ? [] : [`${harvestShock}% on the harvest`]),
    ...(Math.abs(demandShock) < 0.005 ? [] : [`${Number(demandShock.toFixed(2))}% on demand`]),
  ];
  const rate = shockBp !== 0 || others.length === 0 ? [`${Number(shockBp.toFixed(1))} bp on the rate`] : [];
  return `Responses to ${[...rate, ...others].join(" and ")}`;
}

const panels = [...responseVariables, "planned_output", "public_stock"].map((column) => ({
  column,
  title: "Percent",
  heading: capitalised(column.replace("_", " ")),
  zero: true,
}));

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
  const channels = options.channels
    ? await working("Solving without each channel", () =>
        responseChannels(equilibrium, shock, scenario.numerics),
      )
    : undefined;
  const response = await working("Following the shock", () => impulseResponse(equilibrium, shock));
  const { start } = response;
  notePercentile(shock.rate, start.rate);
  const table = responseTable(response);
  const heading = headingOf(response);

  await deliver(options, {
    warnings: (channels ?? response).warnings,
    json: () => ({ ...response, channels: channels && { ...channels, warnings: undefined } }),
    text: () =>
      `${heading}, in percent, from availability ${start.availability.toPrecision(5)} and a gross rate of ` +
      `${start.rate.toFixed(4)} (${(100 * (start.rate - 1)).toFixed(1)}% a year, state ${start.state})` +
      `${start.season ? `, in season ${start.season}. The shock comes a period later` : ""}.\n\n` +
      `${toText(withDecimals(table, 4), 8)}${channels ? channelsText(channels) : ""}`,
    tables: () => (channels ? [channelsTable(channels, channelNames), table] : [table]),
    figure({ lineChart }) {
      const drawn = channels ? channelsTable(channels, channelNames.slice(0, 4)) : table;
      return lineChart(drawn, {
        title: scenario.name ? `${scenario.name}. ${heading}` : heading,
        x: { column: "period", title: `${periodName(scenario)} since the shock` },
        y: panelsIn(drawn, panels),
        ...(channels && { series: { column: "channel", title: "Channel" }, central: "total" }),
      });
    },
  });
}
