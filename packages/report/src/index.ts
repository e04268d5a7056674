export { latexMacros } from "./numbers/macros.ts";
export { queryNumbers, reportNumbers } from "./numbers/table.ts";
export { reportPage } from "./page.ts";
