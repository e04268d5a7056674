import { type Command, Option } from "commander";
import { examples, numberOption } from "../arguments.ts";
import type { FlagsOf } from "../flags.ts";

/** One of the flags that choose how results are printed, which exclude each other. */
function output<Usage extends string>(usage: Usage, description: string): Option<Usage> {
  const option = new Option(usage, description);
  return option.conflicts(["format", "csv", "markdown", "json"].filter((name) => name !== option.name()));
}

export const query = (program: Command) =>
  program
    .command("query")
    .description("Read the results with SQL.")
    .argument("<sql>", "one SELECT, in DuckDB's dialect")
    .option("--out <dir>", "the folder that holds results.duckdb", "reports")
    .addOption(new Option("--database <file>", "another DuckDB file, such as a sweep's").conflicts("out"))
    .addOption(output("--format <format>", "how to print the rows").choices(["table", "csv", "json"]))
    .addOption(output("--csv", "print CSV"))
    .addOption(output("--json", "print an array of rows as JSON"))
    .option("--parquet <file>", "write the rows to a Parquet file")
    .addHelpText(
      "after",
      examples(
        'carryover query "SELECT table_name, comment FROM duckdb_tables()"',
        'carryover query "SELECT id, published, computed FROM ledger" --csv',
        'carryover query "FROM ledger" --parquet ledger.parquet',
      ),
    );

export type QueryFlags = FlagsOf<typeof query>;

export const diff = (program: Command) =>
  program
    .command("diff")
    .description("Say what moved between two output folders: inputs, estimates, verdicts and tables.")
    .argument("<old>", "a folder that replicate or sweep wrote, or its database")
    .argument("<new>", "another")
    .addOption(output("--format <format>", "how to print it").choices(["text", "markdown", "json"]))
    .addOption(output("--markdown", "print Markdown"))
    .addOption(output("--json", "print JSON, with every revised quarter"))
    .option(
      "--tolerance <share>",
      "ignore a change below this share of the number, or of 1 if that is more (default: 1e-8)",
      numberOption("--tolerance", { min: 0, max: 1 }),
    )
    .addHelpText("after", examples("carryover diff reports latest", "carryover diff old new --markdown"));

export type DiffFlags = FlagsOf<typeof diff>;

export const prune = (program: Command) =>
  program
    .command("prune")
    .description("Remove cache entries that the latest runs did not use.")
    .option("--cache <dir>", "the cache folder", ".carryover")
    .option(
      "--older-than <days>",
      "instead, remove the entries not used for this many days",
      numberOption("--older-than", { min: 0 }),
    )
    .addOption(new Option("--all", "remove every entry").conflicts("olderThan"))
    .option("--json", "print the counts as JSON")
    .addHelpText("after", examples("carryover prune", "carryover prune --older-than 30"));

export type PruneFlags = FlagsOf<typeof prune>;
