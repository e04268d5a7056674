import { inputError } from "@carryover/errors";
import { maxScenarioLength, parseScenario, type Scenario } from "@carryover/scenario";
import { decodeBytes } from "@carryover/text";
import { element } from "./element.ts";

export async function readScenario(file: Blob): Promise<Scenario> {
  if (file.size > maxScenarioLength) {
    throw inputError(`A scenario file can hold at most ${maxScenarioLength / 2 ** 20} MiB.`);
  }
  return parseScenario(decodeBytes(new Uint8Array(await file.arrayBuffer())));
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  element("a", { href, download: name }).click();
  // Some browsers read the address only once the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
