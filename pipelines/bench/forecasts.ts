import { type Line, timed, usageOf, withoutReferenceData } from "./measure.ts";
import { binOf, pinkSheetOf, type Version } from "./version.ts";

/** Copper's forecast and its backtest, as whole processes on two threads. */
export async function forecastLines(version: Version): Promise<Line[]> {
  const [bin, pinkSheet] = [binOf(version), pinkSheetOf(version)];
  if (!pinkSheet) return [withoutReferenceData("forecast")];
  const forecast = ["forecast", "--prices", pinkSheet, "--column", "copper", "--jobs", "2"];
  const [cold, path] = await usageOf(bin, forecast, [...forecast, "--rate-path=-50,-100,-100"]);
  const [backtest] = await usageOf(bin, [...forecast, "--backtest"]);
  return [
    timed("Cold forecast of copper", cold),
    timed("A rate path on the cached fit", path),
    timed("Cold forecast with --backtest", backtest),
  ];
}

/** The outlook of copper and of the whole Pink Sheet, as whole processes on two threads. */
export async function outlookLines(version: Version): Promise<Line[]> {
  const [bin, pinkSheet] = [binOf(version), pinkSheetOf(version)];
  if (!pinkSheet) return [withoutReferenceData("outlook")];
  const outlook = ["outlook", "--prices", pinkSheet, "--jobs", "2"];
  const [one] = await usageOf(bin, [...outlook, "--column", "copper"]);
  const [all, cached] = await usageOf(bin, [...outlook, "--all"], [...outlook, "--all"]);
  return [
    timed("Cold outlook of copper", one),
    {
      ...timed("Cold outlook of the Pink Sheet; over copper's", all),
      ratio: all.seconds / one.seconds,
    },
    timed("The same from the cache", cached),
  ];
}
