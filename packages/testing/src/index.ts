export {
  carryoverJson,
  type Finished,
  offline,
  type RunOptions,
  runCarryover,
  startCarryover,
} from "./command.ts";
export { checkout, scratchFolder } from "./folders.ts";
export { paperActivity, paperRate, paperVintage } from "./paper.ts";
export { referenceFile, referenceTest } from "./reference.ts";
