import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Line, timed, usageOf } from "./measure.ts";
import { binOf, pinkSheetOf, type Version } from "./questions.ts";

/** World maize from the USDA's three files and the Pink Sheet, as whole processes. */
export async function calibrationLines(version: Version): Promise<Line[]> {
  const pinkSheet = pinkSheetOf(version);
  if (!existsSync(pinkSheet))
    return [
      { work: "calibrate", measured: "no balance sheets; set CARRYOVER_TEST_DATA", ratio: null, target: "" },
    ];
  const files = Object.entries({ production: "production", stocks: "ending-stocks", area: "area" }).flatMap(
    ([flag, name]) => [`--${flag}`, join(pinkSheet, "../../balances", `psd-world-${name}.csv`)],
  );
  const prices = ["--prices", pinkSheet, "--column", "maize", "--year-starts", "September", "--to", "2022"];
  const calibrate = ["calibrate", ...prices, ...files, "--balance-where", "Commodity=Corn"];
  const [cold, cached] = await usageOf(binOf(version), calibrate, calibrate);
  return [
    timed("Cold calibration of world maize", cold, "about 5 s"),
    timed("The same from the cache", cached, ""),
  ];
}
