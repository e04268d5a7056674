import { tenths } from "@carryover/fitting";
import { counted, priceWriter, wholePercent } from "../wording.ts";
import type { CommodityOutlook, OutlookDocument } from "./document.ts";
import { chanceText, leadingMonth, signedPercent, thresholdText } from "./summary.ts";
import { isLongEnough, verdictsOn } from "./verdicts.ts";

/** Several commodities side by side, for the terminal and the page alike. */
export interface Overview {
  /** The first sentence is the answer. */
  answer: string[];
  /** What the table holds. */
  caption: string;
  groups: { label: string; span: number }[];
  header: string[];
  /** How many leading columns hold words. */
  textColumns: number;
  /** A row for each commodity. A cell has its text, and the number that it is sorted by, if it has one. */
  rows: { text: string; value?: number }[][];
}

/** The horizon of the record that the overview shows, in months. */
const recordMonths = 12;

const recordOf = ({ record }: CommodityOutlook) => record.find(({ months }) => months === recordMonths);

function rowOf(outlook: CommodityOutlook): Overview["rows"][number] {
  const { name, unit, from, price, quantiles, above, rateEffect } = outlook;
  const [t, record] = [leadingMonth(outlook), recordOf(outlook)];
  const change = (value: number) => ({ text: signedPercent(value), value });
  const verdict = verdictsOn(outlook.record).find(({ months }) => months === recordMonths);
  return [
    { text: name },
    { text: unit ?? "" },
    { text: from },
    { text: priceWriter(price)(price), value: price },
    ...(["5", "50", "95"] as const).map((at) => change(100 * (quantiles[at][t] / price - 1))),
    ...above.map(({ real }) => ({ text: chanceText(real[t]), value: real[t] })),
    { text: `${tenths(rateEffect.lower)} to ${signedPercent(rateEffect.upper)}`, value: rateEffect.value },
    { text: record ? wholePercent(record.coverage[90]) : "", value: record?.coverage[90] },
    {
      text: verdict?.brief ?? "",
      value: record && Math.min(record.rivals.randomWalk.gain, record.rivals.volatileWalk.gain),
    },
  ];
}

export function summariseOutlooks({
  commodities,
  setAside,
}: Pick<OutlookDocument, "commodities" | "setAside">): Overview {
  const [{ above, sampling }] = commodities;
  const ahead = counted(leadingMonth(commodities[0]), "month");
  const records = commodities.flatMap((outlook) => recordOf(outlook) ?? []).filter(isLongEnough);
  const wins = (rival: "randomWalk" | "volatileWalk", errors = 0): number =>
    records.filter(({ rivals }) => rivals[rival].gain > errors * rivals[rival].standardError).length;
  return {
    answer: [
      `${commodities.length} series ${commodities.length === 1 ? "has" : "have"} an outlook${setAside.length > 0 ? `, and ${setAside.length} ${setAside.length === 1 ? "is" : "are"} set aside` : ""}.`,
      records.length > 0
        ? `A year ahead, past outlooks beat the random walk for ${wins("randomWalk")} of the ${records.length} with a long enough record, and the volatile walk for ${wins("volatileWalk")}. Of those wins, ${wins("randomWalk", 2)} and ${wins("volatileWalk", 2)} exceed two standard errors.`
        : "A year ahead, every record is too short to tell.",
    ],
    caption: `Each price is a month's ${sampling === "mean" ? "mean" : "last"}. Changes are of the real price, ${ahead} after the last month. The column +100 bp is what such a rise in the real rate does to the price, as a range over the storage models that prices alone cannot narrow.`,
    groups: [
      { label: "", span: 4 },
      { label: `Real change in ${ahead}`, span: 3 },
      ...(above.length > 0 ? [{ label: "Chance above", span: above.length }] : []),
      { label: "", span: 1 },
      { label: "Record a year ahead", span: 2 },
    ],
    header: [
      "commodity",
      "unit",
      "month",
      "price",
      "5%",
      "median",
      "95%",
      ...above.map(({ price }) => thresholdText(price)),
      "+100 bp",
      "in 90% band",
      "against the walks",
    ],
    textColumns: 3,
    rows: commodities.map(rowOf),
  };
}
