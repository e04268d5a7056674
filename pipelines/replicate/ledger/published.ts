import { inputError } from "@carryover/errors";
import type { RowOf, results } from "@carryover/tables";
import { parse } from "smol-toml";
import * as z from "zod";

/** `optional` marks a claim that needs more data or curves than a run must have. */
export type Claim = Omit<RowOf<typeof results.ledger>, "computed" | "verdict"> & { optional: boolean };

const file = z.strictObject({
  version: z.literal(1),
  group: z.array(
    z.strictObject({
      place: z.string(),
      reason: z.string(),
      optional: z.boolean().default(false),
      checks: z.array(
        z.strictObject({
          id: z.string(),
          claim: z.string(),
          relation: z.enum(["near", "above", "below"]).default("near"),
          published: z.number(),
          tolerance: z.number().min(0),
          held_to: z.number().nullable().default(null),
        }),
      ),
    }),
  ),
});

/** The claims in `data/published.toml`. */
export function parsePublished(text: string): Claim[] {
  const { data, error } = file.safeParse(parse(text));
  if (error)
    throw inputError(`data/published.toml is not a list of published numbers:\n${z.prettifyError(error)}`);
  return data.group.flatMap(({ checks, ...shared }) => checks.map((check) => ({ ...check, ...shared })));
}
