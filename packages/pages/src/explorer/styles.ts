/** What the explorer adds to the kit: controls beside or below a grid of charts. */
export const styles = `
html { scroll-padding-top: 56px; }
body { background: var(--card); font-size: 14px; line-height: 1.4; overflow-wrap: anywhere; }
.current { color: var(--current); } .pinned { color: var(--pinned); }

header { padding: 14px 20px 0; }
h1 { margin: 0; font-size: 21px; }
h2 { margin: 0 0 8px; font-size: 15px; }
#name { font-weight: 400; color: var(--current); }
header p, .why, .unit, figcaption span { color: var(--muted); }

#controls { background: var(--page); }
#parameters { padding: 4px 16px 12px; }
fieldset { min-width: 0; margin: 10px 0 0; padding: 0; border: 0; }
legend { width: 100%; padding: 0 0 2px; border-bottom: 1px solid var(--grid); font-size: 11px; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; color: var(--muted); }
.control { margin-top: 7px; }
.line { display: flex; align-items: center; gap: 6px; }
.line > label:first-child { flex: 1; font-weight: 600; font-size: 13px; }
.unit, .why, .problem, .at-mean, .note, .keys, figcaption span { font-size: 12px; }
input[type=text] { width: 5.6em; padding: 1px 6px; text-align: right; font-size: 13px; }
input[type=range] { flex: 1; min-width: 0; margin: 1px 0; }
input:disabled, .idle:not(:hover, :focus) { opacity: .45; }
select { padding: 2px 4px; font-size: 13px; }
.at-mean { display: flex; align-items: center; }
.problem { color: var(--alarm); }
#example { width: 100%; margin-top: 10px; }
#markets > summary { margin-top: 14px; font-size: 13px; font-weight: 600; }
#other-keys:not(:empty) { margin-top: 10px; }

main { padding: 0 20px; }
footer { padding: 0 20px 24px; }
#bar { display: contents; }
#state, #actions { padding: 9px 0; background: var(--card); }
#state { position: sticky; top: 0; z-index: 2; display: flex; align-items: center; }
#actions { display: flex; flex-wrap: wrap; gap: 6px; padding-top: 0; }
#status { padding: 4px 12px; border-radius: 20px; background: var(--tint); white-space: nowrap; }
#status::before { content: "◌ "; }
[data-phase=final] #status, [data-phase=failed] #status { background: none; padding-left: 0; color: var(--muted); }
[data-phase=final] #status::before { content: "● "; color: var(--green); }
[data-phase=failed] #status::before { content: "● "; color: var(--alarm); }
#results { outline: 0; transition: opacity .12s; }
[data-phase=updating] #results { opacity: .5; }
#notice:not(:empty), #warnings li { margin-bottom: 10px; padding: 8px 14px; border-radius: 8px; background: var(--tint); }
#warnings { margin: 0; padding: 0; list-style: none; }
section, #comparison, #failure { margin-bottom: 10px; padding: 12px 16px; border: 1px solid var(--grid); border-radius: 10px; background: var(--page); }
#comparison { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; padding-block: 6px; }
#comparison p { flex: 1 1 22em; }
#comparison .current { margin-right: 12px; }
#failure { padding: 32px 24px; border-left: 4px solid var(--alarm); }
#failure h2 { font-size: 18px; }
#failure p { max-width: 46em; font-size: 15px; }
.key::before { content: ""; display: inline-block; width: 18px; margin-right: 5px; vertical-align: middle; border-top: 2px dashed; }
.key.current::before { border-top-style: solid; }
.key.purple::before { border-top-color: var(--purple); }
.key.green::before { border-top: 2px dotted var(--green); }

#moments table { display: block; border: 0; }
#moments thead { position: absolute; clip-path: inset(50%); }
#moments tbody { display: grid; grid-template-columns: repeat(auto-fit, minmax(138px, 1fr)); gap: 6px; }
#moments tbody tr { display: flex; flex-wrap: wrap; align-items: baseline; align-content: space-between; column-gap: 8px; padding: 6px 10px; border: 0; border-radius: 8px; background: var(--card); }
#moments tbody th { width: 100%; padding: 0; font-size: 12px; color: var(--muted); }
#moments td { padding: 0; font-size: 19px; font-weight: 600; }
#moments td + td { font-size: 13px; color: var(--pinned); }
[data-phase=coarse] #moments td:first-of-type::before, [data-pinned=coarse] #moments td + td::before { content: "≈"; font-weight: 400; }

.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(250px, 100%), 1fr)); gap: 6px 18px; margin-bottom: 4px; }
figure { position: relative; min-width: 0; }
figcaption { padding-right: 22px; }
figcaption button { position: absolute; top: -2px; right: 0; width: 24px; padding: 2px 0; border-color: var(--grid); color: var(--current); font-size: 12px; }
.chart { height: clamp(190px, 23vh, 300px); contain: size layout; }
.chart text { font-family: inherit; }
.keys { display: flex; gap: 12px; padding-left: 46px; color: var(--muted); }
#price-rule .keys { position: absolute; top: 32px; right: 12px; pointer-events: none; }
section summary { width: fit-content; margin-top: 4px; font-size: 12px; }
.tables { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 28px; margin-top: 6px; }
.tables > div { display: contents; }
.tables .scroll { max-height: 34em; }
.tables :is(th, td) { padding-block: 2px; }

@media screen and (min-width: 860px) {
  body { padding-left: 330px; }
  #controls { position: fixed; inset: 0 auto 0 0; width: 330px; overflow-y: auto; border-right: 1px solid var(--grid); }
  #controls > summary { display: none; }
  header, main { max-width: 1600px; }
}
@media screen and (min-width: 1220px) {
  #bar { position: sticky; top: 0; z-index: 2; display: flex; justify-content: space-between; background: var(--card); }
  #actions { padding-top: 9px; }
}
@media screen and (max-width: 859.98px) {
  html { scroll-padding-bottom: 44vh; }
  header { padding: 12px 10px 0; }
  main { padding: 0 10px; }
  footer { padding: 0 10px 44vh; }
  section { padding: 12px; }
  button { padding-block: 7px; }
  #controls { position: fixed; z-index: 3; inset: auto 0 0; border-top: 1px solid var(--line); border-radius: 12px 12px 0 0; box-shadow: 0 -4px 16px #0003; }
  #controls > summary { padding: 10px 16px; color: inherit; font-weight: 600; }
  #parameters { max-height: 32vh; overflow-y: auto; overscroll-behavior: contain; padding-top: 0; }
  input[type=range] { height: 28px; }
  input[type=text], select { font-size: 16px; }
}
@media print {
  #controls > summary, input[type=range], .control .why { display: none; }
  #parameters { columns: 2; }
  section, fieldset { break-inside: avoid; }
}
@media (prefers-reduced-motion) { #results { transition: none; } }
`;
