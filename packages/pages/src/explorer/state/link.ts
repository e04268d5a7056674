import { inputError } from "@carryover/errors";
import {
  changed,
  defaultSetup,
  differences,
  type ExplorerState,
  type RateEstimate,
  type Setup,
  valuesOf,
  valueText,
} from "./setup.ts";

const formatVersion = "1";
const pinPrefix = "pin.";

/** In characters. Browsers cut or refuse much longer addresses. */
export const maxHashLength = 50_000;

function entriesOf(setup: Setup, prefix: string): string[][] {
  const values = valuesOf(setup);
  // The rate process is always written, so that a link means the same on a page built from other data.
  const rateKeys = setup.scenario.chain ? [] : ["rate.mean", "rate.persistence", "rate.sd"];
  const keys = new Set([...differences(setup, defaultSetup()), ...rateKeys]);
  return [...keys].map((key) => [prefix + key, valueText(values.get(key))]);
}

/** The state as the part of an address from `#` on. Its keys are those of a scenario file and of the commands. */
export function toHash({ current, pinned }: ExplorerState): string {
  const entries = [...entriesOf(current, ""), ...(pinned ? entriesOf(pinned, pinPrefix) : [])];
  return `#${new URLSearchParams([["v", formatVersion], ...entries])}`;
}

function setupOf(entries: [string, string][], rate?: RateEstimate): Setup {
  const hasChain = entries.some(([key]) => key.startsWith("chain."));
  return changed(defaultSetup(hasChain ? undefined : rate), entries);
}

/** Reads and checks what `toHash` wrote. Keys that are left out take the page's defaults. */
export function fromHash(hash: string, rate?: RateEstimate): ExplorerState {
  if (hash.length > maxHashLength) throw inputError(`A link can hold at most ${maxHashLength} characters.`);
  const parameters = new URLSearchParams(hash.replace(/^#/, ""));
  if ((parameters.get("v") ?? formatVersion) !== formatVersion) {
    throw inputError(`This page reads links with v=${formatVersion}. Rebuild it with a newer Carryover.`);
  }
  const current: [string, string][] = [];
  const pinned: [string, string][] = [];
  for (const [key, text] of new Map(parameters)) {
    if (key.startsWith(pinPrefix)) pinned.push([key.slice(pinPrefix.length), text]);
    else if (key !== "v") current.push([key, text]);
  }
  return { current: setupOf(current, rate), pinned: pinned.length > 0 ? setupOf(pinned, rate) : undefined };
}
