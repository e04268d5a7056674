import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout, runCarryover, scratchFolder } from "@carryover/testing";
import { DuckDBInstance } from "@duckdb/node-api";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { horizontalOverflow, openFile, phone } from "./chromium.ts";

const out = scratchFolder();
let stages: { name: string }[];

beforeAll(async () => {
  // The checkout's own cache spares a cold run wherever the replication has been run before.
  const cache = join(checkout, ".carryover");
  const { status, stdout, stderr } = await runCarryover([
    "replicate",
    "--json",
    "--out",
    out,
    "--cache",
    cache,
  ]);
  expect(status, stderr).toBe(0);
  ({ stages } = JSON.parse(stdout));
});

async function query(...statements: string[]) {
  const database = await DuckDBInstance.create(join(out, "results.duckdb"), { access_mode: "READ_ONLY" });
  const connection = await database.connect();
  const answers = [];
  for (const sql of statements) answers.push((await connection.runAndReadAll(sql)).getRowObjectsJS());
  connection.closeSync();
  database.closeSync();
  return answers;
}

/** Opens a report. The test fails if the page logs an error or makes a request. */
async function open(options = {}, path = join(out, "index.html")): Promise<Page> {
  const { page, errors, requests } = await openFile(path, options);
  onTestFinished(() => expect([...errors, ...requests]).toEqual([]));
  if (options.javaScriptEnabled !== false) await page.waitForSelector("body[data-charts=live]");
  return page;
}

const textOf = async (page, selector) => (await page.locator(selector).innerText()).replace(/\s+/g, " ");
const figureCount = () => readdirSync(join(out, "figures")).filter((name) => name.endsWith(".svg")).length;

test("the verdict comes first, and every stage and link is accounted for", async () => {
  const page = await open();
  const [differing] = await query("FROM ledger WHERE verdict = 'discrepancy'");
  expect(await page.locator("main > section").first().getAttribute("id")).toBe("verdict");
  expect(await textOf(page, ".overall")).toBe("The replication holds.");
  const verdict = await textOf(page, "#verdict");
  expect(await page.locator(".differences .pair").count()).toBe(differing.length);
  for (const { reason } of differing) expect(verdict).toContain(reason);

  const listed = await page.locator('[aria-label="Every stage"] tbody th').allTextContents();
  expect(listed.toSorted()).toEqual(stages.map(({ name }) => name).toSorted());
  expect(await page.locator(".kinds .job").allTextContents()).not.toContain("");
  for (const link of await page.locator('a[href^="#"]').all())
    expect(await page.locator(await link.getAttribute("href")).count()).toBe(1);
  expect(readdirSync(out)).toContain(await page.locator("#explore").getAttribute("href"));
  expect(await page.locator("#notices:not([open])").textContent()).toMatch(/vega-lite \d.*Copyright/s);
});

test("every number in the prose is the database's, and a macro", async () => {
  const page = await open();
  const quoted = await page
    .locator("data")
    .evaluateAll((all) => all.map((one) => [one.value, one.textContent]));
  const [numbers, [central]] = await query(
    "FROM report_numbers",
    "FROM responses WHERE figure = 4 AND central AND quarter = 0",
  );
  const answers = await query(...numbers.map((number) => number.query));
  const macros = readFileSync(join(out, "tables/numbers.tex"), "utf8").replaceAll("{,}", ",");
  expect(Object.fromEntries(quoted).PriceImpact).toBe(central.price.toFixed(2).replace("-", "−"));
  for (const [name, shown] of quoted) {
    const [answer] = Object.values(answers[numbers.findIndex((number) => number.name === name)][0]);
    const plain = shown.replace("−", "-");
    if (typeof answer === "string") expect(plain, name).toBe(answer);
    else expect(plain.replaceAll(",", ""), name).toBe(Number(answer).toFixed(plain.split(".")[1]?.length));
    expect(macros).toContain(`{\\co${name}}{${/Q/.test(plain) ? plain : `\\ensuremath{${plain}}`}}`);
  }
  const unmarked = await page.evaluate(() => {
    for (const number of document.querySelectorAll("data")) number.remove();
    return [...document.querySelectorAll(".prose")].map(({ textContent }) => textContent);
  });
  expect(unmarked.length).toBeGreaterThan(figureCount());
  expect(unmarked.filter((text) => /\d/.test(text))).toEqual([]);
});

