import type { Answer } from "../compute/answer.ts";
import { element } from "./element.ts";
import type { Shown } from "./figure.ts";
import { capitalised, fixed, inPeriods } from "./wording.ts";

type Values = (number | null)[];

/** A rounded number that also carries its full precision. */
const cell = (value: number | null | undefined, text: string): HTMLElement =>
  element("td", {}, typeof value === "number" ? element("data", { value: String(value) }, text) : text);

const header = (scope: "row" | "col", text: string): HTMLElement => element("th", { scope }, text);

const moments: [label: string, of: (moments: Answer["moments"]) => number | null, isShare?: boolean][] = [
  ["Mean price", ({ price }) => price.mean],
  ["Coefficient of variation", ({ price }) => price.cv],
  ["Autocorrelation", ({ price }) => price.autocorrelation],
  ["Skewness", ({ price }) => price.skewness],
  ["Stockout probability", ({ stockoutProbability }) => stockoutProbability, true],
  ["Price–rate correlation", ({ priceRateCorrelation }) => priceRateCorrelation],
];

export function momentsTable({ current, pinned }: Shown): HTMLElement[] {
  const answers = pinned ? [current, pinned] : [current];
  const rows = moments.map(([label, of, isShare]) => {
    const cells = answers.map((answer) => {
      const value = of(answer.moments);
      return cell(value, isShare ? `${fixed(100 * (value ?? 0), 1)}%` : fixed(value, 3));
    });
    return element("tr", {}, header("row", label), ...cells);
  });
  const titles = ["Moment", "Current", "Pinned"]
    .slice(0, answers.length + 1)
    .map((title) => header("col", title));
  return [element("thead", { class: "unseen" }, element("tr", {}, ...titles)), element("tbody", {}, ...rows)];
}

function table(
  id: string,
  caption: string,
  columns: Record<string, Values>,
  isByPeriod = false,
): HTMLElement {
  const [first, ...others] = Object.values(columns);
  const rows = first.map((label, row) =>
    element(
      "tr",
      {},
      header("row", fixed(label, isByPeriod ? 0 : 4)),
      ...others.map((values) => cell(values[row], fixed(values[row], 4))),
    ),
  );
  const titles = element("tr", {}, ...Object.keys(columns).map((title) => header("col", title)));
  return element(
    "div",
    { class: "scrolls", tabindex: "0", role: "group", "aria-label": caption },
    element(
      "table",
      { id },
      element("caption", {}, caption),
      element("thead", {}, titles),
      element("tbody", {}, ...rows),
    ),
  );
}

const everyFifth = (values: Values): Values => values.filter((_, i) => i % 5 === 0);

/** The numbers behind the charts of each section, for one answer. */
const tablesOf = {
  equilibrium: ({ rules, histogram }: Answer, whose: string) => [
    table(`${whose}-rules`, `Rules at the starting rate, ${whose}`, {
      Availability: everyFifth(rules.availability),
      Price: everyFifth(rules.price.start),
      Stocks: everyFifth(rules.inventory.start),
    }),
    table(`${whose}-distribution`, `Price distribution, ${whose}`, {
      From: histogram.edges.slice(0, -1),
      To: histogram.edges.slice(1),
      Probability: histogram.shares,
    }),
  ],
  responses: ({ response: { price, inventory, volatility } }: Answer, whose: string, periods: string) => [
    table(
      `${whose}-responses`,
      `Responses in percent, ${whose}`,
      { [periods]: [...price.keys()], Price: price, Stocks: inventory, Volatility: volatility },
      true,
    ),
  ],
  forward: ({ forward }: Answer, whose: string, periods: string) => [
    table(
      `${whose}-forward`,
      `Prices by maturity, ${whose}`,
      {
        [periods]: [...forward.forward.keys()],
        "Expected spot": forward.expectedSpot,
        Forward: forward.forward,
        Futures: forward.futures,
        "Convenience yield, %": forward.convenienceYield,
      },
      true,
    ),
  ],
};

export function sectionTables(
  section: keyof typeof tablesOf,
  { scenario, current, pinned }: Shown,
): HTMLElement[] {
  const periods = capitalised(inPeriods("{period}s ahead", scenario));
  const of = tablesOf[section];
  return [...of(current, "current", periods), ...(pinned ? of(pinned, "pinned", periods) : [])];
}
