/** A value that does not follow from those around it. */
export interface Jump {
  /** Its index in the series. */
  at: number;
  /** The indices of the values that it is out of line with: one on each side of a spike, else one. */
  beside: number[];
}

/** The largest moves that a quiet series makes, on the scale that `transform` gives. */
export interface Tolerance {
  transform(value: number): number;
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
 *
 * @param periodsBetween is the time between two observations, given their indices. It allows for missing ones.
 */
export function jumpsIn(
  values: readonly number[],
  { transform, spike, step }: Tolerance,
  periodsBetween = (from: number, to: number): number => to - from,
): Jump[] {
  const scaled = values.map((value) => transform(value));
  const steps = scaled.slice(1).map((next, at) => Math.abs(next - scaled[at]));
  const exceeds = (move: number, floor: number, from: number, to: number): boolean => {
    if (!(move > floor)) return false;
    const nearby = [...steps.slice(Math.max(0, from - reach), from), ...steps.slice(to, to + reach)];
    // Too few steps say nothing of the usual one, so only a gross move counts.
    const allowed = nearby.length < 8 ? 5 * step : floor + 4 * quantile(nearby, 0.75);
    return move > allowed * Math.max(1, periodsBetween(from, to) / (to - from));
  };
  const isSpike = (at: number): boolean => {
    const [before, here, after] = [scaled[at - 1], scaled[at], scaled[at + 1]];
    const outside = Math.max(here - Math.max(before, after), Math.min(before, after) - here);
    if (!(outside > spike)) return false;
    // A sound value between two slips is outside its neighbours too, but not far from the median.
    const median = quantile(scaled.slice(Math.max(0, at - 3), at + 4), 0.5);
    return exceeds(Math.min(outside, Math.abs(here - median)), spike, at - 1, at + 1);
  };
  const jumps: Jump[] = [];
  for (let at = 1, before = 0; at < scaled.length; at++) {
    if (isSpike(at)) {
      jumps.push({ at, beside: [at - 1, at + 1] });
      continue;
    }
    if (exceeds(Math.abs(scaled[at] - scaled[before]), step, before, at)) {
      jumps.push(before === 0 ? { at: 0, beside: [at] } : { at, beside: [before] });
    }
    before = at;
  }
  return jumps;
}
