import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { computationError } from "@carryover/errors";
import type { Tinypool } from "tinypool";
import { codeOf } from "../files/read.ts";
import type { Entry } from "../store/store.ts";
import type { Build } from "./build.ts";
import { spareTheCores } from "./engine.ts";
import { fromFailure, type Job, type Outcome } from "./job.ts";

type Note = { name: string; message: string };

/** Threads outlive their run, and keep their loaded and compiled code for the next. Idle ones do not hold up an exit. */
const threads = new Map<string, Promise<Tinypool>>();

function threadFor({ worker, stamp }: Build, slot: number): Promise<Tinypool> {
  const key = JSON.stringify([worker, stamp, slot]);
  let thread = threads.get(key);
  if (!thread) {
    spareTheCores();
    // Half the default, which keeps a replication on two threads under 500 MB.
    const resourceLimits = { maxYoungGenerationSizeMb: 24 };
    const options = { minThreads: 1, maxThreads: 1, useAtomics: false, resourceLimits };
    thread = import("tinypool").then(
      ({ Tinypool }) => new Tinypool({ filename: pathToFileURL(worker).href, ...options }),
    );
    threads.set(key, thread);
  }
  return thread;
}

/** One run's use of the worker threads, which start only when there is a job for them. */
export class Pool {
  private readonly build: Build;
  private readonly onMessage: (note: Note) => void;
  private channel?: BroadcastChannel;

  constructor(build: Build, onMessage: (note: Note) => void) {
    this.build = build;
    this.onMessage = onMessage;
  }

  async run(slot: number, job: Omit<Job, "channel">): Promise<{ entry: Entry; seconds: number }> {
    this.channel ??= new BroadcastChannel(`carryover-${randomUUID()}`);
    const [channel, thread] = [this.channel, threadFor(this.build, slot)];
    channel.onmessage = (event) => this.onMessage(event.data);
    const outcome: Outcome = await (await thread).run({ ...job, channel: channel.name }).catch((error) => {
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
