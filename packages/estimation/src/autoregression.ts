const dot = (a: number[], b: number[]): number => a.reduce((sum, value, at) => sum + value * b[at], 0);

/**
 * Least squares by modified Gram–Schmidt. A column that adds nothing to the earlier ones gets the
 * coefficient 0, which is what lets constant inflation be forecast.
 */
export function leastSquares(columns: number[][], target: number[]): number[] {
  const rest = [...columns, target];
  const loadings = columns.map((original, j) => {
    const length = dot(rest[j], rest[j]);
    const isRedundant = length <= 1e-20 * dot(original, original);
    return rest.map((column, k) => {
      if (k <= j || isRedundant) return 0;
      const loading = dot(rest[j], column) / length;
      rest[k] = column.map((value, at) => value - loading * rest[j][at]);
      return loading;
    });
  });
  const coefficients = columns.map(() => 0);
  for (let j = columns.length - 1; j >= 0; j--) {
    coefficients[j] = loadings[j][columns.length] - dot(coefficients, loadings[j]);
  }
  return coefficients;
}

/** Fits an AR(`lags`) with a constant to `history` by OLS, and forecasts `steps` past its end. */
export function forecastAutoregression(
  history: number[],
  { lags, steps }: { lags: number; steps: number },
): number {
  const target = history.slice(lags);
  const lagged = Array.from({ length: lags }, (_, lag) => history.slice(lags - 1 - lag, -1 - lag));
  const [constant, ...weights] = leastSquares([target.map(() => 1), ...lagged], target);
  const newestFirst = history.slice(-lags).reverse();
  for (let step = 0; step < steps; step++) newestFirst.unshift(constant + dot(weights, newestFirst));
  return newestFirst[0];
}
