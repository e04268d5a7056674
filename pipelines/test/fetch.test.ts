import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { expect, onTestFinished, test, vi } from "vitest";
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

/** Serves on loopback until the test ends, and returns the host and port. */
async function listening(server) {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${server.address().port}`;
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
  fred.host = await listening(server);
  const access = { FRED_API_KEY: key, CARRYOVER_FRED_URL: `http://${fred.host}` };
  const progress = (line) => fred.log.push(line);
  const wait = async (seconds) => fred.waits.push(seconds);
  fred.fetch = ({ env, ...options } = {}) =>
    fetchData({ folder: fred.folder, env: { ...access, ...env }, wait, progress, ...options }).then(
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

test("a rate limit that names no wait is outlasted, with a word at each wait", async () => {
  const fred = await mock();
  const elapsed = () => fred.waits.reduce((sum, seconds) => sum + seconds, 0);
  fred.answer = (query, response) =>
    elapsed() <= 60 ? response.writeHead(429).end() : response.end(page(query));
  expect(await fred.fetch()).toHaveLength(3);
  expect(elapsed()).toBe(63.5);
  expect(fred.log.filter((line) => /waiting .* rate limit/.test(line))).toHaveLength(fred.waits.length);
});

const byHand =
  /by hand, and save it in .*raw under its id, such as DGS1.csv.*series\/TB3MS.*series\/CPIAUCNS$/s;
const failure = (status, message) => (_, response) =>
  response
    .writeHead(status, { "Content-Type": "text/xml" })
    .end(JSON.stringify({ error_code: status, error_message: message }));
const rows = (change) => (query, response) => response.end(page(query, change(rowsOf("CPIAUCNS"))));

test.each([
  ["a refused key", failure(400, `The key ${key} is not registered.`), 2, /key \[key\] is not registered/],
  ["a lasting server error", failure(500, "Internal"), 1, /status 500.*4 attempts/],
  ["a lasting rate limit", failure(429, "Too many"), 1, /status 429.*8 attempts/],
  ["a dropped connection", (_, response) => response.destroy(), 1, /failed.*4 attempts.*HTTPS_PROXY/],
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
  expect(error.message).toMatch(/shorter/.test(error.message) ? /another folder/ : byHand);
});

test("an answer that never ends times out", async () => {
  const fred = await mock();
  fred.answer = (_, response) => response.write("{");
  await expect(fred.fetch({ timeout: 0.05 })).rejects.toThrow(/timed out.*4 attempts/);
});

test("a silent server keeps the user for a minute, and no longer", async () => {
  const fred = await mock();
  fred.answer = () => {};
  const after = AbortSignal.timeout;
  const clock = vi.spyOn(AbortSignal, "timeout").mockImplementation(() => after(10));
  onTestFinished(() => clock.mockRestore());
  await expect(fred.fetch()).rejects.toThrow(/timed out after 30 s.*2 attempts/);
});

/** A loopback proxy that forwards to the mock alone, or answers with `refusal`. It opens no tunnel. */
async function proxyTo(fred, refusal) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request);
    if (refusal) return response.writeHead(refusal).end(`<html>${request.url} ${request.rawHeaders}`);
    const { pathname, search } = new URL(request.url);
    forward(`http://${fred.host}${pathname}${search}`, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode)),
    ).end();
  }).on("connect", (request, socket) => {
    seen.push(request);
    socket.end(refusal ? `HTTP/1.1 ${refusal} No\r\n\r\n` : "");
  });
  return { host: await listening(server), seen };
}

const basic = (credentials) => Buffer.from(credentials).toString("base64");

test.each([
  ["HTTP_PROXY", "http://HOST", undefined],
  ["http_proxy", " HOST/ ", undefined],
  ["HTTP_PROXY", "BANK%5Cann:p%40ss%3A@HOST", "BANK\\ann:p@ss:"],
  ["HTTP_PROXY", "http://ann@bank.example:12#/@100%@HOST", "ann@bank.example:12#/@100%"],
])("%s=%s carries every request", async (variable, value, credentials) => {
  const fred = await mock();
  const { host, seen } = await proxyTo(fred);
  expect(await fred.fetch({ env: { [variable]: value.replace("HOST", host) } })).toHaveLength(3);
  expect(
    seen.map(({ method, url, headers }) => [method, new URL(url).host, headers["proxy-authorization"]]),
  ).toEqual(fred.queries.map(() => ["GET", fred.host, credentials && `Basic ${basic(credentials)}`]));
});

test.each([
  ["127.0.0.1", { NO_PROXY: "example.org, 127.0.0.1" }, "direct"],
  ["127.0.0.1", { no_proxy: "*", NO_PROXY: "example.org" }, "direct"],
  ["127.0.0.1", { NO_PROXY: "::1/128,10.0.0.0/99,127.0.0.0/8" }, "direct"],
  ["127.0.0.1", { NO_PROXY: "127.0.0.1:PORT" }, "direct"],
  ["127.0.0.1", { NO_PROXY: "127.0.0.1:1,.0.1,10.0.0.0/8" }, "proxied"],
  ["127.0.0.1", { HTTP_PROXY: "", HTTPS_PROXY: "not a proxy" }, "direct"],
  ["localhost", { NO_PROXY: ".LocalHost" }, "direct"],
  ["localhost", { NO_PROXY: "host" }, "proxied"],
])("a request to %s under %j is %s", async (name, settings, route) => {
  const fred = await mock();
  const [{ host }, port] = [await proxyTo(fred, 403), fred.host.split(":")[1]];
  const env = { CARRYOVER_FRED_URL: `http://${name}:${port}`, HTTP_PROXY: host };
  Object.assign(env, JSON.parse(JSON.stringify(settings).replace("PORT", port)));
  fred.answer = failure(400, "Reached");
  await expect(fred.fetch({ env })).rejects.toThrow(route === "direct" ? /Reached/ : /the proxy .* refused/);
});

