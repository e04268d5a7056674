import { type RowOf, results } from "@carryover/tables";
import { figureOf, guideLine, type Layer, panelWidth, type View } from "../charts/spec.ts";
import { colors } from "../charts/theme.ts";
import { tipTransform } from "../charts/tooltip.ts";
import { general, result } from "../number-text.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable, significant } from "../rounding.ts";
import type { Figure } from "./figure.ts";

type State = RowOf<typeof results.correlationExamples>;

const title = "Two economies where price and rate move together";
const [xTitle, yTitle] = ["Output Y", "Price after a stock-out, f*(Y)"];
const rateLabel = (state: State): string => `R = ${general(state.rate)}`;

/** The three states, and the mean price at each rate: the covariance is positive when the high rate's is above. */
function panel(example: string, states: State[], rates: string[]): View {
  const points = states.map((state) => ({
    rate: rateLabel(state),
    x: state.output,
    y: state.price,
    probability: state.probability,
    label: `${result(100 * state.probability, 3)}%`,
  }));
  const means = groupBy(points, (point) => point.rate).map(([rate, group]) => {
    const mass = group.reduce((sum, point) => sum + point.probability, 0);
    return {
      rate,
      y: significant(group.reduce((sum, point) => sum + point.probability * point.y, 0) / mass),
    };
  });
  const scale = { zero: false, padding: 34, nice: false };
  const x = { field: "x", type: "quantitative", scale, axis: { title: xTitle, tickCount: 5 } } as const;
  const y = { field: "y", type: "quantitative", scale, axis: { title: yTitle, grid: false } } as const;
  const byRate = <Range>(range: Range[]) =>
    ({ field: "rate", type: "nominal", scale: { domain: rates, range } }) as const;
  const legend = { title: "State and its probability", symbolSize: 70 };
  const color = { ...byRate([colors.blue, colors.vermilion]), legend };
  const highest = Math.max(...means.map((one) => one.y));
  const mean = { data: { values: means.map((one) => ({ ...one, highest: one.y === highest })) } };
  const layer: Layer[] = [
    { ...mean, mark: guideLine, encoding: { y } },
    {
      ...mean,
      // Each name sits on the outer side of its line, so the two never meet.
      transform: [{ calculate: "'Mean at ' + datum.rate", as: "label" }],
      mark: {
        type: "text",
        x: 4,
        align: "left",
        dy: { expr: "datum.highest ? -7 : 8" },
        color: colors.muted,
      },
      encoding: { y, text: { field: "label" } },
    },
    {
      transform: [tipTransform([["rate"], ["x", xTitle], ["y", yTitle], ["probability", "Probability"]])],
      mark: { type: "point", filled: true, size: 80, opacity: 1 },
      encoding: {
        x,
        y,
        color,
        shape: { ...byRate(["circle", "triangle-up"]), legend },
        tooltip: { field: "tip" },
      },
    },
    { mark: { type: "text", align: "left", dx: 7, dy: -8 }, encoding: { x, y, text: { field: "label" } } },
  ];
  const [{ rate_output_covariance: withOutput, rate_price_covariance: withPrice }] = states;
  const text = `Rate and output ${example === "negative" ? "move apart" : "move together"}`;
  const subtitle = `Cov(R, Y) = ${result(withOutput, 3)}, Cov(R, P) = ${result(withPrice, 3)}`;
  return { title: { text, subtitle }, data: { values: points }, width: panelWidth(2), height: 210, layer };
}

export const correlationFigure: Figure = {
  id: "figure-correlation",
  title,
  reads: [results.correlationExamples],
  data: (tables) =>
    roundTable(results.correlationExamples.fromRows(requireRows(results.correlationExamples, tables))),
  build(tables) {
    const states = results.correlationExamples.rows([correlationFigure.data(tables)]);
    const rates = [...new Set(states.toSorted((a, b) => a.rate - b.rate).map(rateLabel))];
    const hconcat = groupBy(states, (state) => state.example).map(([example, group]) =>
      panel(example, group, rates),
    );
    return figureOf(title, [{ spacing: 16, hconcat }]);
  },
};
