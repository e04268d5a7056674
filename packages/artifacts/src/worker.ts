import { BroadcastChannel } from "node:worker_threads";
import { execute } from "./run/execute.ts";
import { type Job, type Outcome, toFailure } from "./run/job.ts";

/** The entry point of a worker thread. */
export default async function work(job: Job): Promise<Outcome> {
  const start = performance.now();
  let channel: BroadcastChannel | undefined;
  try {
    const entry = await execute(job, (message) => {
      channel ??= new BroadcastChannel(job.channel);
      channel.postMessage({ name: job.name, message });
    });
    return { entry, seconds: (performance.now() - start) / 1000 };
  } catch (error) {
    return { failure: toFailure(error) };
  } finally {
    channel?.close();
  }
}
