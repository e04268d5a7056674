export { capitalised } from "./capitalised.ts";
export { decodeBytes } from "./encoding.ts";
export { listed } from "./listed.ts";
export { monthNames } from "./months.ts";
export { printable } from "./printable.ts";
export { typedNumber, typedShare, withPlainMinus } from "./typed-number.ts";
