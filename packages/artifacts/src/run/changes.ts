import { listed } from "@carryover/text";
import type { Code } from "./build.ts";
import type { Fingerprint } from "./fingerprint.ts";

/** Each number, text or other leaf of a JSON value, by its dotted path. */
export function leavesOf(value: unknown, path = ""): [string, unknown][] {
  const children = typeof value === "object" && value !== null ? Object.entries(value) : [];
  if (children.length === 0) return [[path, value]];
  return children.flatMap(([key, child]) => leavesOf(child, path === "" ? key : `${path}.${key}`));
}

function differences<Value>(
  before: Iterable<[string, Value]>,
  after: Iterable<[string, Value]>,
): { name: string; was?: Value; now?: Value }[] {
  const [old, current] = [new Map(before), new Map(after)];
  return [...new Set([...current.keys(), ...old.keys()])]
    .map((name) => ({ name, was: old.get(name), now: current.get(name) }))
    .filter(({ was, now }) => JSON.stringify(was) !== JSON.stringify(now));
}

function verb(was: unknown, now: unknown): string {
  if (was === undefined) return "was added";
  return now === undefined ? "was removed" : "changed";
}

function shown(value: unknown): string {
  const text = value === undefined ? "unset" : JSON.stringify(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

/** What differs between two fingerprints of a stage, in words. Inputs not yet known are left out. */
export function describeChanges(
  before: Fingerprint,
  after: Fingerprint,
  codeBefore: Code["parts"],
  codeAfter: Code["parts"],
): string[] {
  const inputsOf = ({ inputs }: Fingerprint): [string, string | null][] =>
    inputs.map(({ name, sha256 }) => [name, sha256]);
  const code = differences(Object.entries(codeBefore), Object.entries(codeAfter)).map(({ name }) => name);
  const groups = [
    differences(leavesOf(before.parameters), leavesOf(after.parameters)).map(
      ({ name, was, now }) => `parameter ${name || "set"} changed from ${shown(was)} to ${shown(now)}`,
    ),
    differences(Object.entries(before.sources), Object.entries(after.sources)).map(
      ({ name, was, now }) => `source ${name} ${verb(was, now)}`,
    ),
    code.length > 0 && before.task === after.task ? [`code changed: ${listed(code)}`] : [],
    before.task === after.task ? [] : [`task changed from ${before.task} to ${after.task}`],
    before.node === after.node ? [] : [`Node changed from ${before.node} to ${after.node}`],
    differences(inputsOf(before), inputsOf(after))
      .filter(({ now }) => now !== null)
      .map(({ name, was, now }) => `input ${name} ${verb(was, now)}`),
  ];
  return groups.filter((group) => group.length > 0).map((group) => listed(group));
}
