import { inputError, requireInRange } from "@carryover/errors";
import {
  checkKey,
  parseValue,
  perPeriodWarnings,
  type Scenario,
  type ScenarioInput,
  scenarioKeys,
  splitAssignment,
  withValue,
} from "@carryover/scenario";
import type { Cell } from "@carryover/tables";

export interface Axis {
  key: string;
  values: unknown[];
}

const maxCells = 1_000_000;

function valuesOf(key: string, text: string): unknown[] {
  const parts = text.split(":").map(parseValue);
  if (parts.length > 1 && typeof parts[0] === "number") {
    if (parts.length !== 3)
      throw inputError(`A range for ${key} has the form from:to:count, such as 0.01:0.05:5.`);
    const [from, to] = [parts[0], requireInRange(`The end of the range for ${key}`, parts[1])];
    const count = requireInRange(`The count in ${key}=from:to:count`, parts[2], {
      integer: true,
      min: 2,
      max: maxCells,
    });
    // Rounding makes 0.03 in a range the very cell that 0.03 in a list is.
    return Array.from({ length: count }, (_, i) =>
      Number(((from * (count - 1 - i) + to * i) / (count - 1)).toPrecision(13)),
    ).map((value) => (Math.abs(value) < 1e-14 * Math.abs(to - from) ? 0 : value));
  }
  const lists = text.trim().startsWith("[") ? parseValue(`[${text}]`) : undefined;
  return Array.isArray(lists) ? lists : text.split(",").map(parseValue);
}

/** The axes of `--vary`, with every value checked against its key's range. */
export function parseAxes(assignments: string[]): Axis[] {
  const axes = assignments.map((assignment) => {
    const { key, text } = splitAssignment(assignment, scenarioKeys());
    return { key, values: valuesOf(key, text) };
  });
  const repeated = axes.find(({ key }, index) => axes.findIndex((other) => other.key === key) < index);
  if (repeated) throw inputError(`${repeated.key} is varied twice. List all of its values in one --vary.`);
  if (cellCount(axes) > maxCells) {
    throw inputError(
      `The grid has ${cellCount(axes)} cells, and the limit is ${maxCells}. Use fewer values.`,
    );
  }
  for (const { key, values } of axes) for (const value of values) checkKey(key, value);
  return axes;
}

export const cellCount = (axes: Axis[]): number =>
  axes.reduce((count, { values }) => count * values.length, 1);

/** A cell's value on each axis. The last axis varies fastest. */
function coordinates(axes: Axis[], cell: number): unknown[] {
  return axes.map(
    ({ values }, axis) => values[Math.floor(cell / cellCount(axes.slice(axis + 1))) % values.length],
  );
}

/** The same as a row of the results holds them, with a list as JSON. */
export const axisCells = (axes: Axis[], cell: number): Cell[] =>
  coordinates(axes, cell).map((value) =>
    typeof value === "object" ? JSON.stringify(value) : (value as Cell),
  );

export function scenarioAt(base: Scenario, axes: Axis[], cell: number): object {
  return coordinates(axes, cell).reduce<object>(
    (scenario, value, axis) => withValue(scenario, axes[axis].key, value),
    base,
  );
}

/** The quarterly defaults that the cells leave in force at another frequency. A key that is varied is meant. */
export function sweepWarnings(document: ScenarioInput, set: readonly string[], axes: Axis[]): string[] {
  const frequencies = axes.find(({ key }) => key === "periodsPerYear")?.values.slice(0, 10) ?? [undefined];
  return frequencies
    .flatMap((count) => perPeriodWarnings(document, count ? [...set, `periodsPerYear=${count}`] : set))
    .filter((warning) => !axes.some(({ key }) => warning.startsWith(`${key} `)));
}

/** Shard i of n takes every n-th cell from cell i − 1, so that slow corners of the grid are shared out. */
export interface Shard {
  index: number;
  count: number;
}

/** How many cells a shard has, and the number in the whole grid of each. */
export const cellsOf = (
  axes: Axis[],
  { index, count }: Shard,
): { total: number; cellAt: (position: number) => number } => ({
  total: Math.max(0, Math.ceil((cellCount(axes) - index + 1) / count)),
  cellAt: (position) => index - 1 + position * count,
});

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= maxCells) return { index, count };
  throw inputError(`--shard must be i/n with i from 1 to n, such as 2/8; got ${JSON.stringify(text)}.`);
}

export const parseShardCount = (option: string, text: string): number =>
  requireInRange(`The number of shards in ${option}`, parseValue(text), {
    integer: true,
    min: 1,
    max: maxCells,
  });

/** Rising numbers as Slurm's `--array` takes them: `2,5-7`. */
export const shardRanges = (numbers: number[]): string =>
  numbers
    .map((number, at) => {
      if (numbers[at - 1] !== number - 1) return `${at > 0 ? "," : ""}${number}`;
      return numbers[at + 1] === number + 1 ? "" : `-${number}`;
    })
    .join("");
