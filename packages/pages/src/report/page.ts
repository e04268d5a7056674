import type { Table } from "@carryover/tables";
import { article } from "../kit/article.ts";
import { runOf } from "./run.ts";
import { accuracySection } from "./sections/accuracy.ts";
import { equilibriumSection } from "./sections/equilibrium.ts";
import { ledgerSection } from "./sections/ledger.ts";
import { provenanceSection } from "./sections/provenance.ts";
import { ratesSection } from "./sections/rates.ts";
import { responsesSection } from "./sections/responses.ts";
import { robustnessSection } from "./sections/robustness.ts";
import { theorySection } from "./sections/theory.ts";
import { verdictSection } from "./sections/verdict.ts";
import { styles } from "./styles.ts";

const sections = [
  verdictSection,
  ratesSection,
  equilibriumSection,
  responsesSection,
  robustnessSection,
  accuracySection,
  theorySection,
  ledgerSection,
  provenanceSection,
];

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
    sections: sections.map((section) => ({ ...section, body: section.body(run) })),
    explorer: { href: "explorer.html", text: "Open the live explorer" },
    styles,
  });
}
