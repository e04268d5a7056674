/** How one of the docs' images is made, in an empty folder. */
export interface Recipe {
  /** Arguments of `carryover`, between spaces. One that starts with `@` is a file among the reference data. */
  commands: string[];
  /** The image that they write, or else the page to photograph. */
  file: string;
  /** Of a page: the part of its address after `#`, what shows that it is ready, and the element to photograph, if not the whole window. */
  hash?: string;
  ready?: string;
  element?: string;
}

const pinkSheet = "--prices @commodities/CMO-Historical-Data-Monthly.xlsx";
const worldBalance = Object.entries({ production: "production", stocks: "ending-stocks", area: "area" })
  .map(([flag, name]) => `--${flag} @balances/psd-world-${name}.csv`)
  .join(" ");

const cropData = "init --example crop-data";
const firstChart = { element: "figure svg:visible" };

/** A figure of one of the examples that `init` writes. */
const ofExample = (example: string, command: string): Recipe => ({
  commands: [`init --example ${example}`, `${command} scenario.toml --out figure.svg`],
  file: "figure.svg",
});

/** Every file in docs/images. */
export const recipes: Record<string, Recipe> = {
  "announced-path.svg": {
    commands: ["irf --announce=0,0,0,0,-100,-100 --horizon 8 --out figure.svg"],
    file: "figure.svg",
  },
  "what-if.svg": {
    commands: [
      "irf --set storage.depreciation=0.01 --announce=0,0,0,0,-100,-100 --horizon 8 --out figure.svg",
    ],
    file: "figure.svg",
  },
  "buffer-rules.svg": ofExample("buffer-stock", "solve"),
  "crop-channels.svg": ofExample("annual-crop", "irf --season 3 --availability all --channels --horizon 8"),
  "metal-forward.svg": ofExample("metal", "forward --availability 5%,mean,95% --horizon 8"),
  "outlook-example.svg": {
    commands: [cropData, "outlook --prices crop-prices.csv"],
    file: "reports/outlook/simulated-crop.svg",
  },
  "calibrate-example.png": {
    commands: [
      cropData,
      "calibrate --prices crop-prices.csv --balance crop-balance.csv --year-starts September",
    ],
    file: "reports/calibrate/simulated-crop.html",
    ...firstChart,
  },
  "report.png": { commands: ["replicate"], file: "reports/index.html" },
  "explorer.png": {
    commands: ["replicate"],
    file: "reports/explorer.html",
    hash: "#v=1&activity.exposure=0.2&pin.activity.exposure=0",
    ready: "body[data-phase=final]",
  },
  "calibrate-maize.png": {
    commands: [
      `calibrate ${pinkSheet} --column maize --year-starts 9 ${worldBalance} --balance-where Commodity=Corn --to 2022`,
    ],
    file: "reports/calibrate/maize.html",
    ...firstChart,
  },
  "fit-copper.png": {
    commands: [`fit ${pinkSheet} --column copper`],
    file: "reports/fit/copper.html",
    element: "figure#effect svg:visible",
  },
  "forecast-copper.svg": {
    commands: [`forecast ${pinkSheet} --column copper`],
    file: "reports/forecast/copper.svg",
  },
};
