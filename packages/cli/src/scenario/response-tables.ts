import {
  addedVariables,
  type Channels,
  type ImpulseResponse,
  type MarketPaths,
  type Paths,
  type PeriodsByVariable,
  responseVariables,
  withoutTiny,
} from "@carryover/dynamics";
import { type Cell, type Column, defineTable, type Table } from "@carryover/tables";
import { capitalised } from "@carryover/text";

/** Every variable that a response may have. */
const variables = [
  ...responseVariables.map((name) => ({ name, column: name, title: capitalised(name) })),
  ...addedVariables(),
];

export const responsePanels = variables.map(({ column, title }) => ({
  column,
  title: "Percent",
  heading: title,
  zero: true,
}));

const period = ["int", "Periods since the shock"] as const;

interface Series {
  name: string;
  description: string;
  values: Cell[];
}

const byPeriod = (series: Series[]): Table => ({
  name: "irf",
  description: "Responses to a shock.",
  columns: [
    { name: "period", type: period[0], description: period[1] },
    ...series.map(({ name, description }): Column => ({ name, type: "float", description })),
  ],
  values: [[...series[0].values.keys()], ...series.map(({ values }) => values)],
});

/** A series for each variable that some paths have, with gaps in the periods of `tiny`. */
const seriesOf = (
  paths: Partial<Paths & MarketPaths>,
  suffix: string,
  description: string,
  tiny: PeriodsByVariable = {},
): Series[] =>
  variables.flatMap(({ name, column }) =>
    paths[name] ? { name: column + suffix, description, values: withoutTiny(paths[name], tiny[name]) } : [],
  );

/** The announced path, if there is one, from period 0 to `last`. */
const announcedUpTo = ({ announced }: ImpulseResponse, last: number): Series[] =>
  announced
    ? [
        {
          name: "announced_bp",
          description: "The announced change in this period's annual rate, in basis points",
          values: Array.from({ length: last + 1 }, (_, period) => announced[period - 1] ?? 0),
        },
      ]
    : [];

/** The whole path, and the periods after it that have a response. */
export const announcedTable = (response: ImpulseResponse): Table =>
  byPeriod(announcedUpTo(response, Math.max(response.price.length - 1, response.announced?.length ?? 0)));

const percents = (response: ImpulseResponse, tiny?: PeriodsByVariable): Series[] => [
  ...announcedUpTo(response, response.price.length - 1),
  ...seriesOf(response, "", "Percent deviation of the mean from its baseline", tiny),
  ...seriesOf(response.standardErrors ?? {}, "_se", "Monte Carlo standard error, percentage points", tiny),
];

const levels = ({ baseline }: ImpulseResponse, suffix: string): Series[] =>
  seriesOf(baseline, suffix, "The mean without the shock, in the scenario's units");

/** For a file: every percentage, and the baseline that it is a percentage of. */
export const responseTable = (response: ImpulseResponse): Table =>
  byPeriod([...percents(response), ...levels(response, "_baseline")]);

/** For a reader: the percentages, except those of almost nothing. */
export const shownResponses = (response: ImpulseResponse): Table =>
  byPeriod(percents(response, response.tinyBaseline));

export const baselineTable = (response: ImpulseResponse): Table => byPeriod(levels(response, ""));

export const channelNames = ["speculation", "demand", "supply", "total", "interaction"] as const;

const points = ["float?", "Percentage points"] as const;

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

/** A row for each of some channels and each period, with gaps in the periods of `tiny`. */
export const channelsTable = (
  channels: Channels,
  names: readonly (typeof channelNames)[number][],
  tiny: PeriodsByVariable = {},
): Table =>
  byChannel.fromRows(
    names.flatMap((channel) => {
      const [price, inventory, volatility] = responseVariables.map((name) =>
        withoutTiny(channels[channel][name], tiny[name]),
      );
      return price.map((_, t) => ({
        channel,
        period: t,
        price: price[t],
        inventory: inventory[t],
        volatility: volatility[t],
      }));
    }),
  );

/** The price's response, with a column for each channel. */
export const priceByChannel = (channels: Channels): Table =>
  byPeriod(
    channelNames.map((name) => ({
      name,
      description: points[1],
      values: withoutTiny(channels[name].price, channels.tinyBaseline.price),
    })),
  );
