import { figureStyles } from "./figure-styles.ts";
import { arcRoom, rowHeight } from "./stage-diagram.ts";

/** The page's style sheet. Verdicts differ in shape as well as in colour. */
export const styles = `
:root {
  color-scheme: light dark;
  --sans: system-ui, sans-serif;
  --page: #fff; --card: #f6f6f3; --ink: #1a1a1a; --muted: #5d5d5d; --line: #b4b4b0; --grid: #e4e4e0;
  --link: #00659e; --good: #00805d; --caution: #c47a00; --alarm: #b3261e;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #14171a; --card: #1d2125; --ink: #e9e9e6; --muted: #a3a8ad; --line: #5c636a; --grid: #2e3339;
    --link: #6cc0f0; --good: #3fcfa4; --caution: #f0b040; --alarm: #ff9088;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 16px; }
body { max-width: 820px; margin: 0 auto; padding: 0 20px; background: var(--page); color: var(--ink); font: 15px/1.5 var(--sans); overflow-wrap: break-word; }
h1, h2, .overall, .prose, header > p:last-child { font-family: Charter, "Bitstream Charter", Cambria, Georgia, serif; }
h1 { margin: 4px 0 8px; font-size: clamp(27px, 5vw, 36px); line-height: 1.15; letter-spacing: -.01em; }
h2 { margin: 64px 0 12px; padding-top: 14px; border-top: 2px solid var(--ink); font-size: 27px; line-height: 1.2; }
h3 { margin: 32px 0 10px; font-size: 16px; line-height: 1.3; }
p { margin: 0 0 12px; }
a { color: var(--link); text-underline-offset: 2px; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
code { font: .86em ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
small { display: block; color: var(--muted); font-size: 12px; font-weight: 400; }
sub, sup { line-height: 0; }
data { white-space: nowrap; font-variant-numeric: lining-nums; }
data:hover { text-decoration: underline dotted; cursor: help; }
.prose { font-size: 17.5px; line-height: 1.55; }
.label { margin: 0 6px 0 0; color: var(--link); font-size: 12.5px; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; }
.unseen, .key, #skip:not(:focus), #verdict-title { position: absolute; width: 1px; height: 1px; margin: 0; padding: 0; border: 0; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
#skip:focus { position: absolute; top: 8px; }

header { padding: 44px 0 8px; }
header > p:last-child { color: var(--muted); font-size: 17.5px; }
nav { margin-bottom: 20px; font-size: 13.5px; }
nav ol { display: flex; flex-wrap: wrap; gap: 3px 16px; margin: 0 0 14px; padding: 0; list-style: none; }
nav li a { color: var(--muted); }
#explore { display: inline-block; padding: 7px 12px; border-radius: 6px; background: var(--link); color: var(--page); font-weight: 600; text-decoration: none; }
footer { margin: 56px 0 40px; padding-top: 12px; border-top: 1px solid var(--grid); color: var(--muted); font-size: 13px; }
@media screen and (min-width: 1120px) {
  body { max-width: 1060px; padding-left: 260px; }
  nav { position: fixed; top: 44px; width: 200px; margin-left: -240px; }
  nav ol { display: block; margin-bottom: 20px; }
  nav li a { display: block; padding: 5px 0 5px 14px; border-left: 2px solid var(--grid); text-decoration: none; }
  nav li a:hover, nav li a[aria-current] { border-color: var(--link); color: var(--ink); }
}

.card { margin-bottom: 24px; padding: 22px 26px 26px; border-radius: 10px; background: var(--card); }
.overall { margin-bottom: 6px; font-size: 27px; font-weight: 700; line-height: 1.2; }
.totals { display: flex; flex-wrap: wrap; gap: 8px 40px; margin: 16px 0; padding: 0; list-style: none; font-size: 14px; }
.totals strong { display: block; font-size: 36px; line-height: 1.15; }
.marks:is(div) { display: flex; flex-wrap: wrap; gap: 4px; }
i { display: inline-block; width: .75em; height: .75em; print-color-adjust: exact; }
.marks i { width: 21px; height: 21px; }
i.reproduced { border-radius: 2px; background: var(--good); }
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

figure { margin: 40px 0; }
figcaption { margin-top: 18px; }
figcaption .prose { margin-bottom: 10px; font-size: 16px; }
.downloads { display: flex; flex-wrap: wrap; gap: 8px; font-size: 12.5px; }
.downloads a { padding: 4px 11px; border: 1px solid var(--line); border-radius: 6px; text-decoration: none; }
.downloads a::before { content: "↓ " / ""; }
.downloads a:hover { border-color: var(--link); }
.scroll { overflow-x: auto; margin-bottom: 12px; }
table { width: 100%; border-block: 1px solid var(--ink); border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 0 4px 12px; text-align: left; vertical-align: baseline; }
tr > :first-child { padding-left: 0; }
thead { border-bottom: 1px solid var(--line); }
thead th { font-weight: 600; font-size: 12.5px; vertical-align: bottom; }
tbody th { font-weight: 400; }
tbody tr:hover { background: var(--card); }
.number { text-align: right; }
td.number, figure td, figure tbody th, #table-e1 th { white-space: nowrap; }
#table-e1 th { padding-left: 6px; }
#table-e1 tr > :first-child { padding-left: 0; }
.group { text-align: center; background: linear-gradient(var(--line), var(--line)) right bottom / calc(100% - 14px) 1px no-repeat; }
:is(details, #provenance, #verdict) tbody tr + tr { border-top: 1px solid var(--grid); }
:is(#ledger, #provenance) tbody th { min-width: 15em; }
.panel { margin: 14px 0 5px; font-size: 13.5px; font-style: italic; }
.note { color: var(--muted); font-size: 12.5px; }
ol.note { padding-left: 2.2em; }
summary { margin: 12px 0; color: var(--link); font-weight: 600; cursor: pointer; }

.kinds { margin: 0; padding: 0 0 0 ${arcRoom}px; list-style: none; font-size: 13.5px; }
.kinds li { position: relative; height: ${rowHeight}px; padding-left: 14px; line-height: ${rowHeight}px; white-space: nowrap; }
.kinds li::after { content: ""; position: absolute; z-index: 1; top: 50%; left: 0; margin: -4px; border: 4px solid var(--ink); border-radius: 50%; }
.kinds svg { position: absolute; top: 50%; left: 0; overflow: visible; fill: none; stroke: var(--line); pointer-events: none; }
.kinds li:hover { color: var(--link); }
.kinds li:hover svg { z-index: 1; stroke: var(--link); stroke-width: 2; }
.kinds .count { font-weight: 600; }
.kinds .job { position: absolute; left: 225px; color: var(--muted); }

@media screen and (max-width: 720px) { .kinds .job { display: none; } }
@media screen and (max-width: 600px) {
  body { padding: 0 14px; }
  header { padding-top: 24px; }
  .prose, header > p:last-child { font-size: 16.5px; }
  .card { padding: 16px; }
  .overall, h2 { font-size: 23px; }
  .totals { gap: 8px 16px; font-size: 13px; }
  .marks i { width: 13px; height: 13px; }
  .pair { display: block; margin-bottom: 8px; }
  .pair b { display: block; }
  .pair > span { margin-right: 12px; }
  .pair > span small { display: none; }
  .pair .key { position: static; clip-path: none; color: var(--muted); font-size: 12.5px; font-weight: 400; }
  .heads { display: none; }
  figure table { font-size: 12.5px; }
  figure tr > th[scope=row] { position: sticky; left: 0; padding-right: 4px; background: var(--page); white-space: normal; }
  .reason { margin-right: 0; }
  .kinds { padding-left: ${arcRoom - 15}px; }
}
@page { margin: 16mm; @bottom-center { content: counter(page); font: 10px sans-serif; } }
@media print {
  body { max-width: none; padding: 0; }
  header { padding-top: 0; }
  nav, #skip, .downloads, details:not([open]) { display: none; }
  a { color: inherit; text-decoration: none; }
  h2 { margin-top: 28px; font-size: 21px; }
  h3 { margin-top: 18px; font-size: 14px; }
  h2, h3, summary, .panel, .heads { break-after: avoid; }
  figure:has(.chart, .kinds), figcaption, figure .scroll, tr, .card, .differences li { break-inside: avoid; }
  figure { margin: 14px 0; }
  figcaption { margin-top: 8px; }
  figcaption, p.note { break-before: avoid; }
  .prose, figcaption .prose { font-size: 13.5px; line-height: 1.35; }
  table, thead th, .reason, .note { font-size: 11px; }
  small { font-size: 10px; }
  :is(th, b) small { display: inline; }
  summary { color: inherit; list-style: none; }
  th, td { padding-block: 2px; }
  .pair, .pair b { font-size: 12px; }
  .differences li { padding: 6px 0; }
  .card { padding: 14px 18px; border: 1px solid var(--line); }
  .chart { max-width: 560px; margin-inline: auto; }
  .scroll { overflow: visible; }
}
${figureStyles}
`;
