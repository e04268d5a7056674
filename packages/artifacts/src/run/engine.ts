import { setFlagsFromString } from "node:v8";

/** These flags are measured on Node 20's V8 alone. Later versions have a cheaper middle tier of compilation. */
function setFlags(flags: string): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flags);
}

/** A command is over in seconds, so code that is compiled sooner serves it better than code that is compiled well. */
export const compileQuickly = (): void =>
  setFlags("--max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling");

/** Once threads keep every core busy, V8's helpers only take time from them. */
export const spareTheCores = (): void => setFlags("--no-parallel-scavenge --interrupt-budget=600000");
