import { hasDemandShock, hasSeasons } from "../state/setup.ts";
import type { Parameter } from "./parameter.ts";

/** The controls for the shock and the starting state, which are options of the commands and no keys of a scenario. */
export const experimentParameters: Parameter[] = [
  {
    key: "shock",
    group: "Shock and starting state",
    label: "Rate shock",
    unit: "bp",
    slider: [-300, 300, 5],
    explanation: "A surprise change in the annual rate.",
  },
  {
    key: "availability",
    group: "Shock and starting state",
    label: "Starting availability",
    unit: "percentile",
    slider: [1, 99, 1],
    stored: "start",
    explanation: "Harvest plus stocks carried in.",
  },
  {
    key: "rate",
    group: "Shock and starting state",
    label: "Starting rate",
    unit: "percentile",
    slider: [1, 99, 1],
    stored: "start",
    explanation: "The rate before the shock.",
  },
  {
    key: "horizon",
    group: "Shock and starting state",
    label: "Horizon",
    unit: "{period}s",
    slider: [4, 40, 1],
    explanation: "For the responses and the forward curve.",
  },
  {
    key: "season",
    group: "Production",
    label: "Starting season",
    unit: "",
    slider: [1, 4, 1],
    unset: () => 1,
    explanation: "The {period} of the year before the shock.",
    applies: hasSeasons,
  },
  {
    key: "demand-shock",
    group: "Shocks to demand",
    label: "Rise in demand",
    unit: "% of a harvest",
    slider: [-5, 5, 0.1],
    unset: () => 0,
    explanation: "A surprise, on top of any to the rate.",
    applies: hasDemandShock,
  },
];
