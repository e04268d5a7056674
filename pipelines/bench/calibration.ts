import { type Line, timed, usageOf, withoutReferenceData } from "./measure.ts";
import { binOf, pinkSheetOf, referenceFileOf, type Version } from "./version.ts";

/** World maize from the USDA's three files and the Pink Sheet, as whole processes. */
export async function calibrationLines(version: Version): Promise<Line[]> {
  const pinkSheet = pinkSheetOf(version);
  const files = Object.entries({ production: "production", stocks: "ending-stocks", area: "area" }).flatMap(
    ([flag, name]) => {
      const file = referenceFileOf(version, `balances/psd-world-${name}.csv`);
      return file ? `--${flag}=${file}` : [];
    },
  );
  if (!pinkSheet || files.length < 3) return [withoutReferenceData("calibrate")];
  const prices = ["--prices", pinkSheet, "--column", "maize", "--year-starts", "September", "--to", "2022"];
  const calibrate = ["calibrate", ...prices, ...files, "--balance-where", "Commodity=Corn"];
  const [cold, cached] = await usageOf(binOf(version), calibrate, calibrate);
  return [timed("Cold calibration of world maize", cold), timed("The same from the cache", cached)];
}
