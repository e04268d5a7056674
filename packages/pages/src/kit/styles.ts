/** What every page looks like: text, buttons, tables, charts and the foot. */
export const baseStyles = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word; }
p, figure, pre { margin: 0; }
a, summary { color: var(--current); text-underline-offset: 2px; }
:focus-visible { outline: 2px solid var(--current); outline-offset: 2px; }
code { font: .86em ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
pre { padding: 8px 12px; border-radius: 8px; background: var(--card); font-size: 12.5px; overflow-x: auto; }
small { display: block; font-weight: 400; }
small, .note, footer { color: var(--muted); font-size: 12.5px; }
sub, sup { line-height: 0; }
button, input, select { font: inherit; color: inherit; accent-color: var(--current); }
button, .button, select, input[type=text] { border: 1px solid var(--line); border-radius: 6px; background: var(--page); }
button, .button { display: inline-block; flex: none; padding: 4px 11px; text-decoration: none; }
button, summary { cursor: pointer; }
:is(button, .button):hover { border-color: var(--current); }
.primary { border-color: var(--current); background: var(--current); color: var(--page); font-weight: 600; }
.download::before { content: "↓ " / ""; }
.unseen, #skip:not(:focus) { position: absolute; width: 1px; height: 1px; margin: 0; padding: 0; border: 0; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
#skip { position: fixed; top: 8px; left: 8px; z-index: 5; }
footer li { margin-top: 8px; }
footer pre { font-size: 11px; white-space: pre-wrap; overflow-wrap: anywhere; }

.scroll { max-width: 100%; margin-bottom: 12px; overflow: auto; }
table { width: 100%; border-bottom: 1px solid var(--ink); border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
caption { padding: 2px 0 5px; text-align: left; font-style: italic; }
th, td { padding: 4px 0 4px 12px; text-align: left; vertical-align: baseline; }
tr > :first-child { padding-left: 0; }
thead { border-block: 1px solid var(--ink); border-bottom-color: var(--line); }
thead th { font-weight: 600; font-size: 12.5px; vertical-align: bottom; }
tbody th { font-weight: 400; }
tbody tr:hover { background: var(--card); }
:not(figure) > .scroll tbody tr + tr { border-top: 1px solid var(--grid); }
.number { text-align: right; }
.group { text-align: center; background: linear-gradient(var(--line), var(--line)) right bottom / calc(100% - 14px) 1px no-repeat; }

.chart svg { display: block; width: 100%; height: auto; }
.live { position: relative; touch-action: pan-y pinch-zoom; }
.spot { position: absolute; width: 10px; height: 10px; margin: -5px; border: 2px solid var(--ink); border-radius: 50%; background: var(--page); pointer-events: none; }
.tip { position: absolute; z-index: 1; width: max-content; max-width: 100%; padding: 6px 10px; border-radius: 6px; background: var(--ink); color: var(--page); font-size: 12.5px; white-space: pre-line; pointer-events: none; }
.tip:empty { padding: 0; }
.hint { position: absolute; right: 0; top: 100%; margin-top: 4px; color: var(--muted); font-size: 11px; line-height: 1; visibility: hidden; }
.live:focus-visible .hint { visibility: visible; }
@media print { button, .button, details:not([open]) { display: none; } .scroll { overflow: visible; } }`;
