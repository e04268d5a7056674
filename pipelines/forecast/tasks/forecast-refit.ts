import type { Task } from "@carryover/artifacts";
import { type Refit, scoreRefit } from "@carryover/fitting";

/** Fits one sample of a backtest, and scores the forecasts that are made with it. */
export const run: Task<Refit> = ({ parameters }) => ({
  files: { [`backtest/${parameters.origins[0]}`]: JSON.stringify(scoreRefit(parameters)) },
});
