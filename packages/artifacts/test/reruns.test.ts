import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Build } from "../src/index.ts";
import { buildToys, contentsOf, filesUnder, ran, reasons, toyProject, writeCode } from "./toy/project.ts";

const build = buildToys();

test("a second run executes nothing, touches no output and repeats the warnings", async () => {
  const project = toyProject(build);
  writeFileSync(project.data, "1\r\n2\r\n");
  expect(ran(await project.run())).toEqual(["read", "scale:a", "scale:b", "draw", "report", "database"]);
  expect(readFileSync(join(project.out, "index.html"), "utf8")).toBe("total 27; 10 20");
  const inodes = () => filesUnder(project.out).map((path) => statSync(join(project.out, path)).ino);
  const before = inodes();

  const second = await project.run();
  expect(ran(second)).toEqual([]);
  expect(second[0].warnings).toEqual(["carriage returns"]);
  expect(inodes()).toEqual(before);
  expect(reasons(project.status())).toEqual({});
});

test("an unchanged product stops the reruns", async () => {
  const project = toyProject(build);
  await project.run();
  writeFileSync(project.data, "1\r\n2\r\n");
  expect(reasons(project.status())).toMatchObject({
    read: "source data changed",
    draw: "input scale:a is stale",
  });
  expect(ran(await project.run())).toEqual(["read"]);
});

test("a parameter reruns what depends on it, and going back reruns nothing", async () => {
  const project = toyProject(build);
  await project.run();
  const original = await project.published();
  const change = "parameter by changed from 10 to 3";
  expect(reasons(project.status({ by: 3 }))["scale:a"]).toBe(change);
  expect(reasons(await project.run({ by: 3 }))).toEqual({
    "scale:a": change,
    draw: "input scale:a changed",
    report: "input scale:a changed, input draw changed",
    database: "input scale:a changed",
  });
  expect(reasons(project.status()).draw).toBe("input scale:a changed; output figures/a.txt is out of date");
  expect(ran(await project.run())).toEqual([]);
  expect(await project.published()).toEqual(original);
});

test("edited code reruns its own stages, and force reruns all", async () => {
  const project = toyProject(buildToys());
  await project.run();
  writeCode(project.options.build, { draw: "1" });
  expect(reasons(project.status()).draw).toBe("code changed: draw.ts");
  expect(ran(await project.run())).toEqual(["draw"]);
  expect(ran(await project.run({}, { force: true }))).toHaveLength(6);
});

test("a library counts by the version that is bundled or installed, and by those of its own libraries", () => {
  const build = buildToys({ libraries: false });
  const install = (name, manifest) => {
    mkdirSync(join(build, "node_modules", name), { recursive: true });
    writeFileSync(join(build, "node_modules", name, "package.json"), JSON.stringify(manifest));
  };
  writeFileSync(join(build, "code.json"), JSON.stringify({ act: { charts: "library" } }));
  const key = () => new Build(build).codeOf("act").hash;
  install("charts", { version: "1.0.0", dependencies: { axes: "^1" } });
  install("axes", { version: "1.0.0" });
  const keys = [key(), key()];
  install("axes", { version: "1.0.1" });
  keys.push(key());
  install("charts", { version: "1.1.0", dependencies: { axes: "^1" } });
  keys.push(key());
  expect(new Set(keys).size).toBe(3);

  const bundle = (versions) => writeFileSync(join(build, "bundled.json"), JSON.stringify(versions));
  bundle({ charts: "2.0.0", axes: "2.0.0" });
  keys.push(key());
  expect(new Build(build).libraries.version("charts")).toBe("2.0.0");
  install("charts", { version: "1.2.0" });
  expect(key()).toBe(keys.at(-1));
  bundle({ charts: "2.0.0", axes: "2.0.1" });
  expect(new Set([...keys, key()]).size).toBe(5);
});

test("code that is rebuilt during a run is not stored under the old key", async () => {
  const project = toyProject(buildToys());
  const onProgress = () => writeCode(project.options.build, { scale: "1" });
  await expect(project.run({}, { onProgress })).rejects.toThrow("rebuilt during the run");
});

test("status writes nothing", async () => {
  const project = toyProject(build);
  expect(project.status().map(({ status }) => status)).toEqual(Array(6).fill("stale"));
  expect(existsSync(project.cache) || existsSync(project.out)).toBe(false);
  await project.run();
  const before = contentsOf(project.folder);
  project.status({ by: 5 });
  expect(contentsOf(project.folder)).toEqual(before);
});

test("the outputs are the same in any folder and for any number of threads", async () => {
  const [one, three] = [toyProject(build), toyProject(build)];
  await one.run();
  await three.run({}, { jobs: 3 });
  expect(await three.published()).toEqual(await one.published());
});

const flip = (path) => {
  const bytes = readFileSync(path);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(path, bytes);
};

describe.each([
  ["deleted", (path) => rmSync(path), /missing/],
  ["truncated", (path) => writeFileSync(path, readFileSync(path).subarray(0, 3)), /damaged/],
  ["changed by one bit", flip, /damaged/],
])("when %s", (_, damage, reason) => {
  test("each output is reported and restored", async () => {
    const project = toyProject(build);
    await project.run();
    const original = contentsOf(project.out);
    for (const path of Object.keys(original)) {
      damage(join(project.out, path));
      expect(Object.values(reasons(project.status()))).toEqual([expect.stringContaining(`output ${path}`)]);
      const results = await project.run();
      expect(Object.values(reasons(results))).toEqual([expect.stringContaining("restored from the cache")]);
      rmSync(join(project.out, "replaced"), { recursive: true, force: true });
      expect(contentsOf(project.out)).toEqual(original);
    }
  });

  test.each([
    ["record", (key) => `entries/${key.slice(0, 2)}/${key}.json`, ({ key }) => key],
    ["table", (hash) => `objects/${hash.slice(0, 2)}/${hash}.arrow`, ({ tables }) => tables[0].sha256],
  ])("the first stage's %s is rebuilt, though nothing needs to open it", async (_, place, hashOf) => {
    const project = toyProject(build);
    await project.run();
    const { stages } = JSON.parse(readFileSync(join(project.out, "manifest.json"), "utf8"));
    const path = join(project.cache, "store-v1", place(hashOf(stages[0])));
    const original = readFileSync(path);
    damage(path);
    const predicted = reasons(project.status()).read;
    expect(predicted).toMatch(reason);
    expect(reasons(await project.run())).toEqual({ read: predicted });
    expect(readFileSync(path)).toEqual(original);
  });

  test("a whole cache is rebuilt", async () => {
    const project = toyProject(build);
    await project.run();
    const original = await project.published();
    for (const path of filesUnder(project.cache)) damage(join(project.cache, path));
    expect(ran(await project.run())).toHaveLength(6);
    expect(await project.published()).toEqual(original);
  });
});
