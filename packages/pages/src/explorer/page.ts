import { script as pageScript } from "../generated/page.ts";
import { script as solver } from "../generated/solver.ts";
import { skeleton } from "./skeleton.ts";
import { defaultSetup, type RateEstimate } from "./state/setup.ts";
import { styles } from "./styles.ts";

/** What the page's script reads when it starts. */
export interface PageSettings {
  rate: RateEstimate;
  /** The worker's script. */
  solver: string;
}

/** Allows no request at all. Vega compiles its expressions, and the solver its WebAssembly, at run time. */
const policy =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:";

/** The last digits of an estimate differ between platforms, and would change the page's bytes. */
const stable = (value: number): number => Number(value.toPrecision(12));

/**
 * The explorer as one self-contained HTML file, which opens on the given rate process.
 *
 * @example explorerPage({ mean: 1.0062, persistence: 0.9407, sd: 0.03 })
 */
export function explorerPage({ mean, persistence, sd }: RateEstimate): string {
  const rate = { mean: stable(mean), persistence: stable(persistence), sd: stable(sd) };
  // A process that the page could not open on is refused here.
  defaultSetup(rate);
  const settings: PageSettings = { rate, solver };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Carryover explorer</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body data-phase="updating">${skeleton}
<script type="application/json" id="settings">${JSON.stringify(settings).replaceAll("<", "\\u003c")}</script>
<script>${pageScript.replace(/<(?=!--|\/script)/gi, "\\x3c")}</script>
</body>
</html>
`;
}