test("each exhibit's data and PDF download as the files in the output folder", async () => {
  const page = await open();
  const links = await page
    .locator("a[download]")
    .evaluateAll((all) => all.map((one) => [one.dataset.path, one.href]));
  for (const [path, address] of links)
    expect(Buffer.from(address.split(",")[1], "base64").equals(readFileSync(join(out, path))), path).toBe(
      true,
    );
  const files = ["figures", "tables"].flatMap((folder) =>
    readdirSync(join(out, folder)).map((name) => `${folder}/${name}`),
  );
  expect(links.map(([path]) => path).toSorted()).toEqual(
    files.filter((path) => /\.(csv|pdf|tex)$/.test(path)).toSorted(),
  );

  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.press('[download="figure-4.pdf"]', "Enter"),
  ]);
  expect(saved.suggestedFilename()).toBe("figure-4.pdf");
  expect(readFileSync(await saved.path()).equals(readFileSync(join(out, "figures/figure-4.pdf")))).toBe(true);
});

test("a tooltip follows the pointer and the arrow keys", async () => {
  const page = await open();
  const [[peak], curves] = await query(
    "FROM real_rate ORDER BY real_rate DESC",
    "FROM responses WHERE figure = 4 AND varied = 'depreciation' AND quarter = 1 ORDER BY central DESC, value",
  );
  await page.locator("#figure-1 .live").scrollIntoViewIfNeeded();
  // The top of the drawn line is the series' peak.
  const top = await page
    .locator("#figure-1 .live .role-mark.mark-line path")
    .first()
    .evaluate((path) => {
      const along = Array.from({ length: Math.floor(path.getTotalLength()) }, (_, at) =>
        path.getPointAtLength(at),
      );
      const { x, y } = along.sort((a, b) => a.y - b.y)[0].matrixTransform(path.getScreenCTM());
      return { x, y };
    });
  await page.mouse.move(top.x, top.y);
  expect(await textOf(page, "#figure-1 .tip")).toContain(`${peak.quarter} Real interest rate (% a year): `);
  await page.mouse.move(0, 0);
  expect(await textOf(page, "#figure-1 .tip")).toBe("");

  const after = async (id, ...keys) => {
    for (const key of keys) await page.press(`#${id} .live`, key);
    return textOf(page, `#${id} .tip`);
  };
  for (const [index, keys] of [["Home", "ArrowRight"], ["ArrowDown"]].entries()) {
    const [label, price] = (await after("figure-4", ...keys)).split(" Price (%): ");
    expect(label).toBe(`Depreciation δ: ${curves[index].value} Quarters after the shock: 1`);
    expect(Number(price.replace("−", "-"))).toBeCloseTo(curves[index].price, 3);
  }
  expect(await after("figure-4", "Escape")).toBe("");
  const ids = await page.locator("figure:has(.live)").evaluateAll((all) => all.map(({ id }) => id));
  expect(ids).toHaveLength(figureCount());
  for (const id of ids) expect(await after(id, "End"), id).toMatch(/: −?\d/);
});

test("a dark phone gets legible figures, tooltips by touch, and no sideways scroll", async () => {
  const page = await open({ ...phone, colorScheme: "dark" });
  for (const summary of await page.locator("summary").all()) await summary.tap();
  expect(await horizontalOverflow(page)).toBe(0);
  const scales = await page.locator(".live svg").evaluateAll((all) => all.map((svg) => svg.getScreenCTM().a));
  expect(Math.min(...scales)).toBeGreaterThan(0.85);
  const label = page.locator("#figure-1 .live .role-axis-label text").first();
  expect(await label.evaluate((text) => getComputedStyle(text).fill)).toBe("rgb(233, 233, 230)");
  await page.locator("#figure-1 .live").tap();
  expect(await textOf(page, "#figure-1 .tip")).toMatch(/^\d{4}Q\d/);
  expect(await horizontalOverflow(page)).toBe(0);
});

