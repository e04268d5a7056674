export { decodeBytes } from "./encoding.ts";
export { printable } from "./printable.ts";
