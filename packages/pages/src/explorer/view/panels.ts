import { addedVariables, type ResponseVariable, withoutTiny } from "@carryover/dynamics";
import type { Drawing, Series } from "../../kit/chart/plot.ts";
import type { Answer } from "../compute/answer.ts";

/** One chart. A pinned scenario adds its own `line`. */
export interface Panel extends Pick<Drawing, "xTitle" | "isDiscrete" | "includesZero"> {
  id: string;
  title: string;
  /** What the vertical axis measures. */
  unit: string;
  /** Without any points the chart is hidden. */
  line(answer: Answer): Pick<Series, "x" | "y" | "dot">;
  /** What is drawn for the current scenario alone. */
  extras?(answer: Answer): Series[];
  band?(answer: Answer): Drawing["band"];
}

const overTime = (y: Series["y"]): Pick<Series, "x" | "y"> => ({ x: [...y.keys()], y });

function rulePanel(rule: "price" | "inventory"): Pick<Panel, "id" | "xTitle" | "line" | "band"> {
  return {
    id: `${rule}-rule`,
    xTitle: "Availability",
    line: ({ rules, forward }) => ({
      x: rules.availability,
      y: rules[rule].start,
      dot: {
        x: forward.start.availability,
        y: rule === "price" ? forward.expectedSpot[0] : forward.inventory,
      },
    }),
    band: ({ rules }) => ({ x: rules.availability, y: rules[rule].low, y2: rules[rule].high }),
  };
}

/** Inverse demand, down to the bottom of the price rule's band. */
function withoutStorage({ rules: { availability, price, demandPrice } }: Answer): Series[] {
  const floor = Math.min(...price.low, ...price.high);
  const y = demandPrice.map((value) => (value < floor ? null : value));
  if (y.every((value) => value === null)) return [];
  return [{ name: "Without storage", x: availability, y, color: "muted", dash: [4, 3] }];
}

function density({ histogram: { edges, shares } }: Answer): { x: number[]; y: number[] } {
  const width = edges[1] - edges[0];
  return { x: shares.map((_, i) => edges[i] + width / 2), y: shares.map((share) => share / width) };
}

const responsePanel = (variable: ResponseVariable, title: string): Panel => ({
  id: `${variable}-response`,
  title,
  unit: "% from the baseline",
  xTitle: "{period}s after the shock",
  isDiscrete: true,
  includesZero: true,
  line: ({ response }) => overTime(withoutTiny(response[variable] ?? [], response.tinyBaseline[variable])),
});

const premium = ({ forward: curve }: Answer, contract: "forward" | "futures"): Pick<Series, "x" | "y"> =>
  overTime(curve.expectedSpot.map((spot, n) => (spot > 0 ? 100 * (curve[contract][n] / spot - 1) : null)));

const channelStyles: (Pick<Series, "name" | "color" | "dash"> & {
  channel: "speculation" | "demand" | "supply";
})[] = [
  { channel: "speculation", name: "Speculation", color: "muted", dash: [4, 3] },
  { channel: "demand", name: "Demand", color: "purple", dash: [8, 3] },
  { channel: "supply", name: "Supply", color: "green", dash: [1.5, 3] },
];

const byMaturity = { xTitle: "Maturity in {period}s", isDiscrete: true };

/** The charts of each section of the page. */
export const panels = {
  equilibrium: [
    { ...rulePanel("price"), title: "Price rule", unit: "spot price", extras: withoutStorage },
    { ...rulePanel("inventory"), title: "Storage rule", unit: "stocks carried out", includesZero: true },
    {
      id: "distribution",
      title: "Price distribution",
      unit: "long-run density",
      xTitle: "Price",
      includesZero: true,
      line: density,
      band(answer) {
        const { x, y } = density(answer);
        return { x, y, y2: y.map(() => 0) };
      },
    },
    {
      id: "seasons",
      title: "Through the year",
      unit: "mean price",
      xTitle: "Season",
      isDiscrete: true,
      line: ({ moments: { seasons = [] } }) => ({
        x: seasons.map(({ season }) => season),
        y: seasons.map(({ price }) => price.mean),
      }),
    },
  ],
  responses: [
    {
      id: "announced-path",
      title: "Announced path",
      unit: "bp from the baseline",
      xTitle: "{period}s after the news",
      isDiscrete: true,
      includesZero: true,
      line: ({ response: { announced, price } }) =>
        overTime(announced ? [0, ...announced, ...price.slice(announced.length + 1).map(() => 0)] : []),
    },
    responsePanel("price", "Price"),
    responsePanel("inventory", "Stocks"),
    responsePanel("volatility", "Price volatility"),
    ...addedVariables().map(({ name, title }) => responsePanel(name, title)),
    {
      ...responsePanel("price", "Price by channel"),
      id: "response-by-channel",
      unit: "points; solid is the total",
      line: ({ channels }) => overTime(channels?.total.price ?? []),
      extras: ({ channels }) =>
        channelStyles.map(({ channel, ...style }) => ({
          ...style,
          ...overTime(channels?.[channel].price ?? []),
        })),
    },
    {
      id: "response-by-maturity",
      title: "Exposure by maturity",
      unit: "% today, for 100 bp",
      ...byMaturity,
      includesZero: true,
      line: ({ maturities }) => ({ x: maturities?.maturities ?? [], y: maturities?.price ?? [] }),
    },
  ],
  forward: [
    {
      id: "forward-curve",
      title: "Forward curve",
      unit: "delivery price",
      ...byMaturity,
      line: ({ forward }) => overTime(forward.forward),
      extras: ({ forward }) => [
        { name: "Expected spot", ...overTime(forward.expectedSpot), color: "muted", dash: [4, 3] },
      ],
    },
    {
      id: "forward-premium",
      title: "Forward premium",
      unit: "% over expected spot",
      ...byMaturity,
      includesZero: true,
      line: (answer) => premium(answer, "forward"),
      extras: (answer) => [
        { name: "Futures premium", ...premium(answer, "futures"), color: "green", dash: [1.5, 3] },
      ],
    },
    {
      id: "convenience-yield",
      title: "Convenience yield",
      unit: "% a year",
      ...byMaturity,
      includesZero: true,
      line: ({ forward }) => overTime(forward.convenienceYield),
    },
  ],
} satisfies Record<string, Panel[]>;
