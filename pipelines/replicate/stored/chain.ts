import { isDeepStrictEqual } from "node:util";
import { chainOf, type MarkovChain } from "@carryover/discretization";
import { defineTable, type Table } from "@carryover/tables";

const states = defineTable("chain_states", "The states of a Markov chain.", {
  rate: ["float", "Gross annual real rate"],
  activity: ["float", "Economic activity"],
  activity_sensitivity: ["float", "γ, the same in every row"],
  first_transition: ["int", "The state's first row in chain_transitions"],
});

const transitions = defineTable("chain_transitions", "Its possible transitions, by today's state.", {
  next_state: ["int", "Row of chain_states"],
  probability: ["float", "Given today's state"],
});

export function chainTables({
  rate = new Float64Array(),
  activity,
  activitySensitivity,
  transition,
}: MarkovChain): Table[] {
  return [
    states.fromColumns({
      rate,
      activity,
      activity_sensitivity: rate.map(() => activitySensitivity),
      first_transition: transition.starts.subarray(0, -1),
    }),
    transitions.fromColumns({ next_state: transition.indices, probability: transition.values }),
  ];
}

function chainIn(tables: Table[]): MarkovChain {
  const { rate, activity, activity_sensitivity, first_transition } = states.columnsOf(tables);
  const { next_state, probability } = transitions.columnsOf(tables);
  const transition = {
    rows: rate.length,
    columns: rate.length,
    starts: Int32Array.from([...Array.from(first_transition), probability.length]),
    indices: new Int32Array(next_state),
    values: new Float64Array(probability),
  };
  return chainOf(
    {
      transition,
      rate: new Float64Array(rate),
      activity: new Float64Array(activity),
      activitySensitivity: activity_sensitivity[0],
    },
    "Run again with --force.",
  );
}

/** The last chain of each size. Stages that follow on one thread then share its stationary law and its reduced basis. */
const recent = new Map<number, { columns: unknown; chain: MarkovChain }>();

export function storedChain(tables: Table[]): MarkovChain {
  const columns = [states.columnsOf(tables), transitions.columnsOf(tables)] as const;
  const size = columns[0].rate.length;
  const last = recent.get(size);
  const chain = last && isDeepStrictEqual(last.columns, columns) ? last.chain : chainIn(tables);
  recent.set(size, { columns, chain });
  return chain;
}
