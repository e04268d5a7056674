import { statSync } from "node:fs";
import { join } from "node:path";
import { inputError } from "@carryover/errors";
import { type Inspection, inspectFile, readInputFile } from "@carryover/ingest";
import { defineTable, type Table, toText } from "@carryover/tables";
import { listed, printable } from "@carryover/text";
import type { InspectFlags } from "../commands/data.ts";
import { noneLeft } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { dataFormat, deliver } from "../scenario/output.ts";
import { inCommandTerms, print, printJson, warn } from "../terminal.ts";

type Summary = Inspection["series"][number];
type Chosen = NonNullable<Inspection["chosen"]>;

const observations = defineTable("observations", "A series as it was read.", {
  date: ["text", "The first day of the period"],
  value: ["float", "The observation"],
  line: ["int", "Where it stands in the file"],
});

const plotted = defineTable("plotted", "A series through time.", {
  time: ["float", "The date as a decimal year, or in days since the first"],
  value: ["float?", "The observation; missing in a gap"],
});

/** Lists beyond this are for `--where` to narrow, or for `--json`. */
const mostListed = 500;

const monthName = (month: number): string =>
  new Date(Date.UTC(2000, month - 1)).toLocaleString("en-US", { month: "long", timeZone: "UTC" });

const yearsText = ({ marketingYear }: Summary): string | undefined =>
  marketingYear &&
  `marketing years${marketingYear.firstMonth ? ` from ${monthName(marketingYear.firstMonth)}` : ""}`;

function notesText(summary: Summary): string {
  const { problem, estimates, projections } = summary;
  const notes = [
    problem && "cannot be read",
    yearsText(summary),
    estimates && `${estimates.length} estimated`,
    projections && `${projections.length} projected`,
  ];
  return notes.filter(Boolean).join(", ");
}

/** One line a series. Units and notes get a column if any series has them, and the label comes last, since it may be long. */
function seriesTable(series: Summary[]): Table {
  const rows = series.map((summary) => ({ ...summary, unit: summary.unit ?? "", notes: notesText(summary) }));
  const ifAny = (name: "unit" | "notes", description: string) =>
    rows.some((row) => row[name]) ? { [name]: ["text", description] as const } : {};
  return defineTable("series", "The series of a file.", {
    frequency: ["text?", "How often it is observed"],
    from: ["text?", "The first date"],
    to: ["text?", "The last date"],
    count: ["int", "Observations"],
    ...ifAny("unit", "As the file gives it"),
    ...ifAny("notes", "Marketing years, estimates and projections"),
    label: ["text", "Selects it, as --column"],
  }).fromRows(rows);
}

function listText({ series, distinctions, sheets }: Inspection): string {
  const indented = (lines: string[]): string => lines.map((line) => `\n  ${printable(line)}`).join("");
  const more =
    series.length > mostListed ? `and ${series.length - mostListed} more, which --json lists\n` : "";
  const narrowing =
    distinctions.length > 0 ? `, or with --where COLUMN=VALUE, from:${indented(distinctions)}` : ".";
  const titles = sheets.map(({ name, title }) => (title ? `${name}: ${title}` : String(name)));
  const bySheet =
    sheets.length > 1 ? `\nList one sheet with --where sheet=NAME, from:${indented(titles)}` : "";
  const advice = `${series.length} series. See one with --column LABEL${narrowing}${bySheet}`;
  return `${toText(seriesTable(series.slice(0, mostListed)))}${more}\n${advice}`;
}

const rowsOf = ({ dates, values, lines }: Chosen) =>
  dates.map((date, at) => ({ date, value: values[at], line: lines[at] }));

/** What the file says of a series, a line each. */
function factsOf(summary: Summary, title: string): string[] {
  const { label, frequency, unit, marketingYear, estimates, projections } = summary;
  const dates = (all: string[]): string =>
    listed(frequency === "annual" ? all.map((date) => date.slice(0, 4)) : all, 6);
  const dating = frequency === "annual" ? ", each dated by 1 January of its first year" : "";
  return [
    title && !label.includes(title) && `Title: ${title}`,
    unit && `Unit: ${unit}`,
    marketingYear && `In ${yearsText(summary)}${dating}`,
    frequency === "irregular" && "As a rate, each value holds until the next date",
    estimates && `Estimates: ${dates(estimates)}`,
    projections && `Projections: ${dates(projections)}`,
  ].flatMap((line) => (line ? printable(line) : []));
}

