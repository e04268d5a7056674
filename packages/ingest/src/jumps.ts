import { dayOfIso } from "./calendar.ts";
import { frequencies, type Series } from "./series.ts";

/** A value that does not follow from those around it. */
export interface Jump {
  /** Its index in the series. */
  at: number;
  /** The indices of the values that it is out of line with: one on each side of a spike, else one. */
  beside: number[];
}

/** The largest moves that a quiet series makes, on the scale that `level` gives. */
export interface Tolerance {
  level(value: number): number;
  /** Out and straight back. */
  spike: number;
  /** From one observation to the next. */
  step: number;
}

/** How many steps on each side show how lively a series is just then. */
const reach = 12;

const quantile = (values: number[], share: number): number =>
  values.sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/**
 * The spikes and steps that exceed the tolerance by four times the upper quartile of the steps nearby. That
 * allows 1980 its swings, and still sees a small slip in a calm year.
 */
export function findJumps({ dates, values, frequency }: Series, { level, spike, step }: Tolerance): Jump[] {
  const levels = values.map(level);
  const steps = levels.slice(1).map((next, at) => Math.abs(next - levels[at]));
  const exceeds = (move: number, floor: number, from: number, to: number): boolean => {
    if (!(move > floor)) return false;
    const nearby = [...steps.slice(Math.max(0, from - reach), from), ...steps.slice(to, to + reach)];
    // Too few steps say nothing of the usual one, so only a gross move counts.
    const allowed = nearby.length < 8 ? 5 * step : floor + 4 * quantile(nearby, 0.75);
    const periods = (dayOfIso(dates[to]) - dayOfIso(dates[from])) / frequencies[frequency].days[1];
    return move > allowed * Math.max(1, periods / (to - from));
  };
  const isSpike = (at: number): boolean => {
    const [before, here, after] = [levels[at - 1], levels[at], levels[at + 1]];
    const outside = Math.max(here - Math.max(before, after), Math.min(before, after) - here);
    if (!(outside > spike)) return false;
    // A sound value between two slips is outside its neighbours too, but not far from the median.
    const median = quantile(levels.slice(Math.max(0, at - 3), at + 4), 0.5);
    return exceeds(Math.min(outside, Math.abs(here - median)), spike, at - 1, at + 1);
  };
  const jumps: Jump[] = [];
  for (let at = 1, before = 0; at < levels.length; at++) {
    if (isSpike(at)) {
      jumps.push({ at, beside: [at - 1, at + 1] });
      continue;
    }
    if (exceeds(Math.abs(levels[at] - levels[before]), step, before, at)) {
      jumps.push(before === 0 ? { at: 0, beside: [at] } : { at, beside: [before] });
    }
    before = at;
  }
  return jumps;
}

/** A warning with the line for each of the first few jumps. */
export function jumpWarnings({ source, dates, values, lines }: Series, jumps: Jump[]): string[] {
  const shown = jumps.slice(0, 5).map(({ at, beside }) => {
    const others = beside
      .map((other) => `${values[other]} ${other < at ? "before" : "after"} it`)
      .join(" and ");
    return `${source}, line ${lines[at]}: ${values[at]} for ${dates[at]} is far from ${others}, but is used as it stands. If it is a slip, a change of units or a code for "missing", fix it or leave it empty.`;
  });
  const rest = jumps.slice(shown.length);
  if (rest.length === 0) return shown;
  return [...shown, `${source} has ${rest.length} more such values, the next on line ${lines[rest[0].at]}.`];
}

/** For a price or any other level: moves by more than `factor`, up or down. Near zero the scale turns linear. */
export function priceTolerance({ values }: Series, factor: number): Tolerance {
  const typical = quantile(values.map(Math.abs).filter(Boolean), 0.5) ?? 1;
  // A series that is often negative is of changes or spreads, for which crossing zero is nothing.
  const isSigned = new Set(values.filter((value) => value < 0)).size > 3 + values.length / 50;
  const small = isSigned ? 5 * typical : typical / 20;
  return { level: (value) => Math.asinh(value / small), spike: Math.log(factor), step: Math.log(factor) };
}
