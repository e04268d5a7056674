import { defineScenario, examples } from "@carryover/scenario";
import { find, save, setText } from "../../kit/dom.ts";
import type { Answer } from "../compute/answer.ts";
import { Calculator } from "../compute/calculator.ts";
import type { PageSettings } from "../page.ts";
import { fromHash, maxHashLength, toHash } from "../state/link.ts";
import { readScenario, scenarioFileName, scenarioFileText } from "../state/scenario-file.ts";
import { changed, defaultSetup, type ExplorerState, withScenario } from "../state/setup.ts";
import { mountControls } from "./controls.ts";
import { mountResults } from "./results.ts";
import { showSummary } from "./summary.ts";

const { rate, solver }: PageSettings = JSON.parse(find("body > script").textContent);
const solverAddress = URL.createObjectURL(new Blob([solver], { type: "text/javascript" }));
const startWorker = (): Worker => new Worker(solverAddress);

let state: ExplorerState = { current: defaultSetup(rate) };
let addressTimer: ReturnType<typeof setTimeout> | undefined;

const showResults = mountResults();
const redraw = (): void =>
  showResults(state.current.scenario, current.progress, state.pinned && pinned.progress);
const known = new Map<string, Answer>();
const current = new Calculator(startWorker, redraw, known);
const pinned = new Calculator(startWorker, redraw, known);
const showControls = mountControls((key, text) => edit({ current: changed(state.current, [[key, text]]) }));

const tell = (message: string): void => setText(find("#notice"), message);

function show(next: ExplorerState): void {
  state = next;
  clearTimeout(addressTimer);
  tell("");
  showControls(state.current);
  showSummary(state);
  current.follow(state.current);
  pinned.follow(state.pinned);
}

/** Writes the state into the address, and says whether it fits there. */
function updateAddress(): boolean {
  const hash = toHash(state);
  const fits = hash.length <= maxHashLength;
  history.replaceState(null, "", fits ? hash : "#");
  if (!fits) tell("This scenario is too large for a link. Share its file instead.");
  return fits;
}

function edit(changes: Partial<ExplorerState>): void {
  show({ ...state, ...changes });
  // Browsers limit how often a page may change its address.
  addressTimer = setTimeout(updateAddress, 300);
}

function followAddress(): void {
  let linked: ExplorerState;
  try {
    linked = fromHash(location.hash, rate);
  } catch (error) {
    show(state);
    tell(`The settings in this link were not used. ${(error as Error).message}`);
    return;
  }
  show(linked);
}

async function copyLink(): Promise<void> {
  if (!updateAddress()) return;
  try {
    await navigator.clipboard.writeText(location.href);
    tell("Link copied. Its part from # on works on any copy of this page.");
  } catch {
    tell("Copy the link from the address bar: this browser keeps the page from the clipboard.");
  }
}

const picker = find<HTMLInputElement>("#file");
picker.addEventListener("change", async () => {
  const [file] = picker.files ?? [];
  if (!file) return;
  try {
    edit({ current: withScenario(state.current.experiment, await readScenario(file)) });
  } catch (error) {
    tell(`${file.name} was not loaded. ${(error as Error).message}`);
  }
  picker.value = "";
});

const example = find<HTMLSelectElement>("#example");
example.addEventListener("change", () => {
  const { scenario, season } = examples[example.value];
  edit({ current: withScenario({ ...state.current.experiment, season }, defineScenario(scenario)) });
  example.value = "";
});

const actions: Record<string, () => void> = {
  skip: () => find("#results").focus(),
  pin: () => edit({ pinned: state.current }),
  swap: () => edit({ current: state.pinned ?? state.current, pinned: state.current }),
  unpin() {
    edit({ pinned: undefined });
    find("#pin").focus();
  },
  reset: () => edit({ current: defaultSetup(rate) }),
  share: copyLink,
  download: () => save(scenarioFileName, scenarioFileText(state.current)),
  load: () => picker.click(),
};
for (const [id, action] of Object.entries(actions)) find(`#${id}`).addEventListener("click", action);

// On a narrow screen the controls are a drawer; on a wide one they cannot be closed.
const wide = matchMedia("(min-width: 860px)");
wide.addEventListener("change", () => wide.matches && find("#controls").setAttribute("open", ""));

addEventListener("hashchange", followAddress);
followAddress();
