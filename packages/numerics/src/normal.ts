export const normalDensity = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

/** Mills's ratio is tabulated at this many points to the unit, up to where the density underflows. */
const perUnit = 16;
const reach = 39;

const reciprocals = Float64Array.from({ length: 24 }, (_, n) => 1 / n);

/** Mills's ratio R = P(Z > z)/φ(z) at z + h, from its value at z. It obeys R′ = z·R − 1, which gives Taylor's series. */
function millsNear(z: number, ratio: number, h: number, terms: number): number {
  let before = ratio;
  let term = (z * ratio - 1) * h;
  let change = term;
  for (let n = 2; n < terms; n++) {
    const next = (z * term + h * before) * h * reciprocals[n];
    before = term;
    term = next;
    change += term;
  }
  return ratio + change;
}

/** Steps down from far out, the direction in which errors die away. */
function millsTable(): Float64Array {
  const table = new Float64Array((reach + 2) * perUnit + 1).fill(1 / (reach + 2));
  for (let i = table.length - 1; i > 0; i--)
    table[i - 1] = millsNear(i / perUnit, table[i], -1 / perUnit, 24);
  return table;
}

const mills = millsTable();

/** P(Z ≤ z). The lower tail keeps its digits however small it is. */
export function normalCdf(z: number): number {
  const size = Math.abs(z);
  if (size > reach) return z < 0 ? 0 : 1;
  const nearest = Math.round(size * perUnit);
  const tail =
    normalDensity(size) * millsNear(nearest / perUnit, mills[nearest], size - nearest / perUnit, 10);
  return z < 0 ? tail : 1 - tail;
}

/** P(low < Z < high), taken in the lower tail so that small probabilities keep their digits. */
export function normalMass(low: number, high: number): number {
  return low > 0 ? normalCdf(-low) - normalCdf(-high) : normalCdf(high) - normalCdf(low);
}
