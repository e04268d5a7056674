import type { Setup } from "../state/setup.ts";
import type { Outcome } from "./answer.ts";

export type SolverWorker = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror">;

interface Job {
  setup: Setup;
  done(outcome: Outcome): void;
}

/** How long unwanted work may go on. A worker that finishes keeps its compiled code, and a new one starts cold. */
const graceMs = 200;

/** One worker, with at most one job running and one waiting. */
export class Lane {
  private readonly startWorker: () => SolverWorker;
  private worker?: SolverWorker;
  /** The scenario that the worker has solved or is solving, as JSON. */
  private scenario?: string;
  private hasAnswered = false;
  private running?: Job;
  private waiting?: Job;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(startWorker: () => SolverWorker) {
    this.startWorker = startWorker;
  }

  /** Whether the worker already has the equilibrium of this setup. */
  hasSolved(setup: Setup): boolean {
    return this.hasAnswered && this.holds(setup);
  }

  private holds(setup: Setup): boolean {
    return this.scenario === JSON.stringify(setup.scenario);
  }

  /** Drops the waiting job, and stops the running one unless `next` can use its equilibrium. */
  makeWay(next?: Setup): void {
    this.waiting = undefined;
    if (next && this.holds(next)) this.clearDeadline();
    else if (this.running) this.deadline ??= setTimeout(() => this.restart(), graceMs);
  }

  /** `done` is never called for a job that was dropped or stopped. */
  run(setup: Setup, done: Job["done"]): void {
    this.makeWay(setup);
    this.waiting = { setup, done };
    if (!this.running) this.advance();
  }

  private clearDeadline(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = this.scenario = undefined;
    this.advance();
  }

  private advance(): void {
    this.clearDeadline();
    const job = this.waiting;
    [this.running, this.waiting] = [job, undefined];
    if (!job) return;
    this.worker ??= this.startWorker();
    this.hasAnswered = this.hasSolved(job.setup);
    this.scenario = JSON.stringify(job.setup.scenario);
    this.worker.onmessage = ({ data }: MessageEvent<Outcome>) => {
      if (this.running !== job) return;
      this.hasAnswered ||= data.answer !== undefined;
      this.advance();
      job.done(data);
    };
    this.worker.onerror = ({ message }) => {
      if (this.running !== job) return;
      this.restart();
      const cause = message ?? "this browser would not start a Web Worker";
      job.done({ failure: { code: "computation", message: `The solver stopped: ${cause}.` } });
    };
    this.worker.postMessage(job.setup);
  }
}
