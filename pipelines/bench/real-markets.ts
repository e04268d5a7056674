import { readFileSync } from "node:fs";
import { defineScenario, exampleNamed, formatScenario } from "@carryover/scenario";
import { referenceFileOf, type Version } from "./version.ts";

/** A market as users describe one, with seasons, planting and many states. */
export interface RealMarket {
  name: string;
  /** The text of its scenario file. It is missing where that is among the reference data, and they are absent. */
  text?: string;
  settings: string[];
  /** Further arguments of `irf`. */
  flags?: string[];
}

export function realMarkets(version: Version): RealMarket[] {
  const file = referenceFileOf(version, "cases/monthly-maize.toml");
  const maize = (name: string, ...settings: string[]): RealMarket => ({
    name: `Monthly maize${name}`,
    text: file && readFileSync(file, "utf8"),
    settings: ["supply.elasticity=0.2", ...settings],
  });
  const crop = (name: string, ...settings: string[]): RealMarket => ({
    name: `Annual crop with exposure${name}`,
    text: formatScenario(defineScenario(exampleNamed("annual-crop").scenario)),
    settings: ["activity.exposure=0.2", ...settings],
  });
  const [shock, tauchen] = ["demandShock.sd=1", ["rate.method=tauchen", "rate.states=101"]];
  return [
    maize(""),
    maize(", demand shock", shock),
    maize(", 101 rates", ...tauchen),
    maize(", both", shock, ...tauchen),
    { ...crop(", by channel"), flags: ["--channels"] },
    crop(", demand shock", "demandShock.sd=0.02"),
  ];
}
