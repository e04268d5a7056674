import { defineTable } from "@carryover/tables";

export const databaseFile = "results.duckdb";

/** Where new results go while a program has the database open, on a system that then cannot replace it. */
export const standInFor = (path: string): string => path.replace(/\.duckdb$/, ".new.duckdb");

/** Raise it when a reader of the present databases would misread the new ones. */
export const databaseFormat = 1;

/** The built-in task of the `database` stage. No module can have this name. */
export const databaseTask = ":database";

export const metadata = defineTable("carryover_metadata", "What wrote this database.", {
  key: [
    "text",
    "format_version, carryover_version, tables (a JSON list of those that Carryover wrote) or their checksum",
  ],
  value: ["text", "Its value"],
});
