import { findRoot } from "./roots.ts";

/** P(|T| ≤ √ν·tan(angle)) for Student's t with a whole ν, by the finite series of Abramowitz and Stegun, 26.7.3–4. */
function centralMass(angle: number, degrees: number): number {
  const isOdd = degrees % 2 === 1;
  let term = isOdd ? Math.cos(angle) : 1;
  let series = 0;
  const ratio = Math.cos(angle) ** 2;
  for (let power = degrees % 2; power <= degrees - 2; power += 2) {
    series += term;
    term *= (ratio * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}

/** The half-width of a two-sided interval in standard errors, under Student's t with whole `degrees` of freedom. */
export const criticalValue = (degrees: number, level = 0.95): number =>
  Math.sqrt(degrees) *
  Math.tan(findRoot((angle) => centralMass(angle, degrees) - level, 0, Math.PI / 2, 1e-13));
