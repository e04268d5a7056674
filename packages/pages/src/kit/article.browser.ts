import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { liveChart } from "./chart/live-chart.ts";
import { narrowSpec } from "./chart/narrow-spec.ts";
import { pointsOf } from "./chart/points.ts";
import { find } from "./dom.ts";
import { makeSortable } from "./sorting.ts";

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
/** Whether each chart was last drawn narrow. */
const drawnNarrow = new WeakMap<Element, boolean>();
let drawing = Promise.resolve();

/** A chart that is folded away and has no still drawing can wait until it is unfolded. */
const canWait = (chart: Element): boolean =>
  !!chart.closest("details:not([open])") && !chart.querySelector(".still svg");

/** One figure at a time, so that the page answers meanwhile. A figure that fails keeps its still drawing. */
async function drawAll(): Promise<void> {
  const isNarrow = narrow.matches;
  for (const chart of document.querySelectorAll(".chart")) {
    if (drawnNarrow.get(chart) === isNarrow || canWait(chart)) continue;
    drawnNarrow.set(chart, isNarrow);
    document.body.dataset.charts = "drawing";
    await new Promise((resolve) => setTimeout(resolve));
    await drawLive(chart, isNarrow).catch(reportError);
  }
  document.body.dataset.charts = "live";
}

const redraw = (): void => {
  drawing = drawing.then(drawAll);
};
narrow.addEventListener("change", redraw);
// The event does not bubble, so it is caught on its way down.
addEventListener("toggle", redraw, true);
redraw();

document.querySelectorAll<HTMLTableElement>("table.sortable").forEach(makeSortable);

/** Not every browser unfolds the target of a link. */
function unfoldTarget(hash: string): void {
  const details = document.getElementById(hash.slice(1))?.parentElement?.closest("details");
  if (details) details.open = true;
}
addEventListener("click", ({ target }) => unfoldTarget((target as Element).closest("a")?.hash ?? ""));
unfoldTarget(location.hash);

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
