import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { computationError } from "@carryover/errors";
import type { Tinypool } from "tinypool";
import { codeOf } from "../files/read.ts";
import type { Entry } from "../store/store.ts";
import type { Build } from "./build.ts";
import { fromFailure, type Job, type Outcome } from "./job.ts";

type Note = { name: string; message: string };

/**
 * Node 20 optimises functions so eagerly that compiling the chart and font libraries, once in each thread, takes a
 * fifth of a replication's processor time. Hot loops pass a higher threshold just as soon. Later versions of V8 have
 * a cheaper middle tier, and no such flag.
 */
function optimiseLessEagerly(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=2000000");
}

/** Threads outlive their run, and keep their loaded and compiled code for the next. Idle ones do not hold up an exit. */
const pools = new Map<string, Promise<Tinypool>>();

function threadsFor({ worker, stamp }: Build, size: number): Promise<Tinypool> {
  const key = JSON.stringify([worker, stamp, size]);
  let threads = pools.get(key);
  if (!threads) {
    optimiseLessEagerly();
    // Half the default, which keeps a replication on two threads under 500 MB.
    const resourceLimits = { maxYoungGenerationSizeMb: 24 };
    const options = {
      minThreads: 1,
      maxThreads: size,
      idleTimeout: 2 ** 31 - 1,
      useAtomics: false,
      resourceLimits,
    };
    threads = import("tinypool").then(
      ({ Tinypool }) => new Tinypool({ filename: pathToFileURL(worker).href, ...options }),
    );
    pools.set(key, threads);
  }
  return threads;
}

/** One run's use of the worker threads, which start only when there is a job for them. */
export class Pool {
  private readonly build: Build;
  private readonly size: number;
  private readonly onMessage: (note: Note) => void;
  private channel?: BroadcastChannel;

  constructor(build: Build, size: number, onMessage: (note: Note) => void) {
    this.build = build;
    this.size = size;
    this.onMessage = onMessage;
  }

  async run(job: Omit<Job, "channel">): Promise<{ entry: Entry; seconds: number }> {
    this.channel ??= new BroadcastChannel(`carryover-${randomUUID()}`);
    const [channel, threads] = [this.channel, threadsFor(this.build, this.size)];
    channel.onmessage = (event) => this.onMessage(event.data);
    const outcome: Outcome = await (await threads).run({ ...job, channel: channel.name }).catch((error) => {
      if (codeOf(error) !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw computationError(`Stage ${job.name} ran out of memory. Make the problem smaller.`);
    });
    // The outcome travels apart from the messages, and can overtake them.
    const port = channel as unknown as MessagePort;
    for (let late = receiveMessageOnPort(port); late; late = receiveMessageOnPort(port)) {
      this.onMessage(late.message);
    }
    if ("failure" in outcome) throw fromFailure(outcome.failure);
    return outcome;
  }

  close(): void {
    this.channel?.close();
  }
}
