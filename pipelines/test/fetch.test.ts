import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { expect, onTestFinished, test } from "vitest";
import { fetchData } from "../index.ts";

const key = "abcdef0123456789abcdef0123456789";
const rowsOf = (id, count = 25) =>
  Array.from({ length: count }, (_, at) => [
    new Date(Date.UTC(2000, at)).toISOString().slice(0, 10),
    id === "CPIAUCNS" ? String(100 + at) : "4.5",
  ]);

function page(query, rows = rowsOf(query.get("series_id"))) {
  const offset = Number(query.get("offset"));
  const observations = rows.slice(offset, offset + 10).map(([date, value]) => ({ date, value }));
  return JSON.stringify({ count: rows.length, observations });
}

/** A loopback FRED with pages of ten rows. `answer` can be replaced between downloads. */
async function mock() {
  const fred = { folder: join(scratchFolder(), "raw"), queries: [], waits: [], log: [] };
  fred.answer = (query, response) => response.end(page(query));
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    fred.queries.push(searchParams);
    if (pathname === "/fred/series/observations") fred.answer(searchParams, response);
    else response.writeHead(404).end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const env = { FRED_API_KEY: key, CARRYOVER_FRED_URL: `http://127.0.0.1:${server.address().port}` };
  const wait = async (seconds) => fred.waits.push(seconds);
  fred.fetch = (options) =>
    fetchData({ folder: fred.folder, env, wait, progress: (line) => fred.log.push(line), ...options }).then(
      ({ series }) => series,
    );
  fred.text = (name) => readFileSync(join(fred.folder, name), "utf8");
  fred.files = () => readdirSync(fred.folder).map((name) => [name, fred.text(name)]);
  return fred;
}

test("pages are joined, the vintage is asked for, and the key is not stored", async () => {
  const fred = await mock();
  const fetched = await fred.fetch({ vintage: "2024-11-30" });
  expect(fetched.map((series) => [series.series, series.new])).toEqual([
    ["DGS1", 25],
    ["TB3MS", 25],
    ["CPIAUCNS", 25],
  ]);
  expect(fred.text("CPIAUCNS.csv")).toBe(`observation_date,CPIAUCNS\n${rowsOf("CPIAUCNS").join("\n")}\n`);
  expect(Object.fromEntries(fred.queries[2])).toMatchObject({
    api_key: key,
    file_type: "json",
    offset: "20",
    realtime_start: "2024-11-30",
    realtime_end: "2024-11-30",
  });
  expect(JSON.parse(fred.text("fetch.json"))).toMatchObject({ version: 1, vintage: "2024-11-30" });
  expect(JSON.stringify([fred.files(), fred.log, fetched])).not.toContain(key);
});

test("an update reports new, revised and removed observations, and keeps what it replaces", async () => {
  const fred = await mock();
  await fred.fetch();
  const before = fred.text("DGS1.csv");
  const update = rowsOf("DGS1", 27).with(1, ["2000-02-01", "4.6"]).with(2, ["2000-03-01", "."]);
  fred.answer = (query, response) =>
    response.end(page(query, query.get("series_id") === "DGS1" ? update : undefined));
  const [yields, bills] = await fred.fetch();
  expect(yields).toMatchObject({
    new: 2,
    revised: [{ date: "2000-02-01", before: 4.5, after: 4.6 }],
    removed: ["2000-03-01"],
  });
  expect(bills).toMatchObject({ new: 0, revised: [], removed: [] });
  expect(fred.text("previous/DGS1.csv")).toBe(before);
});

test("passing faults are retried, after the wait that the server asks for", async () => {
  const fred = await mock();
  const faults = [
    (response) => response.writeHead(429, { "Retry-After": "7" }).end(),
    (response) => response.writeHead(500).end("<html>"),
    (response) => response.destroy(),
  ];
  fred.answer = (query, response) => (faults.shift() ?? (() => response.end(page(query))))(response);
  expect(await fred.fetch()).toHaveLength(3);
  expect(fred.waits).toEqual([7, 1, 2]);
});

const failure = (status, message) => (_, response) =>
  response
    .writeHead(status, { "Content-Type": "text/xml" })
    .end(JSON.stringify({ error_code: status, error_message: message }));
