import { recordsOf, type Table } from "@carryover/tables";
import type { Axis } from "./grid.ts";

export const canBeDrawn = (axes: Axis[]): boolean => axes.length <= 2 && !(axes[1]?.values.length > 8);

export const prepareFigure = async (): Promise<unknown> => (await import("@carryover/reporting")).loadVega();

const rateUnits: Record<string, string> = {
  "rate.mean": " (gross annual)",
  "rate.sd": " (0.01 is one point)",
};

const columnOf = ({ key }: Axis) => ({ column: key, title: key + (rateUnits[key] ?? "") });

/** The figure of a grid that can be drawn, as SVG, if any cell has a result. */
export async function sweepFigure(axes: Axis[], table: Table, title?: string): Promise<string | undefined> {
  if (!recordsOf(table).some(({ status }) => status === "ok")) return undefined;
  const { lineChart, renderSvg } = await import("@carryover/reporting");
  const y = [
    { column: "price_response", title: "Percent", heading: "Price response on impact" },
    { column: "price_cv", title: "Coefficient of variation", heading: "Price variation" },
    { column: "stockout_probability", title: "Probability", heading: "Stock-outs" },
  ];
  return renderSvg(
    lineChart(table, { title, x: columnOf(axes[0]), y, series: axes[1] && columnOf(axes[1]) }),
  );
}
