import { results } from "@carryover/tables";
import { seriesEncoding } from "../charts/series-style.ts";
import { figureOf, panelWidth, zeroLine } from "../charts/spec.ts";
import { colors } from "../charts/theme.ts";
import { hoverPoints } from "../charts/tooltip.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable, significant } from "../rounding.ts";
import type { Figure } from "./figure.ts";

const title = "The real interest rate";
const axisTitle = "Real interest rate (% a year)";

export const realRateFigure: Figure = {
  id: "figure-1",
  title,
  reads: [results.realRate],
  data: (tables) => roundTable(results.realRate.fromRows(requireRows(results.realRate, tables))),
  build(tables) {
    const rows = requireRows(results.realRate, tables).toSorted((a, b) => a.year - b.year);
    const sample = rows.filter((row) => row.in_sample);
    const inside = `Estimation sample, ${sample[0]?.quarter}–${sample.at(-1)?.quarter}`;
    const outside = "Outside the sample";
    const vertex = ({ quarter, year, real_rate }: (typeof rows)[number], series: string, part: string) => ({
      quarter,
      year: significant(year),
      rate: significant(real_rate),
      series,
      part,
    });
    // Each stretch outside the sample borrows the sample's nearest quarter, so that the line is unbroken.
    const before = rows.filter(({ year }) => year <= (sample[0]?.year ?? Number.POSITIVE_INFINITY));
    const after = rows.filter(({ year }) => year >= (sample.at(-1)?.year ?? Number.POSITIVE_INFINITY));
    const values = [
      ...sample.map((row) => vertex(row, inside, "sample")),
      ...(before.length > 1 ? before.map((row) => vertex(row, outside, "before")) : []),
      ...(after.length > 1 ? after.map((row) => vertex(row, outside, "after")) : []),
    ];
    const series = groupBy(values, (value) => value.series).map(([label]) => ({ label }));
    const { color, strokeDash } = seriesEncoding(series);
    const x = {
      field: "year",
      type: "quantitative",
      scale: { zero: false, nice: false },
      axis: { title: "Year", format: "d", tickCount: 12, tickMinStep: 1 },
    } as const;
    const y = { field: "rate", type: "quantitative", axis: { title: axisTitle, tickCount: 8 } } as const;
    const encoding = {
      x,
      y,
      detail: { field: "part" },
      color: { ...color, scale: { ...color.scale, range: [colors.ink, colors.vermilion] } },
      strokeDash: {
        ...strokeDash,
        scale: {
          ...strokeDash.scale,
          range: [
            [1, 0],
            [2.5, 1.5],
          ],
        },
      },
    };
    return figureOf(title, [
      {
        data: { values },
        width: panelWidth(1),
        height: 270,
        layer: [
          zeroLine(),
          { mark: { type: "line", strokeWidth: 1.6 }, encoding },
          hoverPoints("year", "rate", [["quarter"], ["rate", axisTitle]]),
        ],
      },
    ]);
  },
};