test.each([
  ["http", 407, 2, /the proxy http:\S+ in HTTP_PROXY refused .* 407.*Check the user and password/, 1],
  ["https", 407, 2, /the proxy http:\S+ in HTTPS_PROXY refused .* 407.*Check the user and password/, 1],
  ["http", 403, 1, /the proxy .* refused .* 403.*administrator/, 1],
  ["https", 403, 1, /the proxy .* refused .* 403.*administrator/, 1],
  ["https", 502, 1, /the proxy .* answered with status 502/, 4],
  ["https", undefined, 1, /connection through the proxy .* failed/, 4],
])(
  "for %s, a proxy's answer %s is named as the proxy's",
  async (scheme, status, exitCode, pattern, tries) => {
    const fred = await mock();
    const { host, seen } = await proxyTo(fred, status);
    const proxy = `http://ann:sesame@${host}`;
    const env = { CARRYOVER_FRED_URL: `${scheme}://${fred.host}`, HTTP_PROXY: proxy, HTTPS_PROXY: proxy };
    const error = await fred.fetch({ env }).catch((thrown) => thrown);
    expect(error).toMatchObject({ exitCode, message: expect.stringMatching(pattern) });
    expect(error.message).toMatch(byHand);
    expect(error.message + fred.log.join()).not.toMatch(new RegExp(`${key}|sesame|${basic("ann:sesame")}`));
    expect([seen.length, fred.queries.length]).toEqual([tries, 0]);
  },
);

test("FRED's own refusal is not blamed on the proxy, and an echo or a bad value shows no password", async () => {
  const fred = await mock();
  const { host } = await proxyTo(fred);
  fred.answer = failure(403, `open%21 open! ${basic("ann:open!")}`);
  await expect(fred.fetch({ env: { HTTP_PROXY: `ann:open%21@${host}` } })).rejects.toThrow(
    "DGS1: status 403, [password] [password] [password].",
  );
  for (const HTTP_PROXY of [`socks5://ann:sesame@${host}`, "ann:sesame", "http://ann:sesame@"]) {
    const { exitCode, message } = await fred.fetch({ env: { HTTP_PROXY } }).catch((thrown) => thrown);
    expect([exitCode, /^HTTP_PROXY must be/.test(message), message.includes("sesame")]).toEqual([
      2,
      true,
      false,
    ]);
  }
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
  await expect(fred.fetch({ vintage: "2024-02-30" })).rejects.toThrow(/`vintage` must be a date/);
  mkdirSync(fred.folder);
  writeFileSync(join(fred.folder, "fetch.json"), '{"version":2}');
  await expect(fred.fetch()).rejects.toThrow(/version 2/);
  expect(fred.queries).toEqual([]);
});

test("any other series is saved beside the three, and compared, guarded and recorded as they are", async () => {
  const fred = await mock();
  await fred.fetch({ vintage: "2024-11-30" });
  const prices = (count, first) =>
    rowsOf("", count).map(([date], at) => [date, String(at === 0 ? first : 150 + at)]);
  const serve = (rows) => {
    fred.answer = (query, response) => response.end(page(query, rows));
  };
  serve(prices(20, 150));
  fred.queries.length = 0;
  expect(await fred.fetch({ series: [" pmaize_1", "PMAIZE_1"] })).toMatchObject([
    { file: "PMAIZE_1.csv", new: 20 },
  ]);
  expect(new Set(fred.queries.map((query) => query.get("series_id")))).toEqual(new Set(["PMAIZE_1"]));
  const vintages = JSON.parse(fred.text("fetch.json")).series.map(
    ({ series, vintage }) => `${series} ${vintage}`,
  );
  expect(vintages).toEqual(["PMAIZE_1 null", "DGS1 2024-11-30", "TB3MS 2024-11-30", "CPIAUCNS 2024-11-30"]);

  const first = fred.text("PMAIZE_1.csv");
  serve(prices(19, 150));
  await expect(fred.fetch({ series: ["PMAIZE_1"] })).rejects.toThrow("is shorter than");
  serve(prices(22, 149));
  expect(await fred.fetch({ series: ["PMAIZE_1"] })).toMatchObject([
    { new: 2, revised: [{ date: "2000-01-01", before: 150, after: 149 }] },
  ]);
  expect(fred.text("previous/PMAIZE_1.csv")).toBe(first);
});

test.each(["../DGS1", "A,B", "a b", "", "https://fred.stlouisfed.org/series/DGS1"])(
  "%j is no id, and nothing is asked of FRED",
  async (id) => {
    const fred = await mock();
    await expect(fred.fetch({ series: [id] })).rejects.toThrow("takes one FRED id");
    expect(fred.queries).toEqual([]);
  },
);
