import type { RowOf, results } from "@carryover/tables";
import { guideLine, type Layer } from "../charts/spec.ts";
import { colors } from "../charts/theme.ts";
import { result } from "../number-text.ts";
import { significant } from "../rounding.ts";

export type Thresholds = RowOf<typeof results.equilibriumThresholds>;

const xOf = (field: string) => ({ field, type: "quantitative" }) as const;

/** The three regimes of Theorem 2.1 over the availabilities `[low, high]`, on a panel `width` pixels wide. */
export function regimeLayers(thresholds: Thresholds, [low, high]: [number, number], width: number): Layer[] {
  const { stockout_availability: stockout, disposal_threshold: disposal } = thresholds;
  const edges = [low, stockout, disposal, high].map((x) => significant(Math.min(Math.max(x, low), high)));
  const regimes = ["Stock-out", "Storage", "Disposal"]
    .map((label, index) => {
      const [from, to] = edges.slice(index);
      const room = (width * (to - from)) / (high - low);
      return { label, from, to, middle: significant((from + to) / 2), room };
    })
    .filter(({ room }) => room > 0);
  const marks = [
    { x: stockout, symbol: "p⁻¹(p̄)" },
    { x: disposal, symbol: "x*" },
  ]
    .filter(({ x }) => x >= low && x <= high)
    .map(({ x, symbol }) => ({ x: significant(x), label: `${symbol} = ${result(x, 3)}` }));
  const close = (width * (disposal - stockout)) / (high - low) < 135;
  const names = regimes.map(({ label, middle, room }): Layer => {
    // A name too long for its regime moves outward, into the margin beside the panel.
    const overflow = Math.max(0, (5.3 * label.length + 4 - room) / 2);
    const dx = Math.round(overflow * ({ "Stock-out": -1, Disposal: 1 }[label] ?? 0));
    return {
      data: { values: [{ middle, label }] },
      mark: { type: "text", baseline: "bottom", y: -4, dx, color: colors.muted },
      encoding: { x: xOf("middle"), text: { field: "label" } },
    };
  });
  return [
    {
      data: {
        values: regimes.filter(({ label }) => label !== "Storage").map(({ from, to }) => ({ from, to })),
      },
      mark: { type: "rect", color: colors.shade },
      encoding: { x: xOf("from"), x2: { field: "to" } },
    },
    { data: { values: marks }, mark: guideLine, encoding: { x: xOf("x") } },
    ...marks.map(
      (mark, index): Layer => ({
        data: { values: [mark] },
        mark: {
          type: "text",
          baseline: "top",
          y: close ? 4 + 13 * index : 4,
          ...(mark.x === edges[1] ? { align: "left", dx: 4 } : { align: "right", dx: -4 }),
        },
        encoding: { x: xOf("x"), text: { field: "label" } },
      }),
    ),
    ...names,
  ];
}
