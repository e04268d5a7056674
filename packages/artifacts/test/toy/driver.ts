import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { runStages } from "@carryover/artifacts";

const { stages, options, signalAtRename } = JSON.parse(process.argv[2]);

// Stops the process at an exact step of publishing, which no timer could hit.
if (signalAtRename) {
  const { renameSync } = fs;
  let renames = 0;
  fs.renameSync = (from, to) => {
    if (++renames === signalAtRename.count) {
      fs.writeSync(2, "signalled\n");
      process.kill(process.pid, signalAtRename.signal);
    }
    renameSync(from, to);
  };
  syncBuiltinESMExports();
}

try {
  const results = await runStages(stages, {
    ...options,
    publish: { ...options.publish, database: () => true },
    onProgress: ({ type, name }) => console.error(type, name),
  });
  console.log(JSON.stringify(results));
} catch (error) {
  console.error(`failed with ${error.code}: ${error.message}`);
  process.exitCode = 1;
}
