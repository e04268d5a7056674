import * as z from "zod";
import { scenarioSchema } from "./schema.ts";

/** The parts of a JSON Schema that describe a key or a section. */
export interface KeySchema {
  description?: string;
  default?: unknown;
  examples?: unknown[];
  enum?: string[];
  properties?: Record<string, KeySchema>;
}

/** The JSON Schema of a scenario file. */
export function scenarioJsonSchema(): KeySchema & { title: string; properties: Record<string, KeySchema> } {
  const schema = z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" }) as KeySchema;
  const $schema = { type: "string", description: "Where an editor finds this schema." };
  return { ...schema, title: "Carryover scenario", properties: { $schema, ...schema.properties } };
}

/** Every key that holds a value, such as `storage.cost`. */
export function scenarioKeys(): string[] {
  return Object.entries(scenarioSchema.shape).flatMap(([name, field]) => {
    const inner = field.unwrap();
    return inner instanceof z.ZodObject ? Object.keys(inner.shape).map((key) => `${name}.${key}`) : name;
  });
}