const rows = (change) => (query, response) => response.end(page(query, change(rowsOf("CPIAUCNS"))));

test.each([
  ["a refused key", failure(400, `The key ${key} is not registered.`), 2, /key \[key\] is not registered/],
  ["a lasting server error", failure(500, "Internal"), 1, /status 500.*4 attempts/],
  [
    "a long Retry-After",
    (_, response) => response.writeHead(429, { "Retry-After": "3600" }).end(),
    1,
    /in 3600 s/,
  ],
  ["a redirect", (_, response) => response.writeHead(302, { Location: "/elsewhere" }).end(), 1, /status 302/],
  ["an HTML page", (_, response) => response.end(`<html>${key}`), 1, /not complete JSON/],
  ["fewer observations", rows((all) => all.slice(0, -1)), 1, /shorter/],
  ["values turned missing", rows((all) => all.with(5, [all[5][0], "."])), 1, /shorter/],
  ["no values at all", rows((all) => all.map(([date]) => [date, "."])), 1, /no rows/],
  ["a negative CPI", rows((all) => all.with(5, [all[5][0], "-1"])), 1, /must be positive/],
  ["a value that is not a number", rows((all) => all.with(5, [all[5][0], key])), 1, /observation 6 is not/],
  [
    "pages that stop early",
    (_, response) => response.end('{"count":9,"observations":[]}'),
    1,
    /stops after 0 of 9/,
  ],
  ["an offset that is ignored", (_, response) => response.end(page(new URLSearchParams())), 1, /repeated/],
])("%s for the last series changes no file", async (_, answer, exitCode, pattern) => {
  const fred = await mock();
  await fred.fetch();
  const before = fred.files();
  fred.answer = (query, response) =>
    query.get("series_id") === "CPIAUCNS"
      ? answer(query, response)
      : response.end(page(query, rowsOf("DGS1", 30)));
  const error = await fred.fetch().catch((thrown) => thrown);
  expect(error).toMatchObject({ exitCode, message: expect.stringMatching(pattern) });
  expect(fred.files()).toEqual(before);
  expect(error.message + fred.log.join()).not.toContain(key);
});

test("an answer that never ends times out", async () => {
  const fred = await mock();
  fred.answer = (_, response) => response.write("{");
  await expect(fred.fetch({ timeout: 0.05 })).rejects.toThrow(/timed out.*4 attempts/);
});

test("an unreadable file is replaced and kept, but a workbook in the way stops the download", async () => {
  const fred = await mock();
  mkdirSync(fred.folder);
  writeFileSync(join(fred.folder, "dgs1.csv"), "<html>");
  await fred.fetch();
  expect([fred.text("previous/dgs1.csv"), fred.text("dgs1.csv").slice(0, 21)]).toEqual([
    "<html>",
    "observation_date,DGS1",
  ]);
  const folder = scratchFolder();
  writeFileSync(join(folder, "TB3MS.xlsx"), "");
  await expect(fred.fetch({ folder })).rejects.toThrow(/TB3MS.xlsx is in the way/);
});

test("a file that the user saved by hand outlives any number of downloads", async () => {
  const fred = await mock();
  const mine = `date,DGS1\n${rowsOf("DGS1").join("\n")}`;
  mkdirSync(fred.folder);
  writeFileSync(join(fred.folder, "DGS1.csv"), mine);
  for (const count of [26, 27, 28]) {
    fred.answer = (query, response) => response.end(page(query, rowsOf(query.get("series_id"), count)));
    await fred.fetch();
  }
  expect(readdirSync(join(fred.folder, "replaced"), { recursive: true })).toEqual([
    "1",
    join("1", "DGS1.csv"),
  ]);
  expect(fred.text("replaced/1/DGS1.csv")).toBe(mine);
});

test("an impossible vintage and a folder of a later version are refused before any request", async () => {
  const fred = await mock();
  await expect(fred.fetch({ vintage: "2024-02-30" })).rejects.toThrow(/--vintage must be a date/);
  mkdirSync(fred.folder);
  writeFileSync(join(fred.folder, "fetch.json"), '{"version":2}');
  await expect(fred.fetch()).rejects.toThrow(/version 2/);
  expect(fred.queries).toEqual([]);
});
