// One Vitest for many projects loads and compiles the code that they share once, and not once for each.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

/** @typedef {{ folders: string[] }} Options */
/** @typedef {import("nx/src/config/misc-interfaces").ExecutorContext} Context */

/**
 * @param {[project: string, options: Options][]} projects
 * @param {Context} context
 */
function run(projects, { root, projectsConfigurations }) {
  const filters = projects.flatMap(([project, { folders }]) =>
    folders.map((folder) => `${projectsConfigurations.projects[project].root}/${folder}/`),
  );
  const args = [
    join(root, "node_modules/vitest/vitest.mjs"),
    "run",
    "--maxWorkers=100%",
    "--tagsFilter=!slow",
    ...filters,
  ];
  const { status } = spawnSync(process.execPath, args, {
    cwd: root,
    stdio: ["ignore", "inherit", "inherit"],
  });
  return { success: status === 0, terminalOutput: "" };
}

/**
 * @param {Options} options
 * @param {Context & { projectName: string }} context
 */
export default async (options, context) => run([[context.projectName, options]], context);

/**
 * The projects pass or fail together, since a stray error cannot be traced to one of them.
 * @param {import("nx/src/config/task-graph").TaskGraph} graph
 * @param {Record<string, Options>} options by task
 * @param {unknown} _overrides
 * @param {Context} context
 */
export async function batch({ tasks }, options, _overrides, context) {
  const result = run(
    Object.values(tasks).map(({ id, target }) => [target.project, options[id]]),
    context,
  );
  return Object.fromEntries(Object.keys(tasks).map((id) => [id, result]));
}
