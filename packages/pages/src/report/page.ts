import type { Table } from "@carryover/tables";
import { article } from "../kit/article.ts";
import { runOf } from "./run.ts";
import { accuracySection } from "./sections/accuracy.ts";
import { equilibriumSection } from "./sections/equilibrium.ts";
import { ledgerSection } from "./sections/ledger.ts";
import { maturitiesSection } from "./sections/maturities.ts";
import { provenanceSection } from "./sections/provenance.ts";
import { ratesSection } from "./sections/rates.ts";
import { responsesSection } from "./sections/responses.ts";
import { robustnessSection } from "./sections/robustness.ts";
import { theorySection } from "./sections/theory.ts";
import { verdictSection } from "./sections/verdict.ts";
import { styles } from "./styles.ts";

/**
 * The report as one self-contained HTML file. `tables` holds the results and `report_numbers`; `files` holds the
 * figures, the tables and the macros, by their path in the output folder. Nothing is drawn again.
 */
export function reportPage(tables: readonly Table[], files: Record<string, Uint8Array>): string {
  const run = runOf(tables, files);
  return article({
    kind: "A replication by Carryover",
    heading: "Interest Rate Dynamics and Commodity Prices",
    lead: "Gouel, Ma and Stachurski ask what interest rates do to the price of a storable good.",
    sections: [
      { id: "verdict", title: "Verdict", body: verdictSection(run) },
      { id: "rates", title: "The interest rate", body: ratesSection(run) },
      { id: "equilibrium", title: "The equilibrium", body: equilibriumSection(run) },
      { id: "responses", title: "When the rate rises", body: responsesSection(run) },
      { id: "robustness", title: "Robustness", body: robustnessSection(run) },
      { id: "accuracy", title: "Numerical accuracy", body: accuracySection(run) },
      { id: "theory", title: "The theory at work", body: theorySection(run) },
      { id: "maturities", title: "Beyond the paper: the yield curve", body: maturitiesSection(run) },
      { id: "ledger", title: "Every check", body: ledgerSection(run) },
      { id: "provenance", title: "Provenance", body: provenanceSection(run) },
    ],
    explorer: { href: "explorer.html", text: "Open the live explorer" },
    styles,
  });
}
