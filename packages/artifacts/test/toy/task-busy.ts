import { withDatabase } from "@carryover/artifacts";
import { numbers } from "./numbers.ts";

/** Loads rows into DuckDB for ever. */
export function run({ progress }) {
  function* endless() {
    for (let value = 0; ; value++) {
      if (value === 1) progress("loading");
      yield { ...numbers.fromRows([{ origin: "busy", value }]), name: `table${value}` };
    }
  }
  return withDatabase(endless(), async () => ({}));
}