test("paper, and a browser without scripts, get the still figures in dark ink", async () => {
  const printed = await open({ colorScheme: "dark" });
  await printed.emulateMedia({ media: "print" });
  for (const page of [printed, await open({ javaScriptEnabled: false })]) {
    expect(await page.locator(".still:visible").count()).toBe(figureCount());
    expect(await page.locator(".live:visible").count()).toBe(0);
  }
  const label = printed.locator("#figure-1 .still text").first();
  expect(await label.evaluate((text) => getComputedStyle(text).fill)).toBe("rgb(26, 26, 26)");
});

describe("from altered results", () => {
  const task = async (name, input) =>
    (await import(pathToFileURL(join(checkout, `dist/task-${name}.js`)).href)).run(input);

  /** The page that the built tasks write once `alter` has changed each row, or dropped it. */
  async function write(alter: (table: string, row) => object | undefined): Promise<string> {
    const [columns] = await query(
      "FROM duckdb_columns() WHERE NOT internal AND table_name <> 'report_numbers'",
    );
    const names = [...new Set(columns.map((column) => column.table_name))];
    const types = { DOUBLE: "float", BIGINT: "int", VARCHAR: "text", BOOLEAN: "bool" };
    const tables = (await query(...names.map((name) => `FROM ${name}`))).map((all, index) => {
      const name = names[index];
      const rows = all.flatMap((row) => alter(name, row) ?? []);
      const own = columns
        .filter((column) => column.table_name === name)
        .map((column) => ({ name: column.column_name, type: types[column.data_type], description: "" }));
      const plain = (cell) => (typeof cell === "bigint" ? Number(cell) : cell);
      return {
        name,
        description: "",
        columns: own,
        values: own.map((column) => rows.map((row) => plain(row[column.name]))),
      };
    });
    const paths = ["figures", "tables"].flatMap((folder) =>
      readdirSync(join(out, folder)).map((name) => `${folder}/${name}`),
    );
    const figure = await task("figure", { tables, parameters: { id: "figure-robustness" } });
    const macros = await task("macros", { tables });
    const files = {
      ...Object.fromEntries(paths.map((path) => [path, readFileSync(join(out, path))])),
      ...figure.files,
      ...macros.files,
    };
    const path = join(scratchFolder(), "index.html");
    writeFileSync(
      path,
      (await task("report", { tables: [...tables, ...macros.tables], files })).files["index.html"],
    );
    return path;
  }

  test("unchanged results give the same bytes", async () => {
    expect(readFileSync(await write((_, row) => row)).equals(readFileSync(join(out, "index.html")))).toBe(
      true,
    );
  });

  test("hostile names stay text", async () => {
    const name = `"'></script><img src=x onerror=alert(1)><!--`;
    const fields = [
      "claim",
      "place",
      "reason",
      "title",
      "publisher",
      "series",
      "checksum",
      "last_quarter",
      "paper_value",
    ];
    const path = await write((_, row) => ({
      ...row,
      ...Object.fromEntries(fields.filter((field) => field in row).map((field) => [field, name])),
      ...(row.variant === "lagged" && { variant: name }),
      ...(row.stage === "explorer" && { stage: name }),
    }));
    const page = await open({}, path);
    expect(await page.locator("img, [onerror]").count()).toBe(0);
    for (const part of [
      "#verdict",
      "#rates",
      "#table-robustness",
      "#figure-robustness .live",
      "#ledger",
      "#stages",
    ])
      expect(await page.locator(part).textContent(), part).toContain(name);
  });

  test("the words follow the numbers, and missing variants leave no gap", async () => {
    const path = await write((table, row) => {
      if (["latest", "three-month"].includes(row.variant)) return undefined;
      if (row.id === "moments.cv") return { ...row, computed: 9, verdict: "failed" };
      if (table === "moments") return { ...row, asymptotic_yield: -0.001 };
      return /responses$/.test(table) ? { ...row, price: -row.price } : row;
    });
    const page = await open({ javaScriptEnabled: false }, path);
    const text = await textOf(page, "main");
    expect(text).toMatch(/The replication fails\..*price rises \(1\.\d\d%\).*What failed.*What differs/);
    expect(text).toContain("−0.00100 a quarter, so the condition needs some depreciation");
    expect(text).toContain("The price rises on impact under every estimate");
    expect(text).not.toMatch(/[Ll]atest sample|n\/a|NaN|undefined/);
  });
});
