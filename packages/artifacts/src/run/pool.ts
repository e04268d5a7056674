import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { computationError } from "@carryover/errors";
import type { Tinypool } from "tinypool";
import { codeOf } from "../files/read.ts";
import type { Entry } from "../store/store.ts";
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

/** Worker threads that start only when there is a job for them. */
export class Pool {
  private readonly worker: string;
  private readonly size: number;
  private readonly onMessage: (note: Note) => void;
  private started?: { threads: Promise<Tinypool>; channel: BroadcastChannel };

  constructor(worker: string, size: number, onMessage: (note: Note) => void) {
    this.worker = worker;
    this.size = size;
    this.onMessage = onMessage;
  }

  private start(): { threads: Promise<Tinypool>; channel: BroadcastChannel } {
    optimiseLessEagerly();
    const channel = new BroadcastChannel(`carryover-${randomUUID()}`);
    channel.onmessage = (event) => this.onMessage(event.data);
    const threads = import("tinypool").then(
      ({ Tinypool }) =>
        new Tinypool({
          filename: pathToFileURL(this.worker).href,
          minThreads: 1,
          maxThreads: this.size,
          // A thread that waits for its next stage keeps its loaded and compiled code.
          idleTimeout: 2 ** 31 - 1,
          useAtomics: false,
        }),
    );
    return { threads, channel };
  }

  async run(job: Omit<Job, "channel">): Promise<{ entry: Entry; seconds: number }> {
    this.started ??= this.start();
    const { threads, channel } = this.started;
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

  async close(): Promise<void> {
    const { started } = this;
    this.started = undefined;
    started?.channel.close();
    await (await started?.threads)?.destroy();
  }
}
