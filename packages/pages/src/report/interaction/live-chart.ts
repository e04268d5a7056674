import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { narrowSpec } from "./narrow-spec.ts";
import { pointsOf } from "./points.ts";
import { addTooltip } from "./tooltip.ts";

/** Draws a figure from its spec, to fit the screen and with tooltips, in place of any earlier live drawing. */
export async function drawLive(chart: Element, isNarrow: boolean): Promise<void> {
  const stored: TopLevelSpec = JSON.parse(chart.querySelector("script")?.textContent ?? "");
  const spec = { ...(isNarrow ? narrowSpec(stored) : stored), background: "transparent" };
  const view = new View(parse(compile(spec).spec), { renderer: "none" });
  const drawn = new DOMParser().parseFromString(await view.toSVG(), "image/svg+xml").documentElement;
  const points = pointsOf(view);
  view.finalize();
  // The tooltip finds the nearest point by itself, and needs none of the thousands of invisible marks.
  for (const unseen of drawn.querySelectorAll('[opacity="0"]')) unseen.remove();
  drawn.setAttribute("aria-hidden", "true");
  const live = Object.assign(document.createElement("div"), { className: "live", tabIndex: 0 });
  live.setAttribute("role", "application");
  live.setAttribute("aria-label", `Chart: ${spec.description}. Arrow keys read the values.`);
  live.append(drawn);
  addTooltip(live, points, Number(drawn.getAttribute("width")));
  chart.querySelector(".live")?.remove();
  chart.append(live);
}
