import { describeRange, type Range } from "@carryover/errors";
import * as z from "zod";

/** Each field's error is the end of a sentence that starts with its key. */
const mustBe = (what: string): { error: string } => ({ error: `must be ${what}` });

export function number(range: Range = {}): z.ZodNumber {
  const error = mustBe(describeRange(range));
  let field = z.number(error);
  if (range.integer) field = field.int(error);
  if (range.min !== undefined) field = field.gte(range.min, error);
  if (range.max !== undefined) field = field.lte(range.max, error);
  if (range.above !== undefined) field = field.gt(range.above, error);
  if (range.below !== undefined) field = field.lt(range.below, error);
  return field;
}

export function list<Item extends z.ZodType>(item: Item, longest: number): z.ZodArray<Item> {
  const error = mustBe(`a list of 1 to ${longest} entries, in square brackets`);
  return z.array(item, error).min(1, error).max(longest, error);
}

export function choice<const Name extends string>(
  ...names: [Name, ...Name[]]
): z.ZodEnum<{ [N in Name]: N }> {
  return z.enum(names, mustBe(names.map((name) => `"${name}"`).join(" or ")));
}

export function text(longest: number): z.ZodString {
  const error = mustBe(`text of at most ${longest} characters`);
  return z.string(error).max(longest, error);
}

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, mustBe("a section of keys"));
}
