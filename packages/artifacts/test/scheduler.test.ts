import { join } from "node:path";
import { runStages, streamStages } from "@carryover/artifacts";
import { CarryoverError } from "@carryover/errors";
import { scratchFolder } from "@carryover/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildToys, ran } from "./toy/project.ts";

const build = buildToys();
const options = (extra) => ({ cache: scratchFolder(), build, jobs: 1, ...extra });
const act = (name, parameters = { say: name }, rest = {}) => ({ name, task: "act", parameters, ...rest });

test("the longest chain starts first, and messages arrive before their stage ends", async () => {
  const events = [];
  const stages = [
    act("short", undefined, { cost: 2 }),
    act("head", undefined, { cost: 1 }),
    act("tail", undefined, { cost: 5, inputs: ["head"] }),
  ];
  await runStages(
    stages,
    options({ onProgress: ({ type, name, done }) => events.push(`${done} ${type} ${name}`) }),
  );
  expect(events).toEqual(
    ["head", "tail", "short"].flatMap((name, done) => [
      `${done} started ${name}`,
      `${done} message ${name}`,
      `${done + 1} ran ${name}`,
    ]),
  );
});

test("two threads work at once", async () => {
  const [a, b] = ["a", "b"].map((name) => join(scratchFolder(), name));
  const stages = [act("a", { touch: a, spinUntil: b }), act("b", { touch: b, spinUntil: a })];
  expect(ran(await runStages(stages, options({ jobs: 2 })))).toEqual(["a", "b"]);
});

test("pinned stages go first on the first thread, and to another only when it has nothing else", async () => {
  const [a, b] = ["a", "b"].map((name) => join(scratchFolder(), name));
  const stages = [
    act("long", undefined, { cost: 9 }),
    act("waits", { touch: a, spinUntil: b }, { cost: 2, isPinned: true }),
    act("frees", { touch: b, spinUntil: a }, { cost: 1, isPinned: true }),
    act("short", undefined, { cost: 0.5 }),
  ];
  const started = [];
  await runStages(
    stages,
    options({ jobs: 2, onProgress: ({ type, name }) => type === "started" && started.push(name) }),
  );
  expect(started).toEqual(["waits", "long", "short", "frees"]);
});

test("stages that differ only in name run once", async () => {
  expect(ran(await runStages([act("a", {}), act("b", {})], options({ jobs: 2 })))).toEqual(["a"]);
});

test("errors keep their class and code, and earlier work is kept", async () => {
  const settings = options();
  const good = act("good", undefined, { cost: 1 });
  const refusal = await runStages([good, act("bad", { refuse: "No." })], settings).catch((error) => error);
  expect(refusal).toBeInstanceOf(CarryoverError);
  expect(refusal).toMatchObject({ message: "No.", exitCode: 2 });
  expect(ran(await runStages([good], settings))).toEqual([]);
  const absent = act("bad", { open: join(scratchFolder(), "absent") });
  await expect(runStages([absent], settings)).rejects.toMatchObject({ code: "ENOENT" });
});

const column = (type, cells) => ({
  name: "t",
  description: "",
  columns: [{ name: "c", type, description: "" }],
  values: [cells],
});

test.each([
  [[act("a"), act("a")], "Two stages are named a"],
  [[act("a", {}, { inputs: ["b"] })], "reads b, which is no earlier stage"],
  [[{ name: "a", task: "absent" }], "There is no task absent"],
  [[act("a", { limit: Infinity })], "Parameter limit of stage a must be JSON"],
  [[act("a", {}, { sources: { data: "absent.csv" } })], "Cannot read absent.csv"],
  [[act("a", { files: { "../escape": "" } })], "no plain relative path"],
  [[act("a", { tables: [column("int", [1, 1.5])] })], "must hold int values; row 2 has 1.5"],
])("a faulty graph is refused (%#)", async (stages, message) => {
  await expect(runStages(stages, options())).rejects.toThrow(message);
});

test("any table comes back from the store as it went in", async () => {
  const cells = {
    float: fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
    int: fc.maxSafeInteger(),
    text: fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("", "\uFEFFmark", "a\0b")),
    bool: fc.boolean(),
  };
  const anyTable = fc.nat(70).chain((rows) =>
    fc.record({
      name: fc.string(),
      description: fc.string(),
      columns: fc.constant(
        Object.keys(cells).map((type) => ({ name: type, type, description: `A ${type}` })),
      ),
      values: fc.tuple(
        ...Object.values(cells).map((cell) =>
          fc.array(fc.option(cell), { minLength: rows, maxLength: rows }),
        ),
      ),
    }),
  );
  const tables = [
    ...fc.sample(anyTable, { numRuns: 100, seed: 1 }),
    column("text", []),
    column("text", [null]),
  ];
  const [result] = await runStages([act("a", { tables })], options());
  expect(await result.tables()).toEqual(tables);
});

test("a stream keeps its order, looks ahead only so far, and resumes", async () => {
  const settings = options({ jobs: 2 });
  let made = 0;
  function* cells() {
    for (made = 0; made < 300; made++) yield act(`cell:${made}`, { files: { n: String(made) } });
  }
  for await (const { name } of streamStages(cells(), settings)) if (name === "cell:9") break;
  expect(made).toBeLessThan(100);

  const results = [];
  for await (const result of streamStages(cells(), settings)) results.push(result);
  expect(results.map((result) => Number(Buffer.from(result.file("n"))))).toEqual([...Array(300).keys()]);
  expect(ran(results)).not.toContain("cell:9");
  expect(ran(results)).toContain("cell:299");
});

test("a failure ends a stream with its own error", async () => {
  const stream = streamStages([act("a"), act("b", { refuse: "No." }), act("c")], options());
  expect((await stream.next()).value.name).toBe("a");
  await expect(stream.next()).rejects.toThrow("No.");
});
