export { installation } from "./installation.ts";
export type { Product, Stage, Task, TaskInput } from "./task.ts";
