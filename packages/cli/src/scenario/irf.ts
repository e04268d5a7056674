import {
  type Channels,
  checkResponseOptions,
  type ImpulseResponse,
  impulseResponse,
  type ResponseOptions,
  responseWithChannels,
} from "@carryover/dynamics";
import { inputError } from "@carryover/errors";
import { toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { periodName, solveFile } from "./load.ts";
import { panelsIn } from "./market-columns.ts";
import { dataFormat, deliver, type OutputOptions, withDecimals } from "./output.ts";
import {
  baselineTable,
  channelNames,
  channelsTable,
  priceByChannel,
  responsePanels,
  responseTable,
  shownResponses,
} from "./response-tables.ts";
import { notePercentile, responseOptions, type ShockFlags } from "./start.ts";

type Options = OutputOptions &
  ShockFlags &
  Pick<ResponseOptions, "state" | "method" | "paths" | "seed"> & { channels?: boolean };

const channelsText = (channels: Channels): string =>
  "\nThe price's response by channel, in percentage points, with every economy started from that same point. Speculation\n" +
  "is the response with no exposure to activity and no supply response. Demand and supply are what each of those adds.\n" +
  "What they add only together is the interaction: it is shared equally between them, so the three channels add up to\n" +
  `the total.\n\n${toText(withDecimals(priceByChannel(channels), 4), 8)}`;

const baselineText = (response: ImpulseResponse): string =>
  "\nThe baseline: each mean without the shock, in the scenario's units. Volatility is the standard deviation of the next\n" +
  `price.${Object.keys(response.tinyBaseline).length > 0 ? " A response is left blank where its baseline is almost nothing." : ""}\n\n` +
  toText(withDecimals(baselineTable(response), 8), 4);

function headingOf({ shockBp, harvestShock, demandShock = 0 }: ImpulseResponse): string {
  const others = [
    ...(harvestShock === 0 ? [] : [`${harvestShock}% on that period's harvest`]),
    ...(Math.abs(demandShock) < 0.005 ? [] : [`${Number(demandShock.toFixed(2))}% on demand`]),
  ];
  const rate = shockBp !== 0 || others.length === 0 ? [`${Number(shockBp.toFixed(1))} bp on the rate`] : [];
  return `Responses to ${[...rate, ...others].join(" and ")}`;
}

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
  const { response, channels } = await working("Following the shock", () =>
    options.channels
      ? responseWithChannels(equilibrium, shock, scenario.numerics)
      : { response: impulseResponse(equilibrium, shock), channels: undefined },
  );
  const { start } = response;
  notePercentile(shock.rate, start.rate);
  const heading = headingOf(response);

  await deliver(options, {
    warnings: (channels ?? response).warnings,
    json: () => ({ ...response, channels: channels && { ...channels, warnings: undefined } }),
    text: () =>
      `${heading}, in percent, from availability ${start.availability.toPrecision(5)} and a gross rate of ` +
      `${start.rate.toFixed(4)} (${(100 * (start.rate - 1)).toFixed(1)}% a year, state ${start.state})` +
      `${start.season ? `, in season ${start.season}. The shock comes a period later` : ""}.\n\n` +
      `${toText(withDecimals(shownResponses(response), 4), 8)}${channels ? channelsText(channels) : ""}${baselineText(response)}`,
    tables: () => [...(channels ? [channelsTable(channels, channelNames)] : []), responseTable(response)],
    figure({ lineChart }) {
      const drawn = channels
        ? channelsTable(channels, channelNames.slice(0, 4), channels.tinyBaseline)
        : shownResponses(response);
      return lineChart(drawn, {
        title: scenario.name ? `${scenario.name}. ${heading}` : heading,
        x: { column: "period", title: `${periodName(scenario)} since the shock` },
        y: panelsIn(drawn, responsePanels),
        ...(channels && { series: { column: "channel", title: "Channel" }, central: "total" }),
      });
    },
  });
}
