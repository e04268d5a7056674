import type { View } from "vega";

/** A place in a figure that has a tooltip, in the figure's own pixels. */
export interface Point {
  x: number;
  y: number;
  text: string;
}

interface Item {
  x?: number;
  y?: number;
  tooltip?: unknown;
  items?: Item[];
}

/** Every point with a tooltip, panel by panel and line by line. */
export function pointsOf(view: View): Point[] {
  const within = ({ x = 0, y = 0, tooltip, items = [] }: Item, left: number, top: number): Point[] =>
    typeof tooltip === "string"
      ? [{ x: left + x, y: top + y, text: tooltip }]
      : items.flatMap((item) => within(item, left + x, top + y));
  const { left, top } = view.padding() as { left: number; top: number };
  const [x, y] = view.origin();
  const { root } = view.scenegraph() as unknown as { root: Item };
  return within(root, left + x, top + y).filter((point) => Number.isFinite(point.x + point.y));
}

/** Where a key leads from a point: left and right along its line, up and down to its place in another line. */
export function afterKey(points: readonly Point[], from: number, key: string): number | undefined {
  const starts = points.flatMap(({ x }, index) =>
    index === 0 || x < points[index - 1].x || isJump(points, index) ? [index] : [],
  );
  const line = starts.findLastIndex((start) => start <= from);
  const inLine = (other: number): number =>
    starts[other] === undefined
      ? from
      : Math.min(starts[other] + from - starts[line], (starts[other + 1] ?? points.length) - 1);
  const last = points.length - 1;
  const targets: Record<string, number> = {
    ArrowRight: Math.min(from + 1, last),
    ArrowLeft: Math.max(from - 1, 0),
    ArrowDown: from < 0 ? 0 : inLine(line + 1),
    ArrowUp: from < 0 ? 0 : inLine(line - 1),
    Home: 0,
    End: last,
    Escape: -1,
  };
  return targets[key];
}

/** A step to the right that is as wide as the gap between two panels. */
const isJump = (points: readonly Point[], index: number): boolean =>
  points[index].x - points[index - 1].x > 45;
