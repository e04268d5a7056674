import type { NumberParameter } from "./parameter.ts";

/** A stored value as its control shows it. */
export function shownValue({ stored }: NumberParameter, value: unknown): string {
  if (stored === "start") return String(value).replace("%", "");
  const number = Number(value);
  const shown = stored === "gross" ? 100 * (number - 1) : stored === "share" ? 100 * number : number;
  // What a user typed is shown in full, and an estimate is rounded.
  const typed = Number(shown.toPrecision(10));
  return String(typed === Number(shown.toPrecision(7)) ? typed : Number(shown.toPrecision(4)));
}

/** The text to store for a number in a control's unit, free of the noise that binary arithmetic adds. */
export function storedValue({ stored }: NumberParameter, shown: number): string {
  if (stored === "start") return `${shown}%`;
  const number = stored === "gross" ? 1 + shown / 100 : stored === "share" ? shown / 100 : shown;
  return String(Number(number.toPrecision(15)));
}
