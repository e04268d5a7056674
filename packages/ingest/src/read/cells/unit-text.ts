const scale = String.raw`(?:1[,. ]?000(?:[,. ]?000)?|'?000|thousands?|millions?|billions?|mil\.|mn|mio\.?)`;
const quantity = String.raw`(?:(?:metric|short|long|troy|\d+[- ](?:kg|lb|pound)\.?) )?(?:ton(?:ne)?s?|bushels?|bu|acres?|hectares?|ha|hundredweight|cwt|pounds?|lbs?|kg|kilograms?|bales?|bags?|barrels?|bbl|gallons?|lit(?:er|re)s?|ounces?|oz|head|[mk]t|mmt)`;
const money = String.raw`(?:(?:US ?)?(?:dollars?|cents?|\$)|euros?|usd|eur|gbp|[€£¢]|percent|%)`;
const per = String.raw`(?: ?\/ ?| per )(?:\d+ )?(?:metric |short |troy )?\p{L}+`;

// "Head", "pounds" or "MT" alone may be part of a name, so a unit needs a scale, a ratio or a place of its own.
const phrases = [
  String.raw`(?<=\bmeasured in ).+`,
  String.raw`(?:${scale} (?:of )?(?:${quantity}|${money}|t)(?:${per})?|(?:${quantity}|${money})${per})(?!\p{L})`,
  String.raw`(?<=^|[([]|\bin |, (?!\w\w$))(?:${quantity}|${money}|${scale})(?=$|[)\]])`,
  String.raw`(?<=\()${scale} [\p{L}\d -]+(?=\))`,
  String.raw`\d{4}(?:[-–]\d{2,4})? ?= ?100\b`,
].map((source) => new RegExp(String.raw`(?<![\p{L}\d])${source}`, "iu"));

/** The unit in a heading or a title: "Production, million bushels", "Price ($/t)", "STOCKS, MEASURED IN BU". */
export function unitIn(text: string): string | undefined {
  for (const phrase of phrases) {
    const [unit] = phrase.exec(text) ?? [];
    if (unit) return unit;
  }
  return undefined;
}

/** Whether a cell is a unit and nothing more. */
export const isUnit = (cell: string): boolean => unitIn(cell) === cell.replace(/^\((.*)\)$/, "$1");
