import type { Task } from "@carryover/artifacts";
import { type Refit, scoreRefit } from "@carryover/forecasting";

/** Fits one sample of a backtest, and scores the forecasts that are made with it. */
export const run: Task<Refit> = ({ parameters }) => ({
  files: { [`backtest/${parameters.origins[0].period}`]: JSON.stringify(scoreRefit(parameters)) },
});
