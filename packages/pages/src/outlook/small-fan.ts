import type { OutlookResult } from "@carryover/forecasting";
import { type Html, html } from "../kit/html.ts";

const [width, height] = [108, 40];
const pastMonths = 24;

/** From the middle to either edge, in the log of the price. Every fan has this scale, so that their widths compare. */
const reach = Math.log(2.5);

/** Two years of prices and the bands ahead, small enough for a table's cell. */
export function smallFan({ history, quantiles, price, periods }: OutlookResult): Html {
  const pointsOf = (prices: number[], firstMonth: number): string[] =>
    prices.map((value, at) => {
      const x = (width * (pastMonths + firstMonth + at)) / (pastMonths + periods.length - 1);
      const y = (height / 2) * (1 - Math.log(value / price) / reach);
      return `${x.toFixed(1)},${y.toFixed(1)}`;
    });
  const band = (lower: number[], upper: number[]): Html =>
    html`<polygon points="${[...pointsOf(lower, 0), ...pointsOf(upper, 0).reverse()].join(" ")}"/>`;
  const past = history.slice(-pastMonths - 1).map((month) => month.price);
  const line = pointsOf([...past, ...quantiles[50].slice(1)], -pastMonths).join(" ");
  return html`<svg class="small-fan" width="${width}" height="${height}" role="img" aria-label="Recent prices and the bands ahead">${band(quantiles[5], quantiles[95])}${band(quantiles[25], quantiles[75])}<polyline points="${line}"/></svg>`;
}

export const smallFanStyles = `
.small-fan { display: block; margin-left: auto; }
.small-fan polygon { fill: var(--blue); opacity: .25; }
.small-fan polyline { fill: none; stroke: var(--ink); }`;
