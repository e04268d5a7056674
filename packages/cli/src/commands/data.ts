import { type Command, Option } from "commander";
import { examples, numberOption, repeated } from "../arguments.ts";
import type { FlagsOf } from "../flags.ts";
import { withRateSelections, withSelection } from "./selection.ts";

export const inspect = (program: Command) =>
  withSelection(program.command("inspect"))
    .summary("Show the series in a file, and how they are read.")
    .description(
      "List the series of a file with their spans, frequencies, units, marketing years and projections. For one series, show its first and last values, its gaps and its jumps.",
    )
    .argument("<file>", "CSV, text, a workbook, Parquet or a zip")
    .option(
      "--out <path>",
      "plot the series: a .svg, .png or .pdf; a .csv, .parquet or folder gets the data too",
    )
    .option("--json", "print one JSON value")
    .addHelpText(
      "after",
      examples(
        "carryover inspect CMO-Historical-Data-Monthly.xlsx",
        "carryover inspect prices.csv --where commodity=Maize --out maize.png",
      ),
    );

export type InspectFlags = FlagsOf<typeof inspect>;

export const estimate = (program: Command) =>
  withRateSelections(
    program
      .command("estimate")
      .summary("Estimate the real rate's process from yields and the CPI.")
      .description(
        "Estimate the AR(1) of the gross annual real rate. A file that is not named comes from --data, else from data/raw, else from the quarterly table that ships with Carryover.",
      )
      .option("--yield <file>", "nominal yields in percent a year: CSV, text, a workbook, Parquet or a zip")
      .option("--cpi <file>", "the consumer price index, in any of the same forms"),
  )
    .option("--data <dir>", "a folder with DGS1.* and CPIAUCNS.*")
    .addOption(
      new Option("--expectations <kind>", "how inflation is expected")
        .choices(["paper", "real-time", "ex-post", "lagged"])
        .default("paper"),
    )
    .option("--from <period>", 'the first year or quarter of the sample, or "earliest"', "1962Q1")
    .option("--to <period>", 'the last year or quarter of the sample, or "latest"', "2022Q1")
    .option("--json", "print one JSON value")
    .addHelpText(
      "after",
      examples(
        "carryover estimate --to latest",
        "carryover estimate --yield h15.csv --yield-column RIFLGFCY01_N.B --cpi CPIAUCNS.xlsx",
      ),
    );

export type EstimateFlags = FlagsOf<typeof estimate>;

export const fetch = (program: Command) =>
  program
    .command("fetch")
    .summary("Download the yields and the CPI, or any series, from FRED.")
    .description(
      "Download DGS1, TB3MS and CPIAUCNS, or the series that you name, through FRED's API, with the key in FRED_API_KEY. A failed or shorter download changes no file. CARRYOVER_FRED_URL sets another base address.",
    )
    .option(
      "--series <id>",
      "a FRED series to save as ID.csv, in place of those three (repeatable)",
      repeated,
    )
    .option("--data <dir>", "the folder to save in (default: data/raw)")
    .option("--vintage <date>", "the data as they were known on a day, as YYYY-MM-DD")
    .option(
      "--timeout <seconds>",
      "the longest wait for one answer",
      numberOption("--timeout", { above: 0, max: 3600 }),
      30,
    )
    .option("--json", "print one JSON value")
    .addHelpText(
      "after",
      examples(
        "carryover fetch",
        "carryover fetch --series PMAIZMTUSDM",
        "carryover fetch --vintage 2024-11-30 --data data/2024",
      ),
    );

export type FetchFlags = FlagsOf<typeof fetch>;
