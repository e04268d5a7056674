export { type Finished, type RunOptions, runCarryover, startCarryover } from "./command.ts";
export { checkout, scratchFolder } from "./folders.ts";
export { referenceFile, referenceTest } from "./reference.ts";
