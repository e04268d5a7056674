import { contours } from "d3-contour";
import { significant } from "../rounding.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Contour {
  /** The outlines of the regions at or above the level. */
  regions: Point[][];
  /** The parts of those outlines that lie on the level, and not on the edge of the grid. */
  lines: Point[][];
}

/**
 * Traces levels of a function known on a full rectangular grid, given in any order.
 * The function must be monotone along one axis, so that no region has a hole.
 */
export function contourTracer(cells: readonly (Point & { value: number })[]): (level: number) => Contour {
  const axis = (key: keyof Point): number[] =>
    [...new Set(cells.map((cell) => cell[key]))].sort((a, b) => a - b);
  const [xs, ys] = [axis("x"), axis("y")];
  const values = new Array<number>(xs.length * ys.length).fill(Number.NaN);
  for (const { x, y, value } of cells) values[ys.indexOf(y) * xs.length + xs.indexOf(x)] = value;
  const tracer = contours().size([xs.length, ys.length]);
  // d3 puts value i at i + 0.5, and closes a region half a cell outside the grid.
  const within = (position: number, grid: number[]): boolean =>
    position >= 0.5 && position <= grid.length - 0.5;
  const along = (position: number, grid: number[]): number => {
    const index = Math.min(Math.max(position - 0.5, 0), grid.length - 1);
    const below = Math.floor(index);
    return significant(grid[below] + (index - below) * (grid[Math.ceil(index)] - grid[below]), 5);
  };
  const point = ([x, y]: number[]): Point => ({ x: along(x, xs), y: along(y, ys) });
  return (level) => {
    const rings = tracer.contour(values, level).coordinates.map(([outline]) => outline);
    const inside = ([x, y]: number[]): boolean => within(x, xs) && within(y, ys);
    const lines = rings.flatMap((ring) => {
      const start = Math.max(
        0,
        ring.findIndex((position) => !inside(position)),
      );
      const runs: Point[][] = [[]];
      for (const position of [...ring.slice(start), ...ring.slice(1, start + 1)]) {
        if (inside(position)) runs[runs.length - 1].push(point(position));
        else runs.push([]);
      }
      return runs.filter((run) => run.length > 1);
    });
    return { regions: rings.map((ring) => withoutStraightRuns(ring.map(point))), lines };
  };
}

/** Drops the points in the middle of a horizontal or vertical side. */
const withoutStraightRuns = (outline: Point[]): Point[] =>
  // A corner of the grid comes twice, once from each side, and would pass for the middle of both.
  outline
    .filter(({ x, y }, index) => outline[index - 1]?.x !== x || outline[index - 1]?.y !== y)
    .filter((point, index, ring) =>
      (["x", "y"] as const).every(
        (key) => ring[index - 1]?.[key] !== point[key] || ring[index + 1]?.[key] !== point[key],
      ),
    );
