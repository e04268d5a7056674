import { setImmediate as nextTurn } from "node:timers/promises";
import type { Stage } from "../task.ts";
import type { RunOptions, StageResult } from "./options.ts";
import { Runner, type Settled } from "./runner.ts";

export interface StreamOptions extends Omit<RunOptions, "publish"> {
  /** How many stages there will be, for the progress display. */
  total?: number;
}

/** Stages under way for each thread: enough that one slow stage leaves no thread idle for long. */
const lookAhead = 32;

/** Runs any number of stages that have no inputs, yielding their results in order, in constant memory. */
export async function* streamStages(
  stages: Iterable<Stage>,
  options: StreamOptions,
): AsyncGenerator<StageResult> {
  const runner = new Runner(options, options.total);
  const window: Promise<Settled>[] = [];
  const oldest = async (): Promise<StageResult> => {
    // Cached stages never wait, and Ctrl-C is only noticed between turns of the event loop.
    await nextTurn();
    return runner.resultOf(await (window.shift() as Promise<Settled>));
  };
  try {
    for (const stage of stages) {
      if (stage.inputs?.length) throw new Error(`Stage ${stage.name} has inputs, so it cannot be streamed.`);
      const settled = runner.settle(stage, [], 0, () => "not in the cache");
      // A failure is thrown when its turn comes.
      settled.catch(() => {});
      if (window.push(settled) >= lookAhead * runner.jobs) yield await oldest();
    }
    while (window.length > 0) yield await oldest();
    runner.usage.finish();
  } finally {
    await runner.close();
  }
}
