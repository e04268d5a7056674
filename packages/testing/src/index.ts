export {
  carryoverJson,
  type Finished,
  offline,
  type RunOptions,
  runCarryover,
  startCarryover,
} from "./command.ts";
export { findChromium } from "./find-chromium.ts";
export { checkout, scratchFolder } from "./folders.ts";
export { paperActivity, paperRate, paperVintage } from "./paper.ts";
export { referenceFile, referenceTest } from "./reference.ts";
