import { fill, find } from "../dom.ts";
import { html } from "../html.ts";
import { afterKey, type Point } from "./points.ts";

export interface Reading {
  label: string;
  /** Asked for only when the reader points or presses a key. */
  points(): readonly Point[];
  /** How far a point is from the pointer, given the gaps in the drawing's pixels. Beyond 30 it is not picked. */
  distance?(across: number, down: number): number;
}

/**
 * Puts a drawing in `box`, in place of any earlier one. A tooltip shows the value nearest to a pointer or finger, and
 * the arrow keys walk the points. Returns the function that closes the tooltip.
 */
export function liveChart(
  box: Element,
  drawing: Element,
  { label, points, distance = Math.hypot }: Reading,
): () => void {
  const chart = Object.assign(document.createElement("div"), { className: "live", tabIndex: 0 });
  chart.setAttribute("role", "application");
  chart.setAttribute("aria-label", `Chart: ${label}. Arrow keys read the values.`);
  fill(
    chart,
    html`<p class="spot" hidden></p><p class="tip" role="status"></p><p class="hint" aria-hidden="true">Arrow keys read the values</p>`,
  );
  drawing.setAttribute("aria-hidden", "true");
  chart.prepend(drawing);
  box.querySelector(".live")?.remove();
  box.append(chart);
  const [spot, tip] = [find(".spot", chart), find(".tip", chart)];
  const scale = (): number => chart.clientWidth / Number(find("svg", chart).getAttribute("width"));
  let current = -1;
  const show = (index: number): void => {
    if (index === current) return;
    current = index;
    const point = index < 0 ? undefined : points()[index];
    spot.hidden = !point;
    tip.textContent = point?.text ?? "";
    if (!point) return;
    const [x, y] = [point.x * scale(), point.y * scale()];
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, chart.clientWidth - tip.offsetWidth));
    const above = y - tip.offsetHeight - 14;
    Object.assign(spot.style, { left: `${x}px`, top: `${y}px` });
    Object.assign(tip.style, { left: `${left}px`, top: `${above < 0 ? y + 14 : above}px` });
  };
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top } = chart.getBoundingClientRect();
    const [x, y] = [(clientX - left) / scale(), (clientY - top) / scale()];
    const gaps = points().map((point) => distance(point.x - x, point.y - y));
    show(gaps.indexOf(gaps.reduce((least, gap) => Math.min(least, gap), 30)));
  };
  chart.addEventListener("pointermove", follow);
  chart.addEventListener("pointerdown", follow);
  // A finger leaves as soon as it lifts, before its owner has read anything.
  chart.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && show(-1));
  chart.addEventListener("blur", () => show(-1));
  chart.addEventListener("keydown", (event) => {
    const next = event.altKey || event.metaKey ? undefined : afterKey(points(), current, event.key);
    if (next === undefined) return;
    event.preventDefault();
    show(next);
    tip.scrollIntoView({ block: "nearest" });
  });
  return () => show(-1);
}
