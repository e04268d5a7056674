import fc from "fast-check";
import { expect, test } from "vitest";
import { inspectFile } from "../src/index.ts";
import { bytesOf, days, months, short, workbook } from "./samples.ts";

const pad = (number) => String(number).padStart(2, "0");
const serial = (y, m, d) => Date.UTC(y, m - 1, d) / 86_400_000 + 25_569;
const quarter = (m) => (m + 2) / 3;

const dayForms = [
  (y, m, d) => `${y}-${pad(m)}-${pad(d)}`,
  (y, m, d) => `${m}/${d}/${y}`,
  (y, m, d) => `${pad(d)}/${pad(m)}/${y}`,
  (y, m, d) => `${pad(d)}.${pad(m)}.${y}`,
  (y, m, d) => `${short(m)} ${d}, ${y}`,
  (y, m, d) => `${y}-${pad(m)}-${pad(d)} 00:00:00+01:00`,
  (y, m, d) => 10_000 * y + 100 * m + d,
  serial,
];
const dateForms = {
  daily: dayForms,
  monthly: [
    ...dayForms,
    (y, m) => `${y}M${pad(m)}`,
    (y, m) => `${y}-${pad(m)}`,
    (y, m) => `${short(m)} ${y}`,
    (y, m) => 100 * y + m,
    (y, m) => Number(`${y}.${pad(m)}`),
    (y, m) => Number((y + (m - 1) / 12).toFixed(4)),
  ],
  quarterly: [
    ...dayForms,
    (y, m) => `${y}-Q${quarter(m)}`,
    (y, m) => `Q${quarter(m)} ${y}`,
    (y, m) => y + (m - 1) / 12,
  ],
  annual: [
    dayForms[0],
    dayForms[3],
    (y) => y,
    (y) => `Y${y}`,
    (y) => `${y}/${pad((y + 1) % 100)}`,
    (y) => `${y}-${y + 1}`,
  ],
};

/** A marketing year's label and its months, for each series. */
function byYears({ corn, oil, startMonth, isSplit }, write) {
  const order = Array.from({ length: 12 }, (_, at) => startMonth + at);
  const years = Array.from({ length: 6 }, (_, at) => corn[0].y - 1 + at);
  const cellsOf = (series, year) =>
    order.map((month) => series.find(({ y, m }) => 12 * y + m === 12 * year + month)?.cell ?? "");
  const rows = years.map((year) => [
    isSplit && startMonth > 1 ? `${year}/${pad((year + 1) % 100)}` : year,
    cellsOf(oil, year),
    cellsOf(corn, year),
  ]);
  return write(
    order.map((month) => short(((month - 1) % 12) + 1)),
    rows,
  );
}

const beside = (left, right, gap) =>
  Array.from({ length: Math.max(left.length, right.length) }, (_, at) => [
    ...(left[at] ?? ["", ""]),
    ...gap,
    ...(right[at] ?? []),
  ]);
const pairs = (series) => series.map(({ date, cell }) => [date, cell]);
const blanks = Array(11).fill("");

/** Each writes the series Corn beside a decoy, Oil. `late` is the decoy on other dates. */
const layouts = {
  columns: ({ corn, oil }) => [
    ["Date", "Oil", "Corn"],
    ...corn.map(({ date, cell }, at) => [date, oil[at].cell, cell]),
  ],
  "side by side": ({ corn, late }) =>
    beside([["Date", "Oil"], ...pairs(late)], [["Date", "Corn"], ...pairs(corn)], []),
  "side by side under titles": ({ corn, late }) =>
    beside(
      [["Corn", ""], ["Date", "Price"], ...pairs(corn)],
      [["Oil", ""], ["Date", "Price"], ...pairs(late)],
      [""],
    ),
  stacked: ({ corn, late }) => [["Date", "Oil"], ...pairs(late), [], ["Date", "Corn"], ...pairs(corn)],
  long: ({ corn, late }) => [
    ["Item", "Date", "Value", "Flag"],
    ...[
      ["Oil", late],
      ["Corn", corn],
    ].flatMap(([name, series]) => pairs(series).map((pair, at) => [name, ...pair, at % 3 ? "" : "E"])),
  ],
  across: ({ corn, oil }) => [
    ["Item", ...corn.map(({ date }) => date)],
    ["Oil", ...oil.map(({ cell }) => cell)],
    ["Corn", ...corn.map(({ cell }) => cell)],
  ],
};
const monthlyLayouts = {
  "months across": (form) =>
    byYears(form, (names, rows) => [
      ["", "Oil", ...blanks, "Corn", ...blanks],
      ["Year", ...names, ...names],
      ...rows.map((row) => row.flat()),
    ]),
  "months down": (form) =>
    byYears(form, (names, rows) => [
      ["Year", "Month", "Oil", "Corn"],
      ...rows.flatMap(([year, oil, corn]) => [
        ...names.map((name, at) => [year, name, oil[at], corn[at]]),
        [year, "Annual", oil[5], corn[5]],
      ]),
    ]),
  "years across": (form) =>
    byYears(form, (names, rows) => [
      ["Item", "Month", ...rows.map(([year]) => year)],
      ...["Oil", "Corn"].flatMap((item, k) =>
        names.map((name, at) => [item, name, ...rows.map((row) => row[k + 1][at])]),
      ),
    ]),
};

