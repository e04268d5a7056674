import { results } from "@carryover/tables";
import { seriesEncoding } from "../charts/series-style.ts";
import { figureOf, guideLine, type Layer, panelWidth } from "../charts/spec.ts";
import { hoverPoints } from "../charts/tooltip.ts";
import { general, result } from "../number-text.ts";
import { requireRows } from "../result-rows.ts";
import { extent, roundTable, significant } from "../rounding.ts";
import type { Figure } from "./figure.ts";
import { regimeLayers } from "./regimes.ts";

const title = "The equilibrium price and storage rules";
const xTitle = "Availability x (mean harvests)";
const [rule, demand] = ["Equilibrium rule", "Inverse demand p(x)"];
const width = panelWidth(2);

/** A dotted level from the axis to the point `(x, y)` of a rule, with its label on the given side. */
function level(from: number, x: number, y: number, label: string, side: "left" | "right"): Layer[] {
  const data = { values: [{ from, x: significant(x), y: significant(y), label }] };
  const at = { x: { field: "x", type: "quantitative" }, y: { field: "y", type: "quantitative" } } as const;
  const offset =
    side === "right"
      ? ({ align: "left", dx: 7, dy: -3 } as const)
      : ({ align: "right", dx: -5, dy: -8 } as const);
  return [
    { data, mark: guideLine, encoding: { ...at, x2: { field: "from" } } },
    { data, mark: { type: "text", ...offset }, encoding: { ...at, text: { field: "label" } } },
  ];
}

export const equilibriumRulesFigure: Figure = {
  id: "figure-2",
  title,
  reads: [results.equilibriumRules, results.equilibriumThresholds],
  data: (tables) =>
    roundTable(results.equilibriumRules.fromRows(requireRows(results.equilibriumRules, tables))),
  build(tables) {
    const rows = results.equilibriumRules.rows([equilibriumRulesFigure.data(tables)]);
    const [thresholds] = requireRows(results.equilibriumThresholds, tables);
    const { threshold_price, stockout_availability, disposal_threshold, max_inventory } = thresholds;
    const domain = extent(rows.map((row) => row.availability));
    const style = seriesEncoding([{ label: rule, central: true }, { label: demand }]);
    const curve = (series: string, field: "price" | "demand_price" | "inventory") =>
      rows.map((row) => ({ series, x: row.availability, y: row[field] }));
    const panel = (
      heading: string,
      axisTitle: string,
      main: ReturnType<typeof curve>,
      extra: typeof main,
      marks: Layer[],
    ) => {
      // Room below for a rule that lies on zero, and above for the names of the thresholds.
      const top = extent(main.map(({ y }) => y))[1] || 1;
      const scale = { domain: [significant(-0.03 * top, 3), significant(1.25 * top, 3)], nice: false };
      const encoding = {
        x: {
          field: "x",
          type: "quantitative",
          scale: { domain, nice: false, zero: false },
          axis: { title: xTitle, tickCount: 6 },
        },
        y: { field: "y", type: "quantitative", scale, axis: { title: axisTitle, grid: false } },
        ...style,
      } as const;
      const layer: Layer[] = [
        ...regimeLayers(thresholds, domain, width),
        ...marks,
        { data: { values: [...main, ...extra] }, mark: { type: "line", clip: true }, encoding },
        {
          data: { values: main },
          ...hoverPoints("x", "y", [
            ["x", xTitle],
            ["y", heading],
          ]),
        },
      ];
      return { title: heading, width, height: 230, layer };
    };
    const shown = (x: number): boolean => x >= domain[0] && x <= domain[1];
    const { cost, depreciation, elasticity } = thresholds;
    const model = `k = ${general(cost)}, δ = ${general(depreciation)}, λ = ${general(elasticity)}`;
    const hconcat = [
      panel(
        "Price rule f*(x)",
        "Price (steady state = 1)",
        curve(rule, "price"),
        curve(demand, "demand_price"),
        shown(stockout_availability)
          ? level(
              domain[0],
              stockout_availability,
              threshold_price,
              `p̄ = ${result(threshold_price, 3)}`,
              "right",
            )
          : [],
      ),
      panel(
        "Storage rule i*(x)",
        "Inventory (mean harvests)",
        curve(rule, "inventory"),
        [],
        shown(disposal_threshold)
          ? level(
              domain[0],
              disposal_threshold,
              max_inventory,
              `x* − p⁻¹(0) = ${result(max_inventory, 3)}`,
              "left",
            )
          : [],
      ),
    ];
    const note = { text: `Middle rate state; ${model}`, orient: "bottom", fontSize: 10, offset: 10 } as const;
    return figureOf(title, [{ title: note, spacing: 16, hconcat }]);
  },
};
