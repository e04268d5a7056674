import type { Setup } from "../state/setup.ts";
import { outcomeOf } from "./answer.ts";

addEventListener("message", async ({ data }: MessageEvent<Setup>) => postMessage(await outcomeOf(data)));
