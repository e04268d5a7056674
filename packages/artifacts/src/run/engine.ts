import { setFlagsFromString } from "node:v8";

/** Node 20's compiler is the slow one of V8 11. Later versions have a cheaper middle tier. */
const hasOneCompiler = process.versions.v8.startsWith("11.");

/** A command is over in seconds, so code that is compiled sooner serves it better than code that is compiled well. */
export function compileQuickly(): void {
  if (hasOneCompiler)
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling");
}

/** Once threads keep every core busy, V8's helpers only take time from them. */
export function spareTheCores(): void {
  setFlagsFromString("--no-parallel-scavenge");
  if (hasOneCompiler) setFlagsFromString("--interrupt-budget=600000");
}
