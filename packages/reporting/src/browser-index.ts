// What a page's script gets of this package. The rest needs Node.
export { colors, theme } from "./charts/theme.ts";
export { counted, fixed, general } from "./number-text.ts";
