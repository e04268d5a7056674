import type { ImpulseResponse, Position, ResponseOptions } from "@carryover/dynamics";
import { parseValue } from "@carryover/scenario";
import type { ShockFlags } from "../commands/scenario.ts";
import { noneLeft } from "../flags.ts";
import { note, warn } from "../terminal.ts";

/** A quantity to some significant digits, or whole where those would take an exponent. */
export const quantityText = (quantity: number, digits: number): string =>
  Math.abs(quantity) < 10 ** (digits - 1) ? quantity.toPrecision(digits) : quantity.toFixed(0);

/** A position as typed. The dynamics check it, and say what they accept. */
export const positionOf = (text: string): Position => parseValue(text) as Position;

/** Elsewhere `--rate 2%` is a rate of 2% a year, so a percentile is always spelled out, with a warning where it could be a rate. */
export function notePercentile(position: Position | undefined, gross?: number): void {
  if (typeof position !== "string" || !position.endsWith("%")) return;
  const percent = Number(position.slice(0, -1));
  const endings: Record<string, string> = { one: "st", two: "nd", few: "rd" };
  const ending = endings[new Intl.PluralRules("en", { type: "ordinal" }).select(percent)] ?? "th";
  const value = gross === undefined ? "" : `, which is ${(100 * (gross - 1)).toFixed(1)}% a year`;
  const taken = `--rate ${position} is taken as the ${percent}${ending} percentile of the real rate${value}.`;
  const otherwise = `For a rate of ${position} a year, write --rate ${Number((1 + percent / 100).toPrecision(12))}.`;
  if (percent < 20) warn([`${taken} That may not be what was meant. ${otherwise}`]);
  else note(`${taken} ${otherwise}`);
}

/** Where a response starts, to follow "Responses to …, ". */
export function startText({
  availability,
  rate,
  state,
  season,
  isAverage,
}: ImpulseResponse["start"]): string {
  const rateText = `a gross rate of ${rate.toFixed(4)} (${(100 * (rate - 1)).toFixed(1)}% a year${isAverage ? "" : `, state ${state}`})`;
  const point = `availability ${quantityText(availability, 5)} and ${rateText}`;
  const place = isAverage ? `averaged over the long run,\nwhich on average has ${point}` : `from ${point}`;
  return season ? `${place}, in season ${season}. The shock comes a period later` : place;
}

export function responseOptions(flags: ShockFlags): ResponseOptions {
  const { shock, harvestShock, demandShock, horizon, availability, price, rate, season, ...rest } = flags;
  noneLeft(rest);
  return {
    shockBp: shock,
    harvestShock,
    demandShock,
    horizon,
    price,
    season,
    availability: availability === undefined ? undefined : positionOf(availability),
    rate: rate === undefined ? undefined : positionOf(rate),
  };
}
