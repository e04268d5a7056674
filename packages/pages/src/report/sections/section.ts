import type { Html } from "../../kit/html.ts";
import type { Run } from "../run.ts";

/** A part of the page, with its entry in the table of contents. */
export interface Section {
  id: string;
  title: string;
  body(run: Run): Html;
}
