import { type Content, Html, html } from "./html.ts";
import { paletteStyles } from "./palette.ts";
import { baseStyles } from "./styles.ts";

/** What the build makes of a `NAME.browser.ts`. */
export interface Bundle {
  script: string;
  /** The licence of each package in the script, by its name and version. */
  notices: Record<string, string>;
}

export interface Page {
  title: string;
  /** Rules to add to the kit's. */
  styles: string;
  body: Content;
  /** The script to run, and then any that the body holds for a worker. */
  bundles: [Bundle, ...Bundle[]];
}

/** Allows no request at all. Vega compiles its expressions, and the solver its WebAssembly, at run time. */
const policy =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:";

/** Packages under the very same text share one copy of it. */
function notices(bundles: Bundle[]): Html {
  const packages = new Map(bundles.flatMap((bundle) => Object.entries(bundle.notices)));
  const items = [...new Set(packages.values())].map((text) => {
    const names = [...packages.keys()].filter((name) => packages.get(name) === text);
    return html`<li><strong>${names.join(", ")}</strong><pre>${text}</pre></li>\n`;
  });
  return html`<details id="notices"><summary>Licences of the ${packages.size} packages in this page</summary><ul>${items}</ul></details>`;
}

/** A page as one HTML file that opens from disk. */
export const shell = ({ title, styles, body, bundles }: Page): string =>
  html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${new Html(policy)}">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Html(paletteStyles() + baseStyles + styles)}</style>
</head>
<body>
${body}
<footer><p>Written by Carryover, independently of the paper's authors. Charts are drawn by Vega.</p>${notices(bundles)}</footer>
<script>${new Html(bundles[0].script.replace(/<(?=!--|\/script)/gi, "\\x3c"))}</script>
</body>
</html>
`.source;
