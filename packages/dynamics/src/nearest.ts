/** The candidate with the least distance; the first of them in a tie. */
export function nearest(candidates: Iterable<number>, distance: (candidate: number) => number): number {
  return [...candidates].reduce((best, candidate) =>
    distance(candidate) < distance(best) ? candidate : best,
  );
}
