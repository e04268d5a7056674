import { tauchen } from "@carryover/discretization";
import { asymptoticYield } from "@carryover/model";
import { results } from "@carryover/tables";
import { paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { run } from "../replicate/tasks/asymptotic-yields.ts";

test("Figure 3's interpolated κ(M) equals that of each point's own chain", async () => {
  const { tables } = await run({
    parameters: { points: 7 },
    tables: [results.estimates.fromRows([paperRate])],
  });
  const rows = results.asymptoticYields.rows(tables);
  expect(rows).toHaveLength(98);
  for (const row of rows) {
    const rates = tauchen({ mean: row.mean, persistence: row.persistence, sd: row.sd });
    expect(row.asymptotic_yield).toBeCloseTo(
      asymptoticYield({ rates, discount: rates.rate.map((rate) => rate ** -0.25) }),
      8,
    );
  }
});
