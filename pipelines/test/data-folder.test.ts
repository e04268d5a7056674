import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { readStages } from "../index.ts";

function folderWith(...names) {
  const folder = scratchFolder();
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), "");
  }
  return folder;
}

test("files are found in any case, past backups and an unrelated zip, and TB3MS is optional", async () => {
  const data = folderWith("dgs1.XLSX", "DGS1.csv.bak", "DGS10.csv", "CPIAUCNS.csv", "photos.zip");
  expect(await readStages({ data, selections: { DGS1: { column: "1 Yr" } } })).toEqual([
    {
      name: "read:DGS1",
      task: "read-series",
      parameters: { series: "DGS1", fileName: "dgs1.XLSX", column: "1 Yr" },
      sources: { file: join(data, "dgs1.XLSX") },
    },
    {
      name: "read:CPIAUCNS",
      task: "read-series",
      parameters: { series: "CPIAUCNS", fileName: "CPIAUCNS.csv" },
      sources: { file: join(data, "CPIAUCNS.csv") },
    },
  ]);
});

test("without --data, data/raw is used if it has both series, else the shipped table", async () => {
  const tasks = async (...names) => (await readStages({ cwd: folderWith(...names) })).map(({ task }) => task);
  expect(await tasks("data/raw/DGS1.csv", "data/raw/CPIAUCNS.csv")).toEqual(Array(2).fill("read-series"));
  expect(await tasks("data/raw/DGS1.csv")).toEqual(Array(3).fill("read-shipped"));
  expect(await tasks("data")).toEqual(Array(3).fill("read-shipped"));
});

test("what is missing or ambiguous is refused", async () => {
  await expect(readStages({ data: join(folderWith(), "none") })).rejects.toThrow(/does not exist/);
  await expect(readStages({ data: folderWith("DGS1.csv") })).rejects.toThrow(/has no CPIAUCNS/);
  await expect(readStages({ data: folderWith("DGS1.csv", "DGS1.xls", "CPIAUCNS.csv") })).rejects.toThrow(
    /2 files for DGS1/,
  );
  await expect(readStages({ data: folderWith("fred.zip") })).rejects.toThrow(/fred.zip is a damaged/);
  await expect(readStages({ cwd: folderWith(), selections: { DGS1: { column: "a" } } })).rejects.toThrow(
    /--data/,
  );
});
