import { colors } from "./theme.ts";

export interface Series {
  label: string;
  /** Drawn solid, dark and heavy. */
  central?: boolean;
}

/** Neighbours differ in hue, lightness and dash, so that a grey print keeps them apart. */
const hues = [colors.blue, colors.vermilion, colors.green, colors.orange, colors.purple, colors.sky];
const dashes = [
  [6, 2.5],
  [1.5, 2],
  [7, 2, 1.5, 2],
  [11, 3],
  [3.5, 2],
  [5, 2, 1.5, 2, 1.5, 2],
];
const solid = [1, 0];

/** The colour, dash and width of each series, with one legend for the three. */
export function seriesEncoding(series: readonly Series[], title?: string) {
  const hasCentral = series.some(({ central }) => central);
  const others = series.filter(({ central }) => !central);
  // Without a central case the first series takes the solid line. The extra dash keeps 42 pairs distinct.
  const patterns = hasCentral ? [...dashes, solid] : [solid, ...dashes];
  const styles = series.map((one) => {
    if (one.central) return { color: colors.ink, dash: solid, width: 2.2 };
    const index = others.indexOf(one);
    return { color: hues[index % hues.length], dash: patterns[index % patterns.length], width: 1.5 };
  });
  const domain = series.map(({ label }) => label);
  const channel = <Range>(range: Range[]) =>
    ({
      field: "series",
      type: "ordinal",
      scale: { type: "ordinal", domain, range },
      legend: legendOf(domain, title),
    }) as const;
  return {
    color: channel(styles.map(({ color }) => color)),
    strokeDash: channel(styles.map(({ dash }) => dash)),
    strokeWidth: channel(styles.map(({ width }) => width)),
  };
}

/** One line above the panels, or as many columns as fit the page. */
function legendOf(labels: readonly string[], title?: string) {
  if (labels.every((label) => label === "")) return null;
  const widthOf = (text: string): number => Math.min(5.7 * text.length, 320);
  const entries = labels.map((label) => widthOf(label) + 48);
  const fits = entries.reduce((sum, width) => sum + width, widthOf(title ?? "")) < 630;
  const widest = entries.reduce((most, width) => Math.max(most, width));
  return {
    title: title ?? null,
    symbolType: "stroke",
    symbolSize: 784,
    clipHeight: 12,
    ...(!fits && ({ columns: Math.floor(610 / widest), titleOrient: "top", titlePadding: 4 } as const)),
  } as const;
}
