import { errorAt } from "../read/sheet.ts";
import type { Series } from "../series.ts";

/** In percent a year. Beyond it a series is something else, such as an index or basis points. */
const [lowest, highest] = [-50, 100];

/** A user's real rate as a gross annual one. It is read as percent a year, unless it can only be gross already. */
export function grossRealRates(series: Series): Series {
  const { source, values, lines } = series;
  const wild = values.findIndex((value) => value < lowest || value > highest);
  if (wild >= 0) {
    const problem = `${values[wild]} is not a real rate in percent a year, from ${lowest} to ${highest}.`;
    throw errorAt(source, lines[wild], `${problem} Write 2.5 for 2.5%, or leave a missing value empty.`);
  }
  const isGross = values.every((value) => value > 0.8 && value < 1.25);
  const doubts = [
    isGross && "every rate is close to 1, so they are read as gross: 1.02 is 2% a year.",
    values.every((value) => Math.abs(value) < 0.25) &&
      "every rate is below 0.25, so they look like fractions. They are read as percent: write 3.22, not 0.0322.",
    series.frequency === "irregular" &&
      "the rates are used as real ones. From a policy rate, subtract expected inflation first.",
  ];
  const warnings = [...series.warnings, ...doubts.flatMap((doubt) => (doubt ? `${source}: ${doubt}` : []))];
  return { ...series, values: isGross ? values : values.map((value) => 1 + value / 100), warnings };
}
