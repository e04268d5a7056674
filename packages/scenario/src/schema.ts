import * as z from "zod";
import type { Key, Section, Values } from "./declaration.ts";
import { describeValues, explained } from "./key-text.ts";
import { declarations } from "./keys.ts";
import type { Scenario } from "./scenario.ts";

/** Each error is the end of a sentence that starts with the key. */
function valuesSchema(values: Values): z.ZodType {
  const error = { error: `must be ${describeValues(values)}` };
  if (values.kind === "choice") return z.literal(values.choices, error);
  if (values.kind === "text") return z.string(error).max(values.longest, error);
  if (values.kind === "list")
    return z.array(valuesSchema(values.of), error).min(1, error).max(values.longest, error);
  const { integer, min, max, above, below } = values.range;
  let field = z.number(error);
  if (integer) field = field.int(error);
  if (min !== undefined) field = field.gte(min, error);
  if (max !== undefined) field = field.lte(max, error);
  if (above !== undefined) field = field.gt(above, error);
  if (below !== undefined) field = field.lt(below, error);
  return field;
}

function keySchema(key: Key): z.ZodType {
  const [field, description] = [valuesSchema(key.values), explained(key)];
  if (key.default !== undefined) return field.default(key.default).meta({ description });
  return (key.isRequired ? field : field.optional()).meta({ description, examples: [key.example] });
}

function objectSchema(members: Record<string, Key | Section>): z.ZodObject {
  const shape = Object.entries(members).map(([name, member]) => {
    if (!("keys" in member)) return [name, keySchema(member)];
    const inner = objectSchema(member.keys);
    return [name, (member.isPresent ? inner.prefault({}) : inner.optional()).describe(member.description)];
  });
  return z.strictObject(Object.fromEntries(shape), { error: "must be a section of keys" });
}

/**
 * Checks a document and fills in its defaults. Its type and `Scenario` come from the same declarations. It is kept out of
 * the library's type declarations, whose bundler would take half a minute over zod's.
 * @internal
 */
export const scenarioSchema = objectSchema(declarations) as z.ZodType as z.ZodType<Scenario>;

/** The JSON Schema of a scenario file. */
export function scenarioJsonSchema(): object {
  const schema = z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" });
  const $schema = { type: "string", description: "Where an editor finds this schema." };
  return { ...schema, title: "Carryover scenario", properties: { $schema, ...schema.properties } };
}
