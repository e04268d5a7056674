import { readFileSync } from "node:fs";
import { join } from "node:path";
import { estimateCovariance } from "@carryover/estimation";
import { results } from "@carryover/tables";
import { paperVintage, referenceFile, referenceTest } from "@carryover/testing";
import { expect, test } from "vitest";
import { shippedFiles } from "../index.ts";
import { run as activity } from "../replicate/tasks/activity.ts";
import { run as estimate } from "../replicate/tasks/estimate.ts";
import { run as readSeries } from "../replicate/tasks/read-series.ts";
import { run as readShipped } from "../replicate/tasks/read-shipped.ts";
import { run as realRate } from "../replicate/tasks/real-rate.ts";
import { shippedTableFrom } from "../update/shipped-table.ts";

const ids = ["DGS1", "TB3MS", "CPIAUCNS"];
const baseline = { variant: "baseline", yield: "DGS1", expectations: "paper", from: "1962Q1", to: "2022Q1" };
const raw = (vintage, id) => readFileSync(referenceFile(`data/${vintage}/${id}.csv`));
const read = (series, file) => readSeries({ parameters: { series, fileName: "f.csv" }, sources: { file } });
const shipped = {
  table: readFileSync(shippedFiles().table),
  provenance: readFileSync(shippedFiles().provenance),
};
const shippedTables = (sources = shipped) =>
  ids.flatMap((series) => readShipped({ parameters: { series }, sources }).tables);
const tablesIn = async (folder) =>
  (await Promise.all(ids.map((id) => read(id, readFileSync(join(folder, `${id}.csv`)))))).flatMap(
    ({ tables }) => tables,
  );

const variants = [
  [{}, 1.00623060682516, 0.940726269972884, 0.0300205871358766],
  [{ yield: "TB3MS" }, 1.0016149539082, 0.9385890161059, 0.0283720290811],
  [{ to: "2022Q4" }, 1.0102057394, 0.9305537998, 0.0283084501],
  [{ expectations: "real-time" }, 1.0101697009, 0.9214977911, 0.0255186617],
  [{ expectations: "ex-post" }, 1.0047893179, 0.9510754641, 0.0315699626],
  [{ expectations: "lagged" }, 1.0028909463, 0.9587524605, 0.0315800178],
];
const estimates = (tables) =>
  variants.map(([change]) => estimate({ parameters: { ...baseline, ...change }, tables }));

test("the paper's data give the reference estimates to 1e-10", async () => {
  for (const [at, { tables }] of estimates(await tablesIn(paperVintage)).entries()) {
    const [{ mean, persistence, sd }] = results.estimates.rows(tables);
    for (const [k, value] of [mean, persistence, sd].entries()) {
      expect(Math.abs(value - variants[at][k + 1])).toBeLessThan(1e-10);
    }
  }
});

referenceTest("both vintages give those very estimates, bit for bit", async () => {
  for (const vintage of ["2024-11", "2026"])
    expect(estimates(await tablesIn(referenceFile(`data/${vintage}`)))).toEqual(
      estimates(await tablesIn(paperVintage)),
    );
});

async function expectShippedAsRaw(folder) {
  const { files } = await shippedTableFrom(folder);
  const [table, provenance] = ["quarterly.csv", "provenance.json"].map((name) =>
    Buffer.from(files[`data/${name}`]),
  );
  expect(shippedTables({ table, provenance })).toEqual(await tablesIn(folder));
}

test("a refreshed table reads as the files that it was made from", () => expectShippedAsRaw(paperVintage));

referenceTest("so it does for daily and monthly files with a gap", () =>
  expectShippedAsRaw(referenceFile("data/2026")),
);

referenceTest("a file's tables depend on its values, not on how it was saved", { tags: "slow" }, async () => {
  const file = raw("2026", "DGS1");
  const rows = String(file)
    .trim()
    .split("\n")
    .slice(1)
    .filter((line) => !line.endsWith(","));
  const resaved = [
    "Tag;Zins",
    ...rows.reverse().map((line) => line.replace(/(.*)-(.*)-(.*),(.*)\.(.*)/, "$3.$2.$1;$4,$5")),
  ];
  const { tables } = await read("DGS1", file);
  expect((await read("DGS1", Buffer.from(resaved.join("\r\n"), "utf16le"))).tables).toEqual(tables);
  const revised = await read("DGS1", Buffer.from(String(file).replace("1962-01-02,3.22", "1962-01-02,3.23")));
  expect(revised.tables[1]).not.toEqual(tables[1]);
  expect((await read("DGS1", raw("2026", "TB3MS"))).warnings).toEqual([
    "f.csv is labelled TB3MS, but is used as DGS1.",
  ]);
});

test("an edited shipped table or a later format is refused, but other line ends are not", () => {
  const edited = (name, from, to) => ({
    ...shipped,
    [name]: Buffer.from(String(shipped[name]).replaceAll(from, to)),
  });
  expect(shippedTables(edited("table", "\n", "\r\n"))).toEqual(shippedTables());
  expect(() => shippedTables(edited("table", "1980Q1,", "1980Q1,1"))).toThrow(
    /quarterly.csv is not the table/,
  );
  expect(() => shippedTables(edited("provenance", '"version": 1', '"version": 2'))).toThrow(/version 1/);
});

test("the real rate is in percent, and goes on past the sample", async () => {
  const tables = await tablesIn(paperVintage);
  const rows = results.realRate.rows(realRate({ parameters: baseline, tables }).tables);
  expect(rows[0].real_rate).toBeCloseTo(1.5391, 4);
  expect(rows[0].expected_inflation).toBeCloseTo(1.6357, 4);
  expect(rows.filter((row) => row.in_sample)).toHaveLength(241);
  const latest = estimate({ parameters: { ...baseline, to: "latest" }, tables });
  expect(results.estimates.rows(latest.tables)[0]).toMatchObject({
    last_quarter: rows.at(-1).quarter,
    observations: rows.length,
  });
});

test("the covariance matches the standard errors, and activity follows the baseline", () => {
  const run = (change) =>
    estimate({ parameters: { ...baseline, ...change }, tables: shippedTables() }).tables;
  const tables = run({});
  const [row] = results.estimates.rows(tables);
  const diagonal = estimateCovariance.rows(tables).filter(({ first, second }) => first === second);
  expect(diagonal.map(({ covariance }) => Math.sqrt(covariance))).toEqual([
    row.mean_se,
    row.persistence_se,
    row.sd_se,
  ]);
  const calibrated = activity({ tables: [...run({ variant: "lagged", expectations: "lagged" }), ...tables] });
  expect(results.activityCalibration.rows(calibrated.tables)[0].persistence).toBeCloseTo(0.52, 2);
});

test("a missing series, a missing quarter and an explosive rate name the series", () => {
  const rows = results.quarterlySeries.rows(shippedTables());
  const run = (changed, change) => () =>
    estimate({ parameters: { ...baseline, ...change }, tables: [results.quarterlySeries.fromRows(changed)] });
  expect(
    run(
      rows.filter(({ series }) => series !== "TB3MS"),
      { yield: "TB3MS" },
    ),
  ).toThrow(/no data for TB3MS/);
  expect(run(rows.filter(({ quarter }) => quarter !== "1940Q2"))).toThrow(
    /CPIAUCNS has no observation in 1940Q2/,
  );
  const explosive = rows.map((row, at) => (row.series === "DGS1" ? { ...row, value: 1.03 ** at } : row));
  expect(run(explosive)).toThrow(/DGS1 and CPIAUCNS.*ρ = 1\.0/);
});
