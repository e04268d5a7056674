/** @module-tag slow */
// The reference figures come from an independent implementation of the method, on the same files.
import { carryoverJson, referenceFile, referenceTest, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

const balance = (name) => referenceFile(`data/balances/${name}`);

const grain = (commodity) => [
  ...[
    "--production",
    balance("psd-world-production.csv"),
    "--stocks",
    balance("psd-world-ending-stocks.csv"),
  ],
  ...["--area", balance("psd-world-area.csv"), "--balance-where", `Commodity=${commodity}`, "--to", "2022"],
];

const markets = [
  {
    name: "world maize",
    args: ["--column", "maize", "--year-starts", "September", ...grain("Corn")],
    // The years, θ and its standard error, F and its, a, λ and its interval, η, and the effect and its interval.
    figures: "1960 2022 0.671 0.073 2.03 0.31 -0.126 -0.162 -0.281 -0.083 0.12 -0.70 -1.22 -0.38",
    // λ, η, cv, the shock's sd, the cost, the convenience, the working stock and the solved effect.
    refined: [-0.162, 0.115, 0.055, 0.104, 0.153, 1.32, 0.115, -0.72],
  },
  {
    name: "world wheat",
    args: ["--column", "wheat us hrw", "--year-starts", "July", ...grain("Wheat")],
    figures: "1960 2022 0.791 0.076 2.21 0.61 -0.057 -0.095 -0.259 -0.023 0.04 -1.26 -2.63 -0.64",
    refined: [-0.086, 0.037, 0.044, 0.072, 0.112, 1.02, 0.144, -1.34],
  },
  {
    name: "world rice",
    args: ["--column", "rice thai 5%", "--year-starts", "November", ...grain("Rice, Milled")],
    figures: "1960 2022 0.554 0.102 2.30 0.98 0.059 -0.194 -1.40 -0.080 0.00 -0.73 -1.77 -0.26",
  },
  {
    name: "world sugar",
    args: [
      "--column",
      "sugar world",
      "--year-starts",
      "October",
      "--balance",
      balance("psd-world-sugar.csv"),
    ],
    figures: "1960 2024 0.586 0.051 5.27 0.95 -0.100 -0.079 -0.139 -0.048 0.04 -0.58 -1.19 -0.24",
  },
  {
    name: "world coffee",
    args: [
      "--column",
      "coffee arabica",
      "--year-starts",
      "July",
      "--balance",
      balance("psd-coffee-by-country.csv"),
      "--sum",
      "Country",
      "--to",
      "2022",
    ],
    figures: "1960 2022 0.663 0.099 1.21 0.48 -0.100 -0.280 -1.22 -0.118 0.15 -0.74 -1.81 -0.26",
    warning: /ending stocks .* jumps in 2002/,
  },
  {
    name: "US maize",
    args: [
      ...["--column", "maize", "--balance", balance("feed-grains-yearbook-historical.xlsx")],
      ...[
        "--balance-where",
        "sheet=FGYearbookTable04",
        "--area-where",
        "sheet=FGYearbookTable01",
        "--area-where",
        "Commodity=Corn",
      ],
    ],
    figures: "1975 2024 0.689 0.081 0.91 0.20 -0.292 -0.343 -0.753 -0.141 0.84 -0.42 -0.82 -0.17",
    warning: /leaves out 2025/,
  },
];

for (const { name, args, figures, refined, warning } of markets) {
  referenceTest(`${name} gives the reference figures`, async () => {
    const pinkSheet = referenceFile("data/commodities/CMO-Historical-Data-Monthly.xlsx");
    const result = await carryoverJson(["calibrate", "--prices", pinkSheet, ...args]);
    const [first, last, ...expected] = figures.split(" ");
    expect([result.from, result.to]).toEqual([Number(first), Number(last)]);
    const found = [
      ...[result.storedShare, result.priceResponse].flatMap(({ value, standardError }) => [
        value,
        standardError,
      ]),
      result.plantingResponse.value,
      ...Object.values(result.elasticity),
      result.supplyElasticity,
      ...Object.values(result.effect),
    ];
    for (const [at, figure] of expected.entries())
      expect(Math.abs(found[at] - Number(figure)), figure).toBeLessThanOrEqual(
        10 ** -figure.split(".")[1].length,
      );
    if (warning) expect(result.warnings).toContainEqual(expect.stringMatching(warning));
    if (!refined) return;

    const { demand, supply, harvest, demandShock, storage } = result.scenario;
    const parameters = [
      ...[demand.elasticity, supply.elasticity, harvest.cv, demandShock.sd / harvest.mean],
      ...[
        storage.cost / demand.price,
        storage.convenience / demand.price,
        storage.workingStock / harvest.mean,
      ],
    ];
    for (const [at, value] of parameters.entries())
      expect(Math.abs(value / refined[at] - 1), String(value)).toBeLessThan(at < 4 ? 0.05 : 0.1);
    expect(Math.abs(result.refined.effect.value - refined[7])).toBeLessThan(0.03);
  });
}

test("the commands run on the example's data, and on its calibrated scenario as it stands", async () => {
  const cwd = scratchFolder();
  const run = (...args) => carryoverJson(args, { cwd });
  await run("init", "--example", "crop-data");
  for (const file of ["crop-prices.csv", "crop-balance.csv"])
    expect(await runCarryover(["inspect", file], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const { files, refined, history } = await run(
    "calibrate",
    "--prices",
    "crop-prices.csv",
    "--balance",
    "crop-balance.csv",
    "--year-starts",
    "9",
  );

  const response = await run("irf", files.scenario, "--horizon", "2");
  expect(response.price[0]).toBeCloseTo(refined.effect.value, 3);
  expect(response.warnings).toEqual([]);
  expect(
    (await run("irf", files.scenario, "--announce=0,-100,-100", "--horizon", "4")).price[0],
  ).toBeGreaterThan(0);
  const curve = await run(
    "forward",
    files.scenario,
    "--availability",
    String(refined.availability),
    "--horizon",
    "2",
  );
  const [{ inventory, expectedSpot }] = curve.curves;
  expect(inventory / history.at(-1).stocks).toBeCloseTo(1, 3);
  expect(expectedSpot[0] / history.at(-1).price).toBeCloseTo(1, 3);
  expect(
    await runCarryover(["sweep", files.scenario, "--vary", "supply.elasticity=0.1,0.3"], { cwd }),
  ).toMatchObject({ status: 0 });
});
