/** One column of prose and exhibits, with the contents beside it where there is room. */
export const articleStyles = `
html { scroll-padding-top: 16px; }
body { max-width: 820px; margin: 0 auto; padding: 0 20px; }
h1, h2, .overall, .prose { font-family: Charter, "Bitstream Charter", Cambria, Georgia, serif; }
h1 { margin: 4px 0 8px; font-size: clamp(27px, 5vw, 36px); line-height: 1.15; letter-spacing: -.01em; }
h2:not(.unseen) { margin: 64px 0 12px; padding-top: 14px; border-top: 2px solid var(--ink); }
h2, .overall { font-size: 27px; font-weight: 700; line-height: 1.2; }
h3 { margin: 32px 0 10px; font-size: 16px; line-height: 1.3; }
.prose, .note, .overall, .downloads { margin-bottom: 12px; }
.prose { font-size: 17.5px; line-height: 1.55; }
.label { margin-right: 6px; color: var(--current); font-size: 12.5px; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; }
.card { margin-bottom: 24px; padding: 22px 26px; border-radius: 10px; background: var(--card); }
.card > :last-child { margin-bottom: 0; }
header { padding: 44px 0 8px; color: var(--muted); }
header h1 { color: var(--ink); }
nav { margin-bottom: 20px; font-size: 13.5px; }
nav ol { display: flex; flex-wrap: wrap; gap: 3px 16px; margin: 0 0 14px; padding: 0; list-style: none; }
nav li a { color: var(--muted); }
#explore { padding-block: 7px; }
main summary { margin: 12px 0; font-weight: 600; }
footer { margin: 56px 0 40px; padding-top: 12px; border-top: 1px solid var(--grid); }
figure { margin: 40px 0; }
figcaption { margin-top: 18px; }
figcaption .prose { font-size: 16px; }
.downloads { display: flex; flex-wrap: wrap; gap: 8px; font-size: 12.5px; }
.sortable th button { display: inline; padding: 0; border: 0; background: none; color: var(--current); text-align: inherit; }
[aria-sort=ascending] button::after { content: "\\a0↑" / ""; }
[aria-sort=descending] button::after { content: "\\a0↓" / ""; }
.still > svg > rect { fill: none; }
@media screen { .still:has(~ .live) { display: none; } }
@media screen and (min-width: 1120px) {
  body { max-width: 1060px; padding-left: 260px; }
  nav { position: fixed; top: 44px; width: 200px; margin-left: -240px; }
  nav ol { display: block; margin-bottom: 20px; }
  nav li a { display: block; padding: 5px 0 5px 14px; border-left: 2px solid var(--grid); text-decoration: none; }
  nav li a:hover, nav li a[aria-current] { border-color: var(--current); color: var(--ink); }
}
@media screen and (max-width: 600px) {
  body { padding: 0 14px; }
  header { padding-top: 24px; }
  .prose { font-size: 16.5px; }
  .card { padding: 16px; }
  .overall, h2 { font-size: 23px; }
  .live { max-width: 400px; margin-inline: auto; }
  table { font-size: 12.5px; }
  figure tr > th[scope=row] { position: sticky; left: 0; padding-right: 4px; background: var(--page); white-space: normal; }
}
@page { margin: 16mm; @bottom-center { content: counter(page); font: 10px sans-serif; } }
@media print {
  body { max-width: none; padding: 0; }
  header { padding-top: 0; }
  nav, .downloads, .live { display: none; }
  a, summary { color: inherit; text-decoration: none; list-style: none; }
  h2:not(.unseen) { margin-top: 28px; font-size: 21px; }
  h3 { margin-top: 18px; font-size: 14px; }
  h2, h3, summary { break-after: avoid; }
  figure:has(svg), figcaption, figure .scroll, tr, .card, li { break-inside: avoid; }
  figure { margin: 14px 0; }
  figcaption { margin-top: 8px; }
  figcaption, p.note { break-before: avoid; }
  .prose, figcaption .prose { font-size: 13.5px; line-height: 1.35; }
  table, thead th, .note, small { font-size: 11px; }
  th, td { padding-block: 2px; }
  .card { padding: 14px 18px; border: 1px solid var(--line); }
  .chart { max-width: 560px; margin-inline: auto; }
}`;
