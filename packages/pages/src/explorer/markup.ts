import { type Html, html } from "../kit/html.ts";
import { controlsMarkup } from "./view/controls.ts";
import { type Panel, panels } from "./view/panels.ts";

const figure = ({ id, title, unit }: Panel): Html => html`
<figure id="${id}">
  <figcaption><strong>${title}</strong> <span>${unit}</span>
  <button class="download" title="Download as SVG" aria-label="Download ${id}.svg"></button></figcaption>
  <div class="chart"></div><div class="keys"></div>
</figure>`;

const section = (id: keyof typeof panels, title: string, lead?: Html): Html => html`
<section aria-labelledby="${id}-title">
  <h2 id="${id}-title">${title}</h2>${lead}
  <div class="charts">${panels[id].map(figure)}</div>
  <p class="note" id="${id}-note"></p>
  <details><summary>Numbers<span class="unseen">: ${title}</span></summary><div class="tables" id="${id}-tables"></div></details>
</section>`;

/** The page's fixed markup. Its script fills in the rest, as text. */
export const markup = (hasReport: boolean): Html => html`
<button id="skip">Skip to the results</button>
<header>
  <h1>Carryover explorer <span id="name"></span></h1>
  <p>The storage model of Gouel, Ma and Stachurski, <cite>Interest Rate Dynamics and Commodity Prices</cite>,
  solved live. ${hasReport && html`<a href="index.html">Replication report</a>`}</p>
  <noscript><p>The explorer needs JavaScript.</p></noscript>
</header>
<details id="controls" open>
  <summary>Parameters</summary>
  <div id="parameters"><p class="why" id="other-keys"></p>${controlsMarkup()}</div>
</details>
<main>
  <div id="bar">
    <div id="state"><p id="status" role="status">Solving…</p></div>
    <div id="actions" role="group" aria-label="Scenario">
      <button id="pin" class="primary">Pin to compare</button>
      <button id="share">Copy link</button>
      <button id="download">Download scenario</button>
      <button id="load">Load…</button>
      <button id="reset">Reset</button>
      <input id="file" type="file" accept=".toml,.json,.txt" aria-label="Scenario file" hidden>
    </div>
  </div>
  <p id="notice" role="alert"></p>
  <div id="comparison" hidden>
    <p><strong class="key current">Current</strong> <strong class="key pinned">Pinned:</strong>
    <span id="pinned-summary"></span> <em id="pinned-status" role="status"></em></p>
    <button id="swap">Swap</button>
    <button id="unpin">Unpin</button>
  </div>
  <div id="results" tabindex="-1">
    <div id="failure" role="alert" hidden><h2 id="failure-title"></h2><p id="failure-message"></p></div>
    <div id="answer" hidden>
      <ul id="warnings" aria-label="Warnings"></ul>
      ${section("equilibrium", "Equilibrium", html`<div id="moments"></div>`)}
      ${section("responses", "Responses to the shock")}
      ${section("forward", "Prices for future delivery")}
    </div>
  </div>
  <section aria-labelledby="commands-title">
    <h2 id="commands-title">The same numbers on the command line</h2>
    <pre id="commands" tabindex="0"></pre>
    <p class="note">Download the scenario, and run these in its folder.</p>
  </section>
</main>`;
