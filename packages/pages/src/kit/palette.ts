import { colors } from "@carryover/reporting";

/** Every colour of every page, on a light and on a dark screen. Each is a CSS variable, such as `--ink`. */
export const palette = {
  page: ["#ffffff", "#14171a"],
  card: ["#f6f6f3", "#1d2125"],
  line: ["#b4b4b0", "#5c636a"],
  ink: [colors.ink, "#e9e9e6"],
  muted: [colors.muted, "#a3a8ad"],
  grid: [colors.grid, "#2e3339"],
  shade: [colors.shade, "#262b30"],
  blue: [colors.blue, "#4a9ff0"],
  vermilion: [colors.vermilion, "#ff8440"],
  green: [colors.green, "#2fc79b"],
  orange: [colors.orange, "#f0c94a"],
  purple: [colors.purple, colors.purple],
  sky: [colors.sky, "#8fdcf5"],
  current: [colors.blue, colors.sky],
  pinned: ["#bf5200", "#f0a030"],
  caution: ["#c47a00", "#f0b040"],
  tint: ["#fcf3da", "#352d17"],
  alarm: ["#b3261e", "#ff9088"],
} as const;

export type Color = keyof typeof palette;

const variables = (scheme: 0 | 1): string[] =>
  Object.entries(palette).map(([name, shades]) => `--${name}: ${shades[scheme]};`);

/** Figures are drawn in the light colours, as their files are. A dark page repaints them. */
const repainted = (paint: string): string[] =>
  Object.entries(colors).map(([name, light]) => `.chart [${paint}="${light}"] { ${paint}: var(--${name}); }`);

export const paletteStyles = (): string => `
:root { color-scheme: light dark; ${variables(0).join(" ")} }
@media screen and (prefers-color-scheme: dark) {
  :root { ${variables(1).join(" ")} }
  ${["fill", "stroke"].flatMap(repainted).join("\n  ")}
}`;
