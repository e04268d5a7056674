export { CarryoverError, computationError, type ErrorCode, inputError } from "./error.ts";
export { optionsOf } from "./options.ts";
export { describeRange, isInRange, type Range, requireInRange } from "./range.ts";
