import { colors } from "@carryover/reporting";

/** The charts are drawn in the light theme's colours. These rules hand those over to the page's own. */
const chartColors = (["ink", "muted", "grid", "blue", "vermilion"] as const)
  .flatMap((name) =>
    ["fill", "stroke"].map((paint) => `svg [${paint}="${colors[name]}"] { ${paint}: var(--${name}); }`),
  )
  .join("\n");

export const pageStyle = `
:root {
  color-scheme: light dark;
  --paper: #fff; --ink: ${colors.ink}; --muted: ${colors.muted}; --grid: ${colors.grid};
  --blue: ${colors.blue}; --vermilion: ${colors.vermilion}; --bad: #a63c00; --tint: #fdf3ec;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #16181c; --ink: #e8e8e8; --muted: #a5a9b0; --grid: #30343b;
    --blue: ${colors.sky}; --vermilion: #ff9248; --bad: #ffa869; --tint: #2b211b;
  }
}
body { margin: 0; background: var(--paper); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 800px; margin: 0 auto; padding: 8px 16px 48px; overflow-wrap: break-word; }
h1 { font-size: 1.7rem; line-height: 1.2; margin-bottom: 0.4em; }
h2 { font-size: 1.2rem; margin: 2em 0 0.4em; }
ul { padding-left: 1.2em; }
li + li { margin-top: 0.3em; }
.aside, small { color: var(--muted); font-size: 0.875rem; }
small { display: block; font-weight: normal; }
.misfit { background: var(--tint); border-left: 4px solid var(--bad); padding: 1px 16px; }
.misfit h2 { margin-top: 0.8em; }
.missed { color: var(--bad); font-weight: 600; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 0 6px 10px; border-bottom: 1px solid var(--grid); text-align: right; vertical-align: top; }
th:first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: normal; }
.pair { display: flex; flex-wrap: wrap; gap: 0 32px; }
.chart { margin: 8px 0; }
.chart svg { display: block; max-width: 100%; height: auto; }
.small { display: none; }
@media (max-width: 600px) {
  .large { display: none; }
  .small { display: block; }
  table { font-size: 0.875rem; }
}
${chartColors}
`;
