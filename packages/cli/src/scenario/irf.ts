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
import type { IrfFlags, ShockFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { announcedPath } from "./announce.ts";
import { loadDocument, periodName, scenarioOf, solveWithWarnings } from "./load.ts";
import { panelsIn } from "./market-columns.ts";
import { deliverMaturities } from "./maturities.ts";
import { dataFormat, deliver, type OutputOptions, withDecimals } from "./output.ts";
import {
  announcedTable,
  baselineTable,
  channelNames,
  channelsTable,
  priceByChannel,
  responsePanels,
  responseTable,
  shownResponses,
} from "./response-tables.ts";
import { notePercentile, responseOptions, startText } from "./start.ts";

const channelsText = (channels: Channels): string =>
  "\nThe price's response by channel, in percentage points, with every economy started in that same way. Speculation\n" +
  "is the response with no exposure to activity and no supply response. Demand and supply are what each of those adds.\n" +
  "What they add only together is the interaction: it is shared equally between them, so the three channels add up to\n" +
  `the total.\n\n${toText(withDecimals(priceByChannel(channels), 4), 8)}`;

const baselineText = (response: ImpulseResponse): string =>
  "\nThe baseline: each mean without the shock, in the scenario's units. Volatility is the standard deviation of the next\n" +
  `price.${Object.keys(response.tinyBaseline).length > 0 ? " A response is left blank where its baseline is almost nothing." : ""}\n\n` +
  toText(withDecimals(baselineTable(response), 8), 4);

const pathNote =
  "The path is known from period 0. It is in basis points on the annual rate that discounts each period to the one before.\n";

function headingOf({ shockBp, harvestShock, demandShock = 0, announced }: ImpulseResponse): string {
  const others = [
    ...(announced ? ["an announced path of the rate"] : []),
    ...(harvestShock === 0 ? [] : [`${harvestShock}% on that period's harvest`]),
    ...(Math.abs(demandShock) < 0.005 ? [] : [`${Number(demandShock.toFixed(2))}% on demand`]),
  ];
  const rate = shockBp !== 0 || others.length === 0 ? [`${Number(shockBp.toFixed(1))} bp on the rate`] : [];
  return `Responses to ${[...rate, ...others].join(" and ")}`;
}

export async function irfCommand(file: string | undefined, flags: IrfFlags): Promise<void> {
  const {
    state,
    paths,
    seed,
    method: chosen,
    channels: isSplit,
    announce: path,
    maturities,
    ...rest
  } = flags;
  const options = passedTo<OutputOptions & ShockFlags>()(rest);
  dataFormat(options);
  const samples = paths !== undefined || seed !== undefined;
  if (samples && chosen === "exact")
    throw inputError("--paths and --seed have no effect with --method exact.");
  const method = chosen ?? (samples ? "monte-carlo" : undefined);
  const scenario = scenarioOf(loadDocument(file, options), options);
  const announce = path === undefined ? undefined : await announcedPath(path, scenario.periodsPerYear);
  const shock: ResponseOptions = { ...responseOptions(options), announce, state, method, paths, seed };
  checkResponseOptions(shock);
  const { equilibrium } = await solveWithWarnings(scenario);
  if (maturities) {
    const { shockBp, horizon, availability, price, rate, season } = shock;
    return deliverMaturities(
      { scenario, equilibrium },
      { shockBp, horizon, availability, price, rate, state, season },
      options,
    );
  }
  const { response, channels } = await working("Following the shock", () =>
    isSplit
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
      `${heading}, in percent, ${startText(start)}.\n${response.announced ? pathNote : ""}\n` +
      `${toText(withDecimals(shownResponses(response), 4), 8)}${channels ? channelsText(channels) : ""}${baselineText(response)}`,
    tables: () => [...(channels ? [channelsTable(channels, channelNames)] : []), responseTable(response)],
    figure({ lineChart, barChart, stacked }) {
      const drawn = channels
        ? channelsTable(channels, channelNames.slice(0, 4), channels.tinyBaseline)
        : shownResponses(response);
      const title = scenario.name ? `${scenario.name}. ${heading}` : heading;
      const x = {
        column: "period",
        title: `${periodName(scenario)} since the ${announce ? "announcement" : "shock"}`,
      };
      const responses = lineChart(drawn, {
        title,
        x,
        y: panelsIn(drawn, responsePanels),
        ...(channels && { series: { column: "channel", title: "Channel" }, central: "total" }),
      });
      if (!announce) return responses;
      const path = barChart(announcedTable(response), {
        x,
        y: { column: "announced_bp", title: "Basis points" },
        height: 90,
      });
      return stacked(title, [path, responses]);
    },
  });
}
