import type { Task } from "@carryover/artifacts";
import { yieldSurface } from "@carryover/model";
import { linearSpace } from "@carryover/numerics";
import { type RowOf, results } from "@carryover/tables";

type Row = RowOf<typeof results.asymptoticYields>;

const [lowestMean, highestMean] = [0.9, 1.15];

const ratiosOf = (lowestSd: number, highestSd: number): [number, number] => [
  lowestSd / highestMean,
  highestSd / lowestMean,
];

/** Figure 3, on grids of `points` a side. */
export const run: Task<{ points: number }> = ({ parameters: { points }, tables }) => {
  const [estimate] = results.estimates.rows(tables);
  const means = [...linearSpace(lowestMean, highestMean, points)];
  const bySd = yieldSurface(estimate.persistence, ratiosOf(0.001, 0.1), 24);
  const left = [...linearSpace(0.001, 0.1, points)].flatMap((sd) =>
    means.map(
      (mean): Row => ({
        panel: "sd",
        mean,
        persistence: estimate.persistence,
        sd,
        asymptotic_yield: bySd(mean, sd),
      }),
    ),
  );
  const { sd } = estimate;
  // κ falls ever faster as ρ nears 1, so the points crowd there.
  const persistences = linearSpace(1, 0, points).map((t) => Number((0.99 * (1 - t * t)).toFixed(6)));
  const right = [...persistences].flatMap((persistence) => {
    const surface = yieldSurface(persistence, ratiosOf(sd, sd), persistence < 0.9 ? 4 : 6);
    return means.map(
      (mean): Row => ({ panel: "persistence", mean, persistence, sd, asymptotic_yield: surface(mean, sd) }),
    );
  });
  return { tables: [results.asymptoticYields.fromRows([...left, ...right])] };
};
