export { type Answer, outcomeOf } from "./compute/answer.ts";
export { Calculator, type Progress } from "./compute/calculator.ts";
export { coarsened } from "./compute/coarse.ts";
export { explorerPage } from "./page.ts";
export { fromHash, toHash } from "./state/link.ts";
export { scenarioFileText } from "./state/scenario-file.ts";
export { changed, defaultSetup, type RateEstimate, type Setup } from "./state/setup.ts";
