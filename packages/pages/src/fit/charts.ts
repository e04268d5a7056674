import type { FitDocument } from "@carryover/fitting";
import { type HistoryRow, historyTable } from "@carryover/fitting";
import { barChart, histogram, lineChart, renderSvg, type Spec } from "@carryover/reporting";
import { defineTable } from "@carryover/tables";

const points = defineTable("points", "The points of a chart.", {
  x: ["float", "Across"],
  y: ["float?", "Up"],
  series: ["text", "The line that holds the point"],
});

interface Sized {
  width: number;
  height: number;
  hconcat?: Sized[];
}

/** A chart of one panel at another size, with as many ticks across as then fit, and no comma in a year. */
function resized(spec: Spec, width: number, height: number): Spec {
  const copy = JSON.parse(JSON.stringify(spec), (key, value) => {
    if (key !== "x" || !value?.axis) return value;
    const format = value.axis.title === "Year" && { format: "d", tickMinStep: 1 };
    return { ...value, axis: { ...value.axis, tickCount: Math.round(width / 60), ...format } };
  });
  const [row]: Sized[] = copy.vconcat;
  Object.assign(row.hconcat?.[0] ?? row, { width, height });
  copy.config.background = null;
  // On a phone the entries of a legend do not fit side by side.
  if (width < 400) copy.config.legend.direction = "vertical";
  return copy;
}

/** Text in an SVG shrinks with it, so a wide chart is drawn twice and the style sheet shows the one that fits. */
async function wide(spec: Spec, height = 200): Promise<string> {
  const [large, small] = [
    await renderSvg(resized(spec, 720, height)),
    await renderSvg(resized(spec, 270, 0.8 * height)),
  ];
  return `<div class="chart large">${large}</div><div class="chart small">${small}</div>`;
}

const half = async (spec: Spec): Promise<string> =>
  `<div class="chart">${await renderSvg(resized(spec, 290, 150))}</div>`;

function lines(
  description: string,
  axes: { x: string; y: string; zero?: boolean },
  x: number[],
  series: Record<string, (number | null)[]>,
): Spec {
  const rows = Object.entries(series).flatMap(([name, values]) =>
    values.map((y, at) => ({ x: x[at], y, series: name })),
  );
  return lineChart(
    { ...points.fromRows(rows), description },
    {
      x: { column: "x", title: axes.x },
      y: [{ column: "y", title: axes.y, zero: axes.zero }],
      ...(Object.keys(series).length > 1 && { series: { column: "series", title: "" } }),
    },
  );
}

/** The page's charts as HTML. No text in them is the user's. */
export async function fitCharts(fit: FitDocument, rows: HistoryRow[]) {
  const years = rows.map(({ year }) => year);
  const column = (name: Exclude<keyof HistoryRow, "period">): (number | null)[] =>
    rows.map((row) => row[name]);
  const overTime = (description: string, y: string, series: Record<string, (number | null)[]>): Spec =>
    lines(description, { x: "Year", y, zero: true }, years, series);
  const replayed = (
    name: "price_at_mean_rate" | "inventory_at_mean_rate",
  ): Record<string, (number | null)[]> => (fit.rateEffect ? { "Rate held at its mean": column(name) } : {});
  const unit = fit.frequency === "annual" ? "Years" : "Quarters";
  const response = (name: "price" | "inventory", y: string): Spec =>
    lines(
      `The response of ${name} to 100 bp`,
      { x: `${unit} after the shock`, y, zero: true },
      [...fit.response[name].keys()],
      { y: fit.response[name] },
    );
  const lags = fit.residuals.autocorrelations.map((y, lag) => ({ x: lag + 1, y, series: "" }));
  return {
    price: await wide(
      overTime("The real price and its level", "Real price", {
        Observed: column("price"),
        ...replayed("price_at_mean_rate"),
        "Price level": column("level"),
      }),
      240,
    ),
    effect: await wide(
      overTime("The real rate and its effect on the price", "Percent", {
        "Effect on the price": column("rate_effect"),
        "Real rate": column("real_rate"),
      }),
    ),
    stocks: await wide(
      overTime("Implied stocks", "Mean harvests", {
        Implied: column("inventory"),
        ...replayed("inventory_at_mean_rate"),
      }),
    ),
    responses:
      (await half(response("price", "Price (%)"))) + (await half(response("inventory", "Stocks (%)"))),
    shocks: await wide(
      overTime("Implied harvests", "Standard deviations", { y: column("harvest_shock") }),
      160,
    ),
    shockShape:
      (await half(
        histogram(
          { ...historyTable.fromRows(rows), description: "The distribution of implied harvests" },
          { x: { column: "harvest_shock", title: "Harvest (standard deviations)" }, bins: 20 },
        ),
      )) +
      (await half(
        barChart(
          { ...points.fromRows(lags), description: "The autocorrelations of implied harvests" },
          {
            x: { column: "x", title: `Lag (${unit.toLowerCase()})` },
            y: { column: "y", title: "Autocorrelation" },
          },
        ),
      )),
  };
}
