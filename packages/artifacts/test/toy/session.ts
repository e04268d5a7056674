import { start } from "./project.ts";

const script = `
  import { DuckDBInstance } from "@duckdb/node-api";
  import { createInterface } from "node:readline";
  const instance = await DuckDBInstance.create(process.argv[1], { access_mode: process.argv[2] });
  const connection = await instance.connect();
  for await (const sql of createInterface({ input: process.stdin })) {
    await connection.run(sql);
    console.error("ran " + sql);
  }
  connection.closeSync();
  instance.closeSync();`;

/** A user's DuckDB session, in a process of its own. */
export async function openSession(path, mode = "READ_WRITE") {
  const { child, printed, finished } = start(process.execPath, [
    "--input-type=module",
    "-e",
    script,
    path,
    mode,
  ]);
  const run = (sql) => {
    child.stdin.write(`${sql}\n`);
    return printed(`ran ${sql}`);
  };
  await run("SELECT 1");
  return {
    run,
    close: () => child.stdin.end() && finished,
    crash: () => child.kill("SIGKILL") && finished,
  };
}
