/** A point and the objective's value there. */
export interface Evaluation {
  point: number[];
  value: number;
}

/** What both methods of maximisation take. */
export interface MaximiserOptions {
  start: readonly number[];
  /** The natural size of a move along each coordinate. A coordinate with a step of zero stays where it is. */
  steps: readonly number[];
  bounds: readonly { lower: number; upper: number }[];
  /** When to stop. Each method says what it measures. */
  tolerance: number;
  maxEvaluations: number;
  /** Stops the method early. */
  until?(): boolean;
}
