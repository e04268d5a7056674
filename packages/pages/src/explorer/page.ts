import { bundle as page } from "../generated/page.ts";
import { bundle as solver } from "../generated/solver.ts";
import { jsonScript } from "../kit/html.ts";
import { shell } from "../kit/shell.ts";
import { markup } from "./markup.ts";
import { defaultSetup, type RateEstimate } from "./state/setup.ts";
import { styles } from "./styles.ts";

/** What the page's script reads when it starts. */
export interface PageSettings {
  rate?: RateEstimate;
  /** The worker's script. */
  solver: string;
}

/** The last digits of an estimate differ between platforms, and would change the page's bytes. */
const stable = (value: number): number => Number(value.toPrecision(12));

/**
 * The explorer as one self-contained HTML file. Given a replication's estimate of the rate, it opens on that and links
 * to the report beside it. Without one it opens on the default scenario.
 *
 * @example explorerPage({ mean: 1.0062, persistence: 0.9407, sd: 0.03 })
 */
export function explorerPage(estimate?: RateEstimate): string {
  const rate = estimate && {
    mean: stable(estimate.mean),
    persistence: stable(estimate.persistence),
    sd: stable(estimate.sd),
  };
  // A process that the page could not open on is refused here.
  defaultSetup(rate);
  const settings: PageSettings = { rate, solver: solver.script };
  const body = [markup(rate !== undefined), jsonScript(JSON.stringify(settings))];
  return shell({ title: "Carryover explorer", styles, body, bundles: [page, solver] });
}
