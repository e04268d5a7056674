export { inTermsOf, keyOfOption } from "./advice.ts";
export { CarryoverError, computationError, type ErrorCode, inputError } from "./error.ts";
export { optionsOf } from "./options.ts";
export { describeRange, isInRange, percentHint, type Range, requireInRange } from "./range.ts";
