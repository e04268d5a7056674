import { type CarryoverError, inputError } from "@carryover/errors";
import { withPlainMinus } from "@carryover/text";
import { distance } from "fastest-levenshtein";
import { parse } from "smol-toml";

/** The error for a key that is not among `known`, with the nearest one that is. */
export function unknownKey(key: string, known: readonly string[]): CarryoverError {
  const leaf = (path: string): string => path.slice(path.lastIndexOf(".") + 1);
  const typed = key.slice(0, 80).toLowerCase();
  // A right name in the wrong section is as likely as a misspelt one.
  const score = (other: string): number => {
    const [path, whole] = [other.toLowerCase(), distance(typed, other.toLowerCase())];
    return Math.min(whole, 2 * distance(leaf(typed), leaf(path)) + 1.5) + whole / 100;
  };
  const nearest = known.reduce((best, other) => (score(other) < score(best) ? other : best));
  const isNear = score(nearest) <= 2 + leaf(typed).length / 2;
  // A short list is worth showing whole; of a long one, the nearest key is the best hint there is.
  const hints = [
    ...(isNear || known.length > 20 ? [`Did you mean ${nearest}?`] : []),
    ...(known.length > 20 ? [] : [`The keys here are ${known.join(", ")}.`]),
  ];
  return inputError(`Unknown key ${JSON.stringify(key.slice(0, 80))}. ${hints.join(" ")}`);
}

/** A value typed on a command line: a number, a TOML list or string, or else bare text. */
export function parseValue(text: string): unknown {
  const trimmed = withPlainMinus(text).trim();
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed)) return Number(trimmed);
  if (!/^["'[]/.test(trimmed)) return trimmed;
  try {
    return parse(`value = ${trimmed}`).value;
  } catch {
    return trimmed;
  }
}

/** Splits `key=value`, for a key among `known`. */
export function splitAssignment(assignment: string, known: readonly string[]): { key: string; text: string } {
  const at = assignment.indexOf("=");
  if (at < 0) throw inputError(`${JSON.stringify(assignment)} must have the form key=value.`);
  const key = assignment.slice(0, at).trim();
  if (!known.includes(key)) throw unknownKey(key, known);
  return { key, text: assignment.slice(at + 1) };
}

/** The value of a document at `key` or `section.key`, if it has one. */
export const valueAt = (document: object, key: string): unknown =>
  key
    .split(".")
    .reduce<unknown>((part, name) => (part as Record<string, unknown> | undefined)?.[name], document);

/** A copy of a document with a value at `key` or `section.key`. */
export function withValue(document: object, key: string, value: unknown): Record<string, unknown> {
  const [name, inner] = key.split(".");
  const section: unknown = (document as Record<string, unknown>)[name] ?? {};
  // A section that is not one is left for validation to name.
  if (inner && (typeof section !== "object" || Array.isArray(section))) return { ...document };
  return { ...document, [name]: inner ? { ...(section as object), [inner]: value } : value };
}

/** A copy of a document with values at some keys. They are not checked. */
export const withValues = <Document extends object>(
  document: Document,
  values: Record<string, unknown>,
): Document =>
  Object.entries(values).reduce<object>(
    (changed, [key, value]) => withValue(changed, key, value),
    document,
  ) as Document;
