export * from "./equilibrium.ts";
export * from "./ledger.ts";
export * from "./rates.ts";
export * from "./responses.ts";
