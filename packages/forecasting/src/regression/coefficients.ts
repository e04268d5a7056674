import type { CoefficientTable } from "./regression.ts";

/**
 * Fitted by `estimateCoefficients` to 18 commodities of the World Bank's Pink Sheet, deflated by the monthly US CPI. Each row
 * has the months ahead, and then a, b, c₀, c₁, c₂, c₃ and ν. `npm run study:outlook -- coefficients` prints them.
 */
export const shippedCoefficients: Record<"regression" | "volatileWalk", CoefficientTable> = {
  regression: [
    [1, [0.302, -0.009, -3.118, 0.828, 0.096, 0.207, 3.7]],
    [2, [0.33, -0.021, -2.573, 0.723, 0.124, 0.236, 4.02]],
    [3, [0.337, -0.036, -2.29, 0.64, 0.168, 0.264, 4.19]],
    [6, [0.382, -0.096, -1.85, 0.486, 0.265, 0.237, 4.67]],
    [12, [0.568, -0.246, -1.447, 0.285, 0.333, 0.21, 5.46]],
    [18, [0.312, -0.383, -1.223, 0.016, 0.527, 0.298, 6.13]],
    [24, [0.202, -0.427, -1.109, -0.137, 0.677, 0.359, 6.7]],
  ],
  volatileWalk: [
    [1, [0, 0, -3.093, 0.916, -0.031, 0, 3.71]],
    [2, [0, 0, -2.578, 0.818, 0.004, 0, 3.9]],
    [3, [0, 0, -2.306, 0.753, 0.038, 0, 3.99]],
    [6, [0, 0, -1.858, 0.648, 0.102, 0, 4.59]],
    [12, [0, 0, -1.439, 0.534, 0.101, 0, 5.34]],
    [18, [0, 0, -1.179, 0.397, 0.169, 0, 7.02]],
    [24, [0, 0, -1.058, 0.299, 0.254, 0, 7.94]],
  ],
};
