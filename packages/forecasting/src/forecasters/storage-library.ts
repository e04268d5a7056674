import type { Sampling } from "@carryover/estimation";
import { mixtureOf, rescaled, studentDensityOf } from "../densities.ts";
import type { Density, Forecaster } from "../forecaster.ts";
import { LibraryFilter } from "../library/filter.ts";
import { quartersAhead } from "../library/quarters-ahead.ts";
import { predictorsOf } from "../predictors.ts";
import { shippedCoefficients } from "../regression/coefficients.ts";
import { regressionForecast } from "../regression/regression.ts";

/**
 * For monthly prices: the library of storage models, weighted by how well each has forecast. Its quarters are counted
 * back from the last month.
 *
 * The models are quarterly. A month between two quarters mixes their densities, each first moved and stretched as the
 * regression's centre and scale change from that quarter to the month. In months 1 and 2 the regression
 * itself stands in for the quarter before.
 *
 * @param onMasses is shown the filter's masses at each forecast.
 */
export const libraryForecaster = (
  sampling: Sampling,
  onMasses?: (masses: Float64Array) => void,
): Forecaster => ({
  name: "library",
  label: "storage models",
  estimate() {
    // By the place in its quarter of the last month.
    const filters: LibraryFilter[] = [];
    return ({ prices }, horizons) => {
      const [months, last] = [predictorsOf(prices, sampling), prices.length - 1];
      filters[last % 3] ??= new LibraryFilter(last % 3);
      const masses = filters[last % 3].advance(months).masses();
      onMasses?.(masses);
      const byQuarter: Density[] = [];
      const guide = (ahead: number) =>
        regressionForecast(shippedCoefficients.regression, months[last], ahead, sampling);
      function movedTo(ahead: number, quarters: number): Density {
        const to = guide(ahead);
        if (quarters === 0) return studentDensityOf(to.centre, to.scale, to.degrees);
        byQuarter[quarters] ??= quartersAhead(masses, months[last], quarters);
        const from = guide(3 * quarters);
        const factor = to.scale / from.scale;
        return rescaled(byQuarter[quarters], to.centre - factor * from.centre, factor);
      }
      return horizons.map((ahead) => {
        const [before, part] = [Math.floor(ahead / 3), (ahead % 3) / 3];
        if (part === 0) return movedTo(ahead, before);
        return mixtureOf([
          [1 - part, movedTo(ahead, before)],
          [part, movedTo(ahead, before + 1)],
        ]);
      });
    };
  },
});