/** The delimiter, the decimal mark and the separator of thousands. A workbook stores numbers as such. */
const locales = [
  [",", ".", ""],
  [",", ".", ","],
  [",", ",", "."],
  [";", ",", ""],
  [";", ",", "."],
  [";", ",", " "],
  [";", ".", "'"],
  ["\t", ".", ","],
  ["\t", ",", ""],
  "workbook",
];

const forms = fc.constantFrom("daily", "monthly", "monthly", "quarterly", "annual").chain((frequency) =>
  fc.record({
    frequency: fc.constant(frequency),
    layout: fc.constantFrom(...Object.keys({ ...layouts, ...(frequency === "monthly" && monthlyLayouts) })),
    dateForm: fc.constantFrom(...dateForms[frequency]),
    locale: fc.constantFrom(...locales),
    year: fc.integer({ min: 1950, max: 1990 }),
    level: fc.constantFrom(4, 65, 950, 1990, 6500, 41_000),
    decimals: fc.constantFrom(0, 1, 2, 3),
    missing: fc.constantFrom("", "NA", "..", "#N/A N/A"),
    hole: fc.nat(40),
    startMonth: fc.integer({ min: 1, max: 12 }),
    isSplit: fc.boolean(),
    isReversed: fc.boolean(),
    hasNotes: fc.boolean(),
  }),
);

function write(form) {
  const { frequency, year, level, decimals, locale } = form;
  const [delimiter, mark, separator] = locale;
  const seriesOf = (from, phase) => {
    const step = { monthly: 1, quarterly: 3, annual: 12 }[frequency];
    const rows = step ? months(from, 30, String, step) : days(`${from}-01-01`, `${from}-02-15`);
    const all = rows.map(([iso], at) => {
      const [y, m, d] = iso.split("-").map(Number);
      const fixed = (level * (1 + 0.2 * Math.sin(phase + at / 2))).toFixed(decimals);
      const [whole, fraction] = fixed.split(".");
      const written = whole.replace(/\B(?=(\d{3})+$)/g, separator) + (fraction ? mark + fraction : "");
      const cell = at === form.hole ? form.missing : locale === "workbook" ? Number(fixed) : written;
      return {
        iso,
        y,
        m,
        date: form.dateForm(y, m, d),
        cell,
        value: at === form.hole ? undefined : Number(fixed),
      };
    });
    return form.isReversed && form.layout in layouts ? all.toReversed() : all;
  };
  const corn = seriesOf(year, 0);
  const table = { ...layouts, ...monthlyLayouts }[form.layout]({
    ...form,
    corn,
    oil: seriesOf(year, 2),
    late: seriesOf(year + (frequency === "daily" ? 0 : 1), 2).slice(3),
  });
  const rows = form.hasNotes
    ? [["Prices, 1950 to 2020"], ["Updated", "2024-03-05"], [], ...table, [], ["Source: a survey of 2023"]]
    : table;
  const cellText = (cell) => {
    const text = typeof cell === "number" ? String(cell).replace(".", mark) : cell;
    return text.includes(delimiter) ? `"${text}"` : text;
  };
  const bytes =
    locale === "workbook"
      ? workbook({ Data: rows })
      : bytesOf(rows.map((row) => row.map(cellText).join(delimiter)).join("\n"));
  const truth = corn.filter(({ value }) => value !== undefined).sort((a, b) => a.iso.localeCompare(b.iso));
  return { bytes, frequency, dates: truth.map(({ iso }) => iso), values: truth.map(({ value }) => value) };
}

test("in any layout, locale and form of date, a series is read exactly, or its open decimal mark is warned of", async () => {
  const outcomes = { exact: 0, warned: 0 };
  await fc.assert(
    fc.asyncProperty(forms, async (form) => {
      // Whole thousands with points, between commas, are byte for byte an ordinary file with three decimals.
      fc.pre(!(String(form.locale) === ",,,,." && form.decimals === 0 && form.level > 1000));
      const { bytes, ...truth } = write(form);
      const read = async (decimal) => (await inspectFile(bytes, "f", { column: "Corn", decimal })).chosen;
      const first = await read();
      const isOpen = first.warnings.some((text) => text.includes("--decimal"));
      const { frequency, dates, values } = isOpen
        ? await read(form.locale[1] === "," ? "comma" : "point")
        : first;
      expect({ frequency, dates, values }).toEqual(truth);
      outcomes[isOpen ? "warned" : "exact"]++;
    }),
    { seed: 1, numRuns: 300 },
  );
  // A reader that warned of everything would pass the above.
  expect(outcomes.warned).toBeLessThan(outcomes.exact / 10);
});
