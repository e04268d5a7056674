import { defineTable } from "@carryover/tables";

export const databaseFile = "results.duckdb";

/** Raise it when a reader of the present databases would misread the new ones. */
export const databaseFormat = 1;

/** The built-in task of the `database` stage. No module can have this name. */
export const databaseTask = ":database";

export const metadata = defineTable("carryover_metadata", "What wrote this database.", {
  key: ["text", "format_version, carryover_version, or tables (a JSON list of those that Carryover wrote)"],
  value: ["text", "Its value"],
});
