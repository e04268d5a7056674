import { afterKey, nearest, type Point } from "./points.ts";

/** How far from a point, in the figure's pixels, a pointer still picks it. */
const reach = 30;

function part(parent: HTMLElement, className: string, text = ""): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement("p"), { className, textContent: text }));
}

/** Shows the value nearest to a pointer or finger, and lets the arrow keys walk the points. `width` is the figure's own. */
export function addTooltip(chart: HTMLElement, points: readonly Point[], width: number): void {
  const [spot, tip] = [part(chart, "spot"), part(chart, "tip")];
  part(chart, "hint", "Arrow keys read the values").setAttribute("aria-hidden", "true");
  tip.setAttribute("role", "status");
  let current = -1;
  const show = (index: number): void => {
    if (index === current && index >= 0) return;
    current = index;
    const point = points[index];
    spot.hidden = !point;
    tip.textContent = point?.text ?? "";
    if (!point) return;
    const [x, y] = [point.x, point.y].map((position) => (position * chart.clientWidth) / width);
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, chart.clientWidth - tip.offsetWidth));
    const above = y - tip.offsetHeight - 14;
    Object.assign(spot.style, { left: `${x}px`, top: `${y}px` });
    Object.assign(tip.style, { left: `${left}px`, top: `${above < 0 ? y + 14 : above}px` });
  };
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const box = chart.getBoundingClientRect();
    const scale = width / box.width;
    show(nearest(points, (clientX - box.left) * scale, (clientY - box.top) * scale, reach));
  };
  show(-1);
  chart.addEventListener("pointermove", follow);
  chart.addEventListener("pointerdown", follow);
  // A finger leaves as soon as it lifts, before its owner has read anything.
  chart.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && show(-1));
  chart.addEventListener("blur", () => show(-1));
  chart.addEventListener("keydown", (event) => {
    const next = event.altKey || event.metaKey ? undefined : afterKey(points, current, event.key);
    if (next === undefined) return;
    event.preventDefault();
    show(next);
    tip.scrollIntoView({ block: "nearest" });
  });
}
