import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { buildToys, cleanRuns, leftovers, toyProject } from "./toy/project.ts";

const build = buildToys();
const clean = await cleanRuns(build);
const posixTest = test.skipIf(process.platform === "win32");

test("after a kill at any stage, the next run is right", async () => {
  const moments = ["started read", "ran read", "ran scale:a", "started database", "ran report"];
  for (const [index, moment] of moments.entries()) {
    const project = toyProject(build);
    const { child, printed, finished } = project.start(project.graph());
    await printed(moment);
    await sleep(10 * index);
    child.kill("SIGKILL");
    await finished;
    await project.run();
    expect(await project.published()).toEqual(clean[10]);
    expect(leftovers(project)).toEqual([]);
  }
});

test("after a kill at any step of publishing, each file is whole and the next run is right", async () => {
  const project = toyProject(build);
  await project.run({ by: 3 });
  await project.run();
  for (const count of [1, 2, 3, 4]) {
    await project.start(project.graph({ by: 3 }), { signalAtRename: { count, signal: "SIGKILL" } }).finished;
    expect(leftovers(project)).toContainEqual(expect.stringMatching(/lock$/));
    const found = await project.published();
    for (const path in clean[3]) expect([clean[3][path], clean[10][path]]).toContainEqual(found[path]);
    expect(found["manifest.json"]).toBe(clean[10]["manifest.json"]);
    await project.run();
    expect(await project.published()).toEqual(clean[10]);
  }
});

posixTest("Ctrl-C while a thread is using DuckDB exits with status 130", async () => {
  const project = toyProject(build);
  for (let attempt = 0; attempt < 3; attempt++) {
    const { child, printed, finished } = project.start([{ name: "busy", task: "busy" }]);
    await printed("message busy");
    child.kill("SIGINT");
    expect((await finished).status).toBe(130);
  }
});
