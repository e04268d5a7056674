import type { Forecaster } from "../forecaster.ts";
import { normalAutoregression } from "./normal-autoregression.ts";
import { randomWalkBy } from "./random-walk.ts";
import { studentAutoregression } from "./student-autoregression.ts";

/** What `forecast --backtest` scores the storage model against, in the order of its tables. */
export const rivals: readonly Forecaster[] = [randomWalkBy(1), normalAutoregression, studentAutoregression];