function chosenText({ series: [summary], sheets }: Inspection, chosen: Chosen): string {
  const { label, frequency, from, to, count } = summary;
  const rows = rowsOf(chosen);
  const ends = rows.filter((_, at) => at < 3 || at >= count - 3);
  const table = toText(observations.fromRows(ends), 12).split("\n");
  if (count > ends.length) table.splice(5, 0, "...");
  const section = (name: string, items: string[]): string =>
    [
      `${name}: ${items.length || "none"}${items.length > 10 ? ", of which the first are" : ""}`,
      ...items.slice(0, 10),
    ].join("\n  ");
  return [
    printable(label),
    printable(`${count} ${frequency} observations from ${from} to ${to}, in ${chosen.source}`),
    ...factsOf(summary, sheets[0].title),
    "",
    ...table,
    section(
      "Gaps",
      chosen.gaps.map(({ after, before }) => `between ${after} and ${before}`),
    ),
    section(
      "Jumps",
      chosen.jumps.map(
        ({ date, line, value, neighbour }) => `${date}, line ${line}: ${value}, beside ${neighbour}`,
      ),
    ),
  ].join("\n");
}

/** Under two years time is counted in days, since a tick at 2019.02 would be taken for February. */
function timeAxis({ dates }: Chosen): { title: string; of(date: string): number } {
  const days = (date: string): number => (Date.parse(date) - Date.parse(dates[0])) / 864e5;
  if (days(dates[dates.length - 1]) < 690) return { title: `Days since ${dates[0]}`, of: days };
  const year = ([y, month, day]: number[]): number => y + (month - 1 + (day - 1) / 31) / 12;
  return { title: "Year", of: (date) => year(date.split("-").map(Number)) };
}

/** With a missing value in each gap, so that the line breaks there. Irregular dates are drawn as steps. */
function plottedTable(chosen: Chosen): Table {
  const [axis, breaks] = [timeAxis(chosen), new Set(chosen.gaps.map(({ after }) => after))];
  const rows = rowsOf(chosen).flatMap(({ date, value }, at) => {
    const point = { time: axis.of(date), value };
    if (chosen.frequency === "irregular" && at > 0)
      return [{ ...point, value: chosen.values[at - 1] }, point];
    return breaks.has(date) ? [point, { ...point, value: null }] : [point];
  });
  return plotted.fromRows(rows);
}

function requireOtherThanInput(out: string, file: string): void {
  const input = statSync(file, { throwIfNoEntry: false });
  const isFolder = statSync(out, { throwIfNoEntry: false })?.isDirectory();
  const output = statSync(isFolder ? join(out, `${observations.name}.csv`) : out, { throwIfNoEntry: false });
  if (input && output && input.ino === output.ino && input.dev === output.dev) {
    throw inputError(`--out ${out} would replace ${file}, which is being read. Name another file or folder.`);
  }
}

export async function inspectCommand(file: string, flags: InspectFlags): Promise<void> {
  const { column, where, decimal, out, json, ...rest } = flags;
  noneLeft(rest);
  dataFormat(flags);
  if (out !== undefined) requireOtherThanInput(out, file);
  const inspection = await working(`Reading ${file}`, () =>
    inspectFile(readInputFile(file), file, { column, where, decimal }),
  );
  const { chosen, warnings } = inspection;
  const series = inspection.series.map((one) => ({
    ...one,
    problem: one.problem && inCommandTerms(one.problem),
  }));
  warn(warnings);
  if (chosen) {
    const { gaps, jumps } = chosen;
    return deliver(flags, {
      json: () => ({
        series,
        observations: rowsOf(chosen).map(({ date, value }) => ({ date, value })),
        gaps,
        jumps,
      }),
      text: () => chosenText(inspection, chosen),
      tables: () => [observations.fromRows(rowsOf(chosen))],
      figure: ({ lineChart }) =>
        lineChart(plottedTable(chosen), {
          title: series[0].label.replace(/(?<=^.{90}).+/, "…"),
          x: { column: "time", title: timeAxis(chosen).title },
          y: [{ column: "value", title: chosen.unit ?? "Value" }],
        }),
    });
  }
  if (out !== undefined) {
    throw inputError(
      `--out plots one series, and ${file} has ${series.length}. Choose it with --column or --where; without --out they are listed.`,
    );
  }
  if (json) printJson({ series });
  else print(listText(inspection));
}
