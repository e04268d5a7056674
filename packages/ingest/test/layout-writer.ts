// Writes a known series in a random layout, locale and form of date.
import fc from "fast-check";
import { bytesOf, days, months, short, workbook } from "./samples.ts";

const pad = (number) => String(number).padStart(2, "0");
const serial = (y, m, d) => Date.UTC(y, m - 1, d) / 86_400_000 + 25_569;
const season = (y) => `${y}/${pad((y + 1) % 100)}`;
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
    season,
    (y) => `${y}-${y + 1}`,
    (y) => `${pad(y % 100)}/${pad((y + 1) % 100)}`,
    (y) => `MY ${season(y)}`,
  ],
};

/** A marketing year's label and its months, for each series. */
function byYears({ corn, oil, startMonth, isSplit }, write) {
  const order = Array.from({ length: 12 }, (_, at) => startMonth + at);
  const years = Array.from({ length: 6 }, (_, at) => corn[0].y - 1 + at);
  const cellsOf = (series, year) =>
    order.map((month) => series.find(({ y, m }) => 12 * y + m === 12 * year + month)?.cell ?? "");
  const rows = years.map((year) => [
    isSplit && startMonth > 1 ? season(year) : year,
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

/** The quarters of marketing years, four to a year, each with the text of its year and of its months. */
function cropYears({ corn, oil, startMonth }) {
  const name = (month) => short(((startMonth + month - 1) % 12) + 1);
  return Array.from({ length: Math.ceil(corn.length / 4) }, (_, year) => ({
    label: season(corn[0].y + year),
    whole: `MY ${name(0)}-${name(11)}`,
    quarters: corn.slice(4 * year, 4 * year + 4).map(({ cell }, at) => ({
      part: `Q${at + 1} ${name(3 * at)}-${name(3 * at + 2)}`,
      corn: cell,
      oil: oil[4 * year + at].cell,
    })),
  }));
}

/** In these the quarters start in the form's own month. */
const quarterlyLayouts = {
  "crop quarters beside years": (form) => [
    ["Crop year", "Quarter", "Oil", "Corn"],
    ...cropYears(form).flatMap(({ label, whole, quarters }) => [
      ...quarters.map(({ part, oil, corn }, at) => [at ? "" : label, part, oil, corn]),
      ["", whole, quarters[0].corn, quarters[0].oil],
    ]),
  ],
  "crop quarters across beside years": (form) => {
    const years = cropYears(form);
    const row = (name, whole, each) => [
      name,
      ...years.map(whole),
      ...years.flatMap((year) => year.quarters.map(each(year))),
    ];
    return [
      row(
        "",
        ({ label }) => label,
        ({ label }) =>
          (_, at) =>
            at ? "" : label,
      ),
      row(
        "Item",
        () => "Year",
        () =>
          ({ part }) =>
            part,
      ),
      row(
        "Oil",
        ({ quarters }) => quarters[0].corn,
        () =>
          ({ oil }) =>
            oil,
      ),
      row(
        "Corn",
        ({ quarters }) => quarters[0].oil,
        () =>
          ({ corn }) =>
            corn,
      ),
    ];
  },
  "stocks on the first of a month": ({ corn, oil }) => [
    ["Year", "Period", "Item", "Value"],
    ...Object.entries({ Oil: oil, Corn: corn }).flatMap(([name, series]) =>
      series.map(({ y, m, cell }) => [y, `FIRST OF ${short(m).toUpperCase()}`, name, cell]),
    ),
  ],
};

const annualLayouts = {
  "a block for each year": ({ corn, oil }) => [
    ["Item", "Stocks"],
    ...corn.flatMap(({ y, cell }, at) => [[season(y)], ["Oil", oil[at].cell], ["Corn", cell]]),
  ],
  "two forecasts of the last year": ({ corn, oil }) => [
    ["Item", ...corn.map(({ y }) => season(y)), `${season(corn.at(-1).y)} Proj.`],
    ["", ...corn.slice(1).map(() => ""), "Dec", "Jan"],
    ["Oil", ...oil.map(({ cell }) => cell), oil[0].cell],
    ["Corn", ...corn.slice(0, -1).map(({ cell }) => cell), corn.at(-1).cell && oil[0].cell, corn.at(-1).cell],
  ],
};

const ownLayouts = { daily: {}, monthly: monthlyLayouts, quarterly: quarterlyLayouts, annual: annualLayouts };
const allLayouts = Object.assign({}, layouts, ...Object.values(ownLayouts));
export const layoutNames = Object.keys(allLayouts);

/** The delimiter, the decimal mark and the separator of thousands. A workbook stores numbers as such. */
const locales = [
  [",", ".", ""],
  [",", ".", ","],
  [",", ".", "lakh"],
  [",", ",", "."],
  [";", ",", ""],
  [";", ",", "."],
  [";", ",", " "],
  [";", ".", "'"],
  ["\t", ".", ","],
  ["\t", ",", ""],
  "workbook",
];

export const forms = fc
  .constantFrom("daily", "monthly", "monthly", "quarterly", "annual")
  .chain((frequency) =>
    fc.record({
      frequency: fc.constant(frequency),
      layout: fc.constantFrom(...Object.keys({ ...layouts, ...ownLayouts[frequency] })),
      dateForm: fc.constantFrom(...dateForms[frequency]),
      locale: fc.constantFrom(...locales),
      year: fc.integer({ min: 1950, max: 1990 }),
      level: fc.constantFrom(4, 65, 950, 1990, 6500, 41_000, 7_200_000),
      decimals: fc.constantFrom(0, 1, 2, 3),
      missing: fc.constantFrom("", "NA", "..", "#N/A N/A"),
      hole: fc.nat(28),
      // With a single value, only the other series show how the dates are written.
      isLone: fc.constantFrom(false, false, false, true),
      startMonth: fc.integer({ min: 1, max: 12 }),
      isSplit: fc.boolean(),
      isReversed: fc.boolean(),
      hasNotes: fc.boolean(),
    }),
  );

const grouped = (digits, separator) =>
  separator === "lakh"
    ? Number(digits).toLocaleString("en-IN")
    : digits.replace(/\B(?=(\d{3})+$)/g, separator);

/** The rows of a form, and the series Corn that they hold. */
export function tableOf(form) {
  const { frequency, year, level, decimals, locale } = form;
  const [, mark, separator] = locale;
  const isLone = form.isLone && ["columns", "across"].includes(form.layout);
  const seriesOf = (from, phase) => {
    const step = { monthly: 1, quarterly: 3, annual: 12 }[frequency];
    const rows = step ? months(from, 30, String, step) : days(`${from}-01-01`, `${from}-02-15`);
    const all = rows.map(([first], at) => {
      const [year, month, d] = first.split("-").map(Number);
      const shift = form.layout in quarterlyLayouts ? form.startMonth - 1 : 0;
      const iso = new Date(Date.UTC(year, month - 1 + shift, d)).toISOString().slice(0, 10);
      const [y, m] = iso.split("-").map(Number);
      const isMissing = isLone && phase === 0 ? at !== form.hole : at === form.hole;
      const fixed = (level * (1 + 0.2 * Math.sin(phase + at / 2))).toFixed(decimals);
      const [whole, fraction] = fixed.split(".");
      const written = grouped(whole, separator) + (fraction ? mark + fraction : "");
      const cell = isMissing ? form.missing : locale === "workbook" ? Number(fixed) : written;
      return {
        iso,
        y,
        m,
        date: form.dateForm(y, m, d),
        cell,
        value: isMissing ? undefined : Number(fixed),
      };
    });
    return form.isReversed && form.layout in layouts ? all.toReversed() : all;
  };
  const corn = seriesOf(year, 0);
  const table = allLayouts[form.layout]({
    ...form,
    corn,
    oil: seriesOf(year, 2),
    late: seriesOf(year + (frequency === "daily" ? 0 : 1), 2).slice(3),
  });
  const rows = form.hasNotes
    ? [["Prices, 1950 to 2020"], ["Updated", "2024-03-05"], [], ...table, [], ["Source: a survey of 2023"]]
    : table;
  return { rows, corn };
}

export function writeTable(rows, locale) {
  if (locale === "workbook") return workbook({ Data: rows });
  const [delimiter, mark] = locale;
  const cellText = (cell) => {
    const text = typeof cell === "number" ? String(cell).replace(".", mark) : cell;
    return text.includes(delimiter) ? `"${text}"` : text;
  };
  return bytesOf(rows.map((row) => row.map(cellText).join(delimiter)).join("\n"));
}

/** The file of a form, and its right reading. */
export function write(form) {
  const { rows, corn } = tableOf(form);
  const truth = corn.filter(({ value }) => value !== undefined).sort((a, b) => a.iso.localeCompare(b.iso));
  const [dates, values] = [truth.map(({ iso }) => iso), truth.map(({ value }) => value)];
  return { bytes: writeTable(rows, form.locale), frequency: form.frequency, dates, values };
}
