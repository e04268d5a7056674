import { colors } from "@carryover/reporting";

/** What each colour of a figure becomes on a dark page. The hues that are light enough stay as they are. */
const darkColors = {
  ink: "#e9e9e6",
  muted: "#a3a8ad",
  grid: "#2e3339",
  shade: "#262b30",
  blue: "#4a9ff0",
  vermilion: "#ff8440",
  green: "#2fc79b",
  orange: "#f0c94a",
  sky: "#8fdcf5",
} as const;

const recolored = Object.entries(darkColors).flatMap(([name, dark]) =>
  ["fill", "stroke"].map(
    (paint) =>
      `.chart [${paint}="${colors[name as keyof typeof darkColors]}"] { ${paint}: var(--drawn-${name}, ${dark}); }`,
  ),
);

/** The still drawing serves print and pages without scripts. On screen the live one takes its place. */
export const figureStyles = `
.chart svg { display: block; width: 100%; height: auto; }
.still > svg > rect { fill: none; }
.live { position: relative; touch-action: pan-y pinch-zoom; }
.spot { position: absolute; width: 10px; height: 10px; margin: -5px; border: 2px solid var(--ink); border-radius: 50%; background: var(--page); pointer-events: none; }
.tip { position: absolute; z-index: 1; width: max-content; max-width: 100%; padding: 6px 10px; border-radius: 6px; background: var(--ink); color: var(--page); font: 12.5px/1.45 var(--sans); white-space: pre-line; pointer-events: none; }
.tip:empty { padding: 0; }
.hint { position: absolute; right: 0; top: 100%; margin: 4px 0 0; color: var(--muted); font: 11px/1 var(--sans); visibility: hidden; }
.live:focus-visible .hint { visibility: visible; }
@media screen { .still:has(~ .live) { display: none; } }
@media print { .live { display: none; } }
@media screen and (max-width: 600px) { .live { max-width: 400px; margin-inline: auto; } }
@media screen and (prefers-color-scheme: dark) {
  ${recolored.join("\n  ")}
  /* The contours lie on light bands in either scheme. */
  #figure-3 .role-mark { --drawn-ink: ${colors.ink}; }
}`;
