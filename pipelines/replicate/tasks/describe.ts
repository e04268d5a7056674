import type { Task } from "@carryover/artifacts";
import { type RowOf, results } from "@carryover/tables";

export interface DescribeParameters {
  settings?: RowOf<typeof results.settings>[];
  graph?: RowOf<typeof results.stageGraph>[];
}

/** Records the run's settings or its stage graph as a result, so that reports can read them like any other. */
export const run: Task<DescribeParameters> = ({ parameters: { settings, graph } }) => ({
  tables: [
    ...(settings ? [results.settings.fromRows(settings)] : []),
    ...(graph ? [results.stageGraph.fromRows(graph)] : []),
  ],
});
