import type { Setup } from "../state/setup.ts";
import type { Answer, Failure, Outcome } from "./answer.ts";
import { coarsened, isLarge } from "./coarse.ts";
import { Lane, type SolverWorker } from "./lane.ts";

/** What is known about the latest setup. While it is `updating`, the answer belongs to an earlier one. */
export interface Progress {
  phase: "updating" | "coarse" | "final" | "failed";
  answer?: Answer;
  failure?: Failure;
}

/** How many final answers are kept. */
const remembered = 50;

/** Large chains and the paper's sampling take seconds, so they wait until a slider has come to rest. */
const restMs = 250;

/** Follows a changing setup: a coarse answer from one worker, then the full one from another. */
export class Calculator {
  progress: Progress = { phase: "updating" };
  private readonly quick: Lane;
  private readonly full: Lane;
  private readonly notify: () => void;
  private readonly known: Map<string, Answer>;
  private key?: string;
  private rest?: ReturnType<typeof setTimeout>;

  /** Calculators that are given the same `known` share their final answers. */
  constructor(startWorker: () => SolverWorker, notify: () => void, known = new Map<string, Answer>()) {
    this.quick = new Lane(startWorker);
    this.full = new Lane(startWorker);
    this.notify = notify;
    this.known = known;
  }

  /** Supersedes every earlier setup. With none, it stops. */
  follow(setup?: Setup): void {
    const key = setup && JSON.stringify(setup);
    if (key === this.key) return;
    this.key = key;
    clearTimeout(this.rest);
    this.quick.makeWay(setup && coarsened(setup));
    this.full.makeWay(setup);
    const answer = key && this.known.get(key);
    if (answer) this.report({ phase: "final", answer });
    else if (setup) this.start(setup);
    else this.report({ phase: "updating" });
  }

  private report(progress: Progress): void {
    this.progress = progress;
    this.notify();
  }

  private start(setup: Setup): void {
    const key = JSON.stringify(setup);
    const isSlow = isLarge(setup.scenario) || setup.scenario.numerics.preset === "paper";
    const refine = (): void => this.full.run(setup, (outcome) => this.finish(key, outcome));
    if (this.full.hasSolved(setup) && !isSlow) refine();
    else {
      this.quick.run(coarsened(setup), ({ answer }) => {
        const isLatest = this.offer(key, answer, "coarse");
        // Only the full model can say that there is no equilibrium: the coarse chain has another κ(M).
        if (!isLatest) return;
        clearTimeout(this.rest);
        this.rest = setTimeout(refine, answer && isSlow ? restMs : 0);
      });
    }
    this.report({ ...this.progress, phase: "updating" });
  }

  /** Reports an answer if it is news, and says whether it is for the latest setup. */
  private offer(key: string, answer: Answer | undefined, phase: "coarse" | "final"): boolean {
    const isLatest = key === this.key;
    const { phase: before } = this.progress;
    if (isLatest && (before === "final" || before === "failed")) return false;
    if (answer && isLatest) this.report({ phase, answer });
    // An overtaken answer keeps the charts moving under a slider that is being dragged.
    else if (answer && this.key && before === "updating") this.report({ phase: "updating", answer });
    return isLatest;
  }

  private finish(key: string, { answer, failure }: Outcome): void {
    if (answer) this.known.set(key, answer);
    if (this.known.size > remembered) this.known.delete([...this.known.keys()][0]);
    if (this.offer(key, answer, "final") && failure) this.report({ phase: "failed", failure });
  }
}
