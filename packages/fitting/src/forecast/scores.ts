import { antithetic, normalCdf, normalDensity, randomStream } from "@carryover/numerics";
import { type Autoregression, expectedLog } from "../baselines.ts";
import { drawStudents, studentCdf, studentDensity } from "../student.ts";
import type { Predictor } from "./predictor.ts";

/** How a forecast of the log price fared. */
export interface Score {
  /** The log of its density at the outcome. */
  logScore: number;
  /** The probability that it gave to a lower price. */
  probability: number;
}

const paths = 20_000;

/** Paths that lack only their last Student's t: that is integrated exactly, so even a far outcome has a density. */
function mixtureScore(centres: Float64Array, scale: number, outcome: number): Score {
  let [density, probability] = [0, 0];
  for (const centre of centres) {
    density += studentDensity((outcome - centre) / scale);
    probability += studentCdf((outcome - centre) / scale);
  }
  return { logScore: Math.log(density / centres.length / scale), probability: probability / centres.length };
}

/** The storage model's forecasts from `origin`, for each of the rising `horizons`. */
export function storageScores(
  predictor: Predictor,
  logPrices: readonly number[],
  origin: number,
  horizons: readonly number[],
): Score[] {
  const scores: Score[] = [];
  const shifts = new Array<number>(Math.max(...horizons)).fill(0);
  for (const { ahead, moves, drifts } of predictor.prospects(origin, paths, shifts)) {
    if (!horizons.includes(ahead)) continue;
    const centres = moves.map((move, path) => move + drifts[path]);
    scores.push(mixtureScore(centres, predictor.walk.scale, logPrices[origin + ahead] - logPrices[origin]));
  }
  return scores;
}

export function autoregressionScore(
  model: Autoregression,
  logPrices: readonly number[],
  origin: number,
  ahead: number,
): Score {
  const { errors, persistence, scale } = model;
  let [centre, variance] = [logPrices[origin], 0];
  for (let t = origin + 1; t <= origin + ahead; t++) {
    centre = expectedLog(model, t, centre);
    variance = persistence * persistence * variance + scale * scale;
  }
  const error = logPrices[origin + ahead] - centre;
  if (errors === "normal") {
    const z = error / Math.sqrt(variance);
    return {
      logScore: Math.log(normalDensity(0) / Math.sqrt(variance)) - (z * z) / 2,
      probability: normalCdf(z),
    };
  }
  const random = antithetic(randomStream(1));
  const [centres, draws] = [0, 1].map(() => new Float64Array(ahead === 1 ? 1 : paths));
  for (let earlier = 1; earlier < ahead; earlier++) {
    drawStudents(random, draws);
    for (let path = 0; path < draws.length; path++)
      centres[path] = persistence * (centres[path] + scale * draws[path]);
  }
  return mixtureScore(centres, scale, error);
}
