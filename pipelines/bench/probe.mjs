// Times one piece of work inside any version of Carryover, through its public library, and prints the median as JSON.
// node probe.mjs solve|explorer EXPOSURE LIBRARY [EXPLORER]
import { pathToFileURL } from "node:url";

const [kind, exposure, libraryFile, explorerFile] = process.argv.slice(2);
const library = await import(pathToFileURL(libraryFile).href);
const scenario = (/** @type {string} */ setting) => library.parseScenario("", [setting]);

/** @param {() => unknown} work */
async function timed(work) {
  const [start, used] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(used);
  return { seconds: (performance.now() - start) / 1000, processor: (user + system) / 1e6 };
}

/** Warm solves. Each has a new chain and harvest, so that nothing worked out for those is reused. */
async function solves() {
  const { rate, activity, demand, harvest, storage } = scenario(`activity.exposure=${exposure}`);
  const process = { mean: rate.mean, persistence: rate.persistence, sd: rate.sd };
  const usages = [];
  for (let left = activity.exposure > 0 ? 8 : 40; left > 0; left--) {
    const model = library.storageModel({
      demand: library.linearDemand({ elasticity: demand.elasticity }),
      harvest: library.truncatedNormal({ cv: harvest.cv }),
      rates:
        activity.exposure > 0 ? library.demandChain({ rate: process, activity }) : library.tauchen(process),
      depreciation: storage.depreciation,
      exposure: activity.exposure,
    });
    usages.push(await timed(() => library.solve(model)));
  }
  return usages.slice(usages.length >> 1);
}

/** The page has given its first answer by the time that a control is moved. */
async function answers() {
  const { outcomeOf } = await import(pathToFileURL(explorerFile).href);
  const answer = async (/** @type {string} */ setting) => {
    const experiment = { shock: 100, availability: "mean", rate: "mean", horizon: 16 };
    const { failure } = await outcomeOf({ scenario: scenario(setting), experiment });
    if (failure) throw new Error(failure.message);
  };
  await answer("activity.exposure=0");
  return [await timed(() => answer(`activity.exposure=${exposure}`))];
}

const usages = await (kind === "solve" ? solves() : answers());
console.log(JSON.stringify(usages.sort((a, b) => a.seconds - b.seconds)[usages.length >> 1]));
