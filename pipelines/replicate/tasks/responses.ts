import type { Task } from "@carryover/artifacts";
import { results } from "@carryover/tables";
import { curve } from "../stored/curve.ts";

export interface ResponsesParameters {
  figure: number;
  /** `input` is the position of the curve's stage among the inputs. */
  curves: { varied: string; value: string; central: boolean; input: number }[];
}

/** Gathers the curves of one figure. One curve can stand in several of its rows. */
export const run: Task<ResponsesParameters> = ({ parameters: { figure, curves }, tables }) => {
  const rows = curves.flatMap(({ input, ...label }) =>
    curve.rows([tables[input]]).map((row) => ({ figure, ...label, ...row })),
  );
  return {
    tables: [
      results.responses.fromRows(rows),
      results.responseStarts.fromRows(rows.filter(({ quarter }) => quarter === 0)),
    ],
  };
};
