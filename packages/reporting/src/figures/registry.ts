import { asymptoticYieldFigure } from "./asymptotic-yield.ts";
import { isoelasticFigure, mitShockFigure, preciseFigure, robustnessFigure } from "./compared-responses.ts";
import { correlationFigure } from "./correlation.ts";
import { equilibriumRulesFigure } from "./equilibrium-rules.ts";
import type { Figure } from "./figure.ts";
import { maturitiesFigure } from "./maturities.ts";
import { publishedResponseFigures } from "./published-responses.ts";
import { realRateFigure } from "./real-rate.ts";
import { responseBandFigure } from "./response-band.ts";

/** Every figure of the replication: the paper's six, then the others. */
export const figures: readonly Figure[] = [
  realRateFigure,
  equilibriumRulesFigure,
  asymptoticYieldFigure,
  ...publishedResponseFigures,
  preciseFigure,
  correlationFigure,
  mitShockFigure,
  isoelasticFigure,
  robustnessFigure,
  responseBandFigure,
  maturitiesFigure,
];
