export { CarryoverError, computationError, type ErrorCode, inputError } from "./error.ts";
export {
  advice,
  type ByOption,
  inTermsOf,
  joinMessages,
  message,
  messageOf,
  option,
  type Part,
  partsOf,
} from "./message.ts";
export { optionsOf } from "./options.ts";
export {
  basisPointWarnings,
  describeRange,
  isInRange,
  type Range,
  requireInRange,
  type Unit,
  unitHint,
} from "./range.ts";
