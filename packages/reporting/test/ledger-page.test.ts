import { results } from "@carryover/tables";
import { expect, test } from "vitest";
import { ledgerPage } from "../src/index.ts";
import { estimate } from "./synthetic-results.ts";

const entry = (claim, fields = {}) => ({
  id: claim,
  place: "Section 4",
  claim,
  relation: "near",
  published: 0.61,
  computed: 0.609912345,
  tolerance: 0.005,
  held_to: null,
  reason: "Printed to two decimals.",
  verdict: "reproduced",
  ...fields,
});

const page = (entries, value = "0.02", others = []) =>
  ledgerPage([
    results.ledger.fromRows(entries),
    results.settings.fromRows([
      { key: "storage.depreciation", value, paper_value: "0.02" },
      { key: "storage.cost", value: "0", paper_value: "0" },
    ]),
    ...others,
  ]);

const skewness = entry("Skewness", {
  published: 2.9,
  computed: 3.0123,
  held_to: 3.01,
  tolerance: 0.02,
  reason: "A sample value.",
  verdict: "discrepancy",
});

test("the verdict comes first, and a shared reason is given once", () => {
  const text = page([entry("One"), entry("Two"), skewness]);
  expect(text.split("\n\n")[1]).toBe(
    "**The replication holds.** Of 3 checks: 2 reproduced, 1 documented discrepancy, 0 failed.",
  );
  expect(text).toContain("published 2.9, computed 3.012; held to 3.01 ± 0.02.\\\n  A sample value.");
  expect(text).toContain("| Two | Section 4 | 0.61 | 0.6099 | ± 0.005 | reproduced | 1 |");
  expect(text.split("Printed to two decimals.")).toHaveLength(2);
  expect(text).not.toMatch(/## Failures|## What/);
});

test("failures come before discrepancies, even one without a value", () => {
  const text = page([
    skewness,
    entry("Yield", {
      relation: "above",
      published: 0,
      tolerance: 0,
      computed: Number.NaN,
      verdict: "failed",
    }),
  ]);
  expect(text).toMatch(
    /The replication fails.*## Failures.*published above 0, computed no value.*## Discrepancies/s,
  );
});

test("a changed run names its settings and what moved", () => {
  const verdict = "not-comparable";
  const entries = [
    entry("Moved", { computed: 0.5, verdict }),
    entry("Stayed", { verdict }),
    { ...skewness, verdict },
  ];
  const estimates = results.estimates.fromRows([estimate("baseline", 1.01), estimate("paper")]);
  const [changes] = page(entries, "0.05|<b>", [estimates]).split("## All checks");
  expect(changes).toContain("| storage.depreciation | 0.05\\|\\<b\\> | 0.02 |");
  expect(changes).toContain("| This run | 2000Q2–2001Q3 | 1.010000 |");
  expect(changes).toContain("| Moved | Section 4 | 0.61 | 0.5000 | −0.11 |");
  expect(changes).not.toMatch(/storage\.cost|Stayed|Skewness|holds/);
});

test("a check that the data cannot reach does not count as a departure", () => {
  const text = page([entry("One"), entry("Two", { computed: Number.NaN, verdict: "not-comparable" })]);
  expect(text).toContain("**The replication holds where this run can check it.**");
});

test("a computed value keeps its trailing zeros", () => {
  const text = page([entry("Error", { published: -5.16, computed: -5.001, tolerance: 0.2 })]);
  expect(text).toContain("| −5.16 | −5.00 | ± 0.2 |");
});
