#!/usr/bin/env zx
// The data update: see docs/guides/updating.md. Every step works in a scratch folder, and only the last touches the checkout.
import { parseArgs } from "node:util";
import { $, fs, path, usePowerShell } from "zx";
import { buildIfStale } from "../../scripts/build/index.mjs";
import { inRoot, root } from "../../scripts/build/sources.mjs";

const usage = `npm run update                   fetch from FRED, renew the shipped table and the reports, and say what moved
npm run update -- --data DIR     the same, from a folder or zip with DGS1, TB3MS and CPIAUCNS
npm run refresh [-- --data DIR]  renew the shipped table alone, unchecked, by default from data/raw`;

const bodyFile = "reports/pull-request.md";

await buildIfStale();
/** @type {typeof import("./steps.ts")} */
const steps = await import(new URL("../../dist/update-steps.js", import.meta.url).href);

if (process.platform === "win32") usePowerShell();
// The step takes the shell's place, so that a signal reaches it.
else $.prefix = "exec ";
const running = new AbortController();
process.on("exit", () => running.abort());
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** @param {string[]} warnings */
function warn(warnings) {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
}

/**
 * Runs the command, which reports its own progress and errors.
 * @param {string} cwd
 * @param {string[]} args
 */
const carryover = (cwd, args) =>
  $({
    cwd,
    nothrow: true,
    signal: running.signal,
    stdio: ["ignore", "pipe", "inherit"],
  })`node ${inRoot("bin/carryover.js")} ${args}`;

/**
 * Stops the update with the status of a step that failed.
 * @param {import("zx").ProcessOutput} step
 * @param {string} message
 */
function requireSuccess({ ok, exitCode }, message) {
  if (!ok) throw (exitCode === 2 ? steps.inputError : steps.computationError)(message);
}

/** The tracked paths that are as committed, and those that are not. Outside a repository there are none. */
async function trackedPaths() {
  const git = $({ cwd: root, nothrow: true, quiet: true });
  const lists = await Promise.all([git`git ls-files -z`, git`git diff --name-only --relative -z HEAD --`]);
  const isKnown = lists.every(({ ok }) => ok);
  const [all, edited] = lists.map(({ stdout }) => (isKnown ? stdout.split("\0").filter(Boolean) : []));
  return { committed: all.filter((name) => !edited.includes(name)), edited };
}

/** @param {string} data */
async function refresh(data) {
  const { files, warnings } = await steps.shippedTableFrom(data);
  warn([...warnings, ...(await steps.land(root, { files, ...(await trackedPaths()) }))]);
  for (const name of Object.keys(files)) console.log(`Wrote ${name}`);
}

/**
 * Downloads into a copy of data/raw, and returns the hashes that its files had before.
 * @param {string} scratch
 */
async function download(scratch) {
  if (fs.existsSync(inRoot("data/raw")))
    await fs.copy(inRoot("data/raw"), path.join(scratch, "data/raw"), { dereference: true });
  const rawBefore = steps.hashesUnder(scratch, "data/raw");
  requireSuccess(
    await carryover(scratch, ["fetch"]),
    "The download failed. For files that you have, use npm run update -- --data DIR.",
  );
  return rawBefore;
}

/**
 * Replicates on the shipped table and checks on the new data, into the scratch folder's `reports`.
 * @param {string} scratch
 * @param {string} data
 */
async function checkAndCompare(scratch, data) {
  const cache = ["--cache", inRoot(".carryover")];
  // A folder without data/raw, so that the shipped table is read.
  const before = path.join(scratch, "before");
  await fs.mkdir(before);
  console.error("Replicating on the shipped table");
  requireSuccess(
    await carryover(before, ["replicate", ...cache]),
    "The replication fails without the new data.",
  );

  console.error("Checking the published numbers on the new data");
  const check = await carryover(scratch, ["check", "--data", data, ...cache, "--json"]);
  if (check.stdout === "") requireSuccess(check, "The replication fails on the new data.");
  const diff = await carryover(scratch, ["diff", "before/reports", "reports", "--markdown"]);
  requireSuccess(diff, "The results could not be compared.");
  const body = steps.pullRequestBody(JSON.parse(check.stdout), diff.stdout);
  process.stdout.write(body);
  requireSuccess(
    check,
    "The new data break a published number. Check the revised quarters above against their source.",
  );
  return body;
}

/**
 * @param {string} scratch
 * @param {string} [given] the folder of `--data`
 */
async function update(scratch, given) {
  const rawBefore = given === undefined ? await download(scratch) : new Map();
  const data = given ?? path.join(scratch, "data/raw");
  const table = await steps.shippedTableFrom(data);
  const news = steps.newsIn(table);
  if (news.length === 0) return console.log("There is no new observation, so nothing was changed.");
  console.error(news.join("\n"));

  const files = { ...table.files, [bodyFile]: await checkAndCompare(scratch, data) };
  const { committed, edited } = await trackedPaths();
  const raw = given !== undefined && given !== inRoot("data/raw") && fs.existsSync(inRoot("data/raw"));
  warn(await steps.land(root, { files, committed, scratch: { folder: scratch, rawBefore } }));
  if (edited.some((name) => /^(packages\/|pipelines\/|data\/published)/.test(name)))
    warn(["The reports were made with your uncommitted changes to the code."]);
  if (raw) warn(["data/raw was left as it is, and npm start reads it in place of the shipped table."]);
  console.error(
    `Updated data/ and reports/. Commit them, and use ${bodyFile} as the body of the pull request.`,
  );
}

function options() {
  const args = process.argv.slice(process.argv.findIndex((word) => path.basename(word) === "update.mjs") + 1);
  try {
    return parseArgs({
      args,
      options: { data: { type: "string" }, "table-only": { type: "boolean" }, help: { type: "boolean" } },
    }).values;
  } catch (error) {
    throw steps.inputError(`${/** @type {Error} */ (error).message}. Use one of:\n${usage}`);
  }
}

try {
  const { data, help, "table-only": isTableOnly } = options();
  // npm runs a script in the package's root, but the user's path is relative to where they typed it.
  const given = data === undefined ? undefined : path.resolve(process.env.INIT_CWD ?? ".", data);
  if (help) console.log(usage);
  else if (isTableOnly) await refresh(given ?? inRoot("data/raw"));
  else await steps.withLocalFolder((scratch) => update(scratch, given));
} catch (error) {
  const isExpected = error instanceof steps.CarryoverError;
  if (!isExpected && !(error instanceof Error && "syscall" in error)) throw error;
  console.error(`Error: ${error.message}\nThe checkout is as it was.`);
  process.exitCode = isExpected ? error.exitCode : 1;
}
