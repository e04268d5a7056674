import { inputError } from "@carryover/errors";

const scales: [RegExp, number][] = [
  [/billion|\bbn\b/, 1e9],
  [/million|\bmil\b|\bmn\b|\bmio\b|\b1[,. ]?000[,. ]?000\b|\bmmt\b/, 1e6],
  [/thousand|\b1?[,. ']?000\b|\bkt\b/, 1e3],
];

const measures = [
  /bags?\b/,
  /bales?\b/,
  /bushel|\bbu\b/,
  /hundredweight|cwt/,
  /short ton/,
  /tonne|tons?\b|\b(m?m|k)?t\b/,
  /pound|\blbs?\b/,
  /kilogram|\bkg\b/,
];

/** A unit as a multiple of one of the `measures`. "Mt" and "MT" are left unread: the first is a million of the second. */
function parsed(unit: string): { scale: number; measure: number } | undefined {
  const text = unit.toLowerCase();
  const measure = measures.findIndex((pattern) => pattern.test(text));
  const scale = scales.find(([pattern]) => pattern.test(text))?.[1];
  return measure < 0 || (scale === undefined && /\bmt\b/.test(text))
    ? undefined
    : { scale: scale ?? 1, measure };
}

/** Refuses production and stocks whose stated units differ, and warns where it cannot tell. */
export function unitWarnings(production?: string, stocks?: string): string[] {
  if (!production || !stocks || production === stocks) return [];
  const fact = `Production is in "${production}" and stocks are in "${stocks}".`;
  const [one, other] = [production, stocks].map(parsed);
  if (!one || !other)
    return production.toLowerCase() === stocks.toLowerCase()
      ? []
      : [`${fact} They are taken to be the same unit.`];
  if (one.scale === other.scale && one.measure === other.measure) return [];
  throw inputError(`${fact} Give both in the same unit.`);
}
