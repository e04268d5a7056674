import { inputError } from "@carryover/errors";
import { parse, stringify, TomlError } from "smol-toml";
import { valueAt } from "./assignment.ts";
import type { Key, Section } from "./declaration.ts";
import { explained } from "./key-text.ts";
import { declarations } from "./keys.ts";
import type { Scenario, ScenarioInput } from "./scenario.ts";
import { defineScenario } from "./validation.ts";

export const maxScenarioLength = 16 * 2 ** 20;

/** The unchecked contents of a scenario file in TOML or JSON. */
export function parseDocument(text: string): ScenarioInput {
  if (text.length > maxScenarioLength) throw inputError("A scenario file can hold at most 16 MiB.");
  const clean = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const isJson = /^\s*(\{|\/[/*])/.test(clean);
  // Outside quotes, a minus that was pasted from a paper can only be meant as a plain one.
  const plain = clean.replace(/"(?:[^"\\\n]|\\.){0,999}"|'[^'\n]{0,999}'|\u2212/g, (part) =>
    part.length > 1 ? part : "-",
  );
  try {
    return isJson ? JSON.parse(plain) : parse(plain);
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0].replace("Invalid TOML document: ", "");
    const position = Number(/position (\d+)/.exec(reason)?.[1]);
    const line =
      error instanceof TomlError ? error.line : position >= 0 && clean.slice(0, position).split("\n").length;
    throw inputError(
      `${line ? `Line ${line} is not` : "Not"} valid ${isJson ? "JSON" : "TOML"}: ${reason}. ` +
        `Numbers take a decimal point, and text takes straight double quotes.${isJson ? " JSON has no comments." : ""}`,
    );
  }
}

/**
 * Reads the text of a scenario file, in TOML or JSON.
 *
 * @example parseScenario("[storage]\ndepreciation = 0.03")
 */
export function parseScenario(text: string, assignments: readonly string[] = []): Scenario {
  return defineScenario(parseDocument(text), assignments);
}

function keyLines(members: Record<string, Key | Section>, values: object | undefined): string[] {
  return Object.entries(members).flatMap(([name, key]) => {
    if ("keys" in key) return [];
    const value = valueAt(values ?? {}, name);
    const line = stringify({ [name]: value ?? key.example }).trim();
    const choices = key.values.kind === "choice" ? key.values.choices : [];
    const listed = choices.length > 1 ? ` One of: ${choices.join(", ")}.` : "";
    return [`# ${explained(key)}${listed}`, value === undefined ? `# ${line}` : line];
  });
}

/** The scenario as a commented TOML file. Keys that it leaves out are shown as comments. */
export function formatScenario(scenario: Scenario, about: readonly string[] = []): string {
  const heading = ["A Carryover scenario. Every key is optional.", ...about].map((line) => `# ${line}`);
  const lines = [...heading, "", ...keyLines(declarations, scenario)];
  for (const [name, member] of Object.entries<Key | Section>(declarations)) {
    if (!("keys" in member)) continue;
    const values = valueAt(scenario, name) as object | undefined;
    lines.push(
      "",
      `# ${member.description}`,
      `${values ? "" : "# "}[${name}]`,
      ...keyLines(member.keys, values),
    );
  }
  return `${lines.join("\n")}\n`;
}
