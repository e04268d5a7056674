import { inputError } from "@carryover/errors";
import { maxScenarioLength, parseScenario, type Scenario } from "@carryover/scenario";
import { element } from "./element.ts";

/** Text as editors save it: UTF-8, UTF-16 or else Windows' Western code page. */
function decode(bytes: Uint8Array): string {
  // A scenario starts with an ASCII character, so UTF-16 without a byte-order mark shows as a zero byte.
  if (bytes[1] === 0 || (bytes[0] === 0xff && bytes[1] === 0xfe))
    return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0 || (bytes[0] === 0xfe && bytes[1] === 0xff))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export async function readScenario(file: Blob): Promise<Scenario> {
  if (file.size > maxScenarioLength) {
    throw inputError(`A scenario file can hold at most ${maxScenarioLength / 2 ** 20} MiB.`);
  }
  return parseScenario(decode(new Uint8Array(await file.arrayBuffer())));
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  element("a", { href, download: name }).click();
  // Some browsers read the address only once the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
