import { inputError } from "@carryover/errors";
import { parse, stringify, TomlError } from "smol-toml";
import { type KeySchema, scenarioJsonSchema } from "./json-schema.ts";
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

function keyLines(properties: Record<string, KeySchema>, values: object | undefined): string[] {
  return Object.entries(properties).flatMap(
    ([key, { description, examples, enum: choices, properties: inner }]) => {
      if (inner || key === "$schema") return [];
      const value: unknown = (values as Record<string, unknown> | undefined)?.[key];
      const line = stringify({ [key]: value ?? examples?.[0] }).trim();
      const listed = choices ? ` One of: ${choices.join(", ")}.` : "";
      return [`# ${description}${listed}`, value === undefined ? `# ${line}` : line];
    },
  );
}

/** The scenario as a commented TOML file. Keys that it leaves out are shown as comments. */
export function formatScenario(scenario: Scenario, about: readonly string[] = []): string {
  const { properties } = scenarioJsonSchema();
  const heading = ["A Carryover scenario. Every key is optional.", ...about].map((line) => `# ${line}`);
  const lines = [...heading, "", ...keyLines(properties, scenario)];
  for (const [name, { description, properties: keys }] of Object.entries(properties)) {
    const values = scenario[name as keyof Scenario] as object | undefined;
    if (keys) lines.push("", `# ${description}`, `${values ? "" : "# "}[${name}]`, ...keyLines(keys, values));
  }
  return `${lines.join("\n")}\n`;
}
