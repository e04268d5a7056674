import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { liveChart } from "./chart/live-chart.ts";
import { narrowSpec } from "./chart/narrow-spec.ts";
import { pointsOf } from "./chart/points.ts";
import { find } from "./dom.ts";

async function drawLive(chart: Element, isNarrow: boolean): Promise<void> {
  const stored: TopLevelSpec = JSON.parse(find("script", chart).textContent);
  const spec = { ...(isNarrow ? narrowSpec(stored) : stored), background: "transparent" };
  const view = new View(parse(compile(spec).spec), { renderer: "none" });
  const drawn = new DOMParser().parseFromString(await view.toSVG(), "image/svg+xml").documentElement;
  const points = pointsOf(view);
  view.finalize();
  // The tooltip finds the nearest point by itself, and needs none of the thousands of invisible marks.
  for (const unseen of drawn.querySelectorAll('[opacity="0"]')) unseen.remove();
  liveChart(chart, drawn, { label: spec.description ?? "", points: () => points });
}

const narrow = matchMedia("screen and (max-width: 600px)");
let drawnNarrow: boolean | undefined;
let drawing = Promise.resolve();

/** One figure at a time, so that the page answers meanwhile. A figure that fails keeps its still drawing. */
async function drawAll(): Promise<void> {
  const isNarrow = narrow.matches;
  if (isNarrow === drawnNarrow) return;
  drawnNarrow = isNarrow;
  document.body.dataset.charts = "drawing";
  for (const chart of document.querySelectorAll(".chart")) {
    await new Promise((resolve) => setTimeout(resolve));
    await drawLive(chart, isNarrow).catch(reportError);
  }
  document.body.dataset.charts = "live";
}

const redraw = (): void => {
  drawing = drawing.then(drawAll);
};
narrow.addEventListener("change", redraw);
redraw();

// Paper cannot unfold anything.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll<HTMLDetailsElement>("details.printed:not([open])")];
  const unfold = (open: boolean): void => {
    for (const details of folded) details.open = open;
  };
  unfold(true);
  addEventListener("afterprint", () => unfold(false), { once: true });
});

// The contents mark the section that crosses the upper part of the window.
const reading = new IntersectionObserver(
  (entries) => {
    const id = entries.findLast(({ isIntersecting }) => isIntersecting)?.target.id;
    if (!id) return;
    document.querySelector("nav [aria-current]")?.removeAttribute("aria-current");
    document.querySelector(`nav [href="#${id}"]`)?.setAttribute("aria-current", "true");
  },
  { rootMargin: "-25% 0px -74%" },
);
for (const section of document.querySelectorAll("main > section")) reading.observe(section);
