import { palette } from "../kit/palette.ts";
import { arcRoom, rowHeight } from "./stage-diagram.ts";

/** What the report adds to an article. Verdicts differ in shape as well as in colour. */
export const styles = `
data, td.number, figure td, #table-e1 th { white-space: nowrap; }
data:hover { text-decoration: underline dotted; cursor: help; }
#table-e1 tr > th:not(:first-child) { padding-left: 6px; }
:is(#ledger, #provenance) tbody th { min-width: 15em; }
ol.note { padding-left: 2.2em; }
/* The contours lie on light bands in either scheme. */
#figure-3 .role-mark { --ink: ${palette.ink[0]}; }

.totals { display: flex; flex-wrap: wrap; gap: 8px 40px; margin: 16px 0; padding: 0; list-style: none; font-size: 14px; }
.totals strong { display: block; font-size: 36px; line-height: 1.15; }
.marks { display: flex; flex-wrap: wrap; gap: 4px; }
i { display: inline-block; width: .75em; height: .75em; print-color-adjust: exact; }
.marks i { width: 21px; height: 21px; }
i.reproduced { border-radius: 2px; background: var(--green); }
i.discrepancy { border-radius: 50%; background: var(--caution); }
i.failed { background: var(--alarm); clip-path: polygon(50% 0, 100% 100%, 0 100%); }
i.not-comparable { border: 1.5px solid var(--line); border-radius: 2px; }
.differences { margin: 0; padding: 0; border-bottom: 1px solid var(--grid); list-style: none; }
.differences li { padding: 11px 0; border-top: 1px solid var(--grid); }
.pair { position: relative; display: grid; grid-template-columns: minmax(0, 1fr) 100px 150px; gap: 8px; margin: 0 0 4px; }
.pair b { font-weight: 600; font-size: 14.5px; }
.pair > span { text-align: right; font-variant-numeric: tabular-nums; }
.pair > span:last-child { font-weight: 700; }
.heads > span, .heads > span:last-child { color: var(--muted); font-size: 12.5px; font-weight: 600; }
.reason { margin: 0 160px 0 0; color: var(--muted); font-size: 13.5px; }

.kinds { margin: 0; padding: 0 0 0 ${arcRoom}px; list-style: none; font-size: 13.5px; }
.kinds li { position: relative; height: ${rowHeight}px; padding-left: 14px; line-height: ${rowHeight}px; white-space: nowrap; }
.kinds li::after { content: ""; position: absolute; z-index: 1; top: 50%; left: 0; margin: -4px; border: 4px solid var(--ink); border-radius: 50%; }
.kinds svg { position: absolute; top: 50%; left: 0; overflow: visible; fill: none; stroke: var(--line); pointer-events: none; }
.kinds li:hover { color: var(--current); }
.kinds li:hover svg { z-index: 1; stroke: var(--current); stroke-width: 2; }
.kinds .count { font-weight: 600; }
.kinds .job { position: absolute; left: 225px; color: var(--muted); }

@media screen and (max-width: 720px) { .kinds .job { display: none; } }
@media screen and (min-width: 601px) { figure tbody th { white-space: nowrap; } }
@media screen and (max-width: 600px) {
  .totals { gap: 8px 16px; font-size: 13px; }
  .marks i { width: 13px; height: 13px; }
  .pair, .pair b { display: block; }
  .pair > span { margin-right: 12px; }
  .pair > span small, .heads { display: none; }
  .pair .unseen { position: static; clip-path: none; color: var(--muted); font-size: 12.5px; font-weight: 400; }
  .reason { margin: 8px 0 0; }
  .kinds { padding-left: ${arcRoom - 15}px; }
}
@media print {
  .heads { break-after: avoid; }
  .pair, .pair b, .reason { font-size: 11.5px; }
  :is(th, b) small { display: inline; }
  .differences li { padding: 6px 0; }
}`;
