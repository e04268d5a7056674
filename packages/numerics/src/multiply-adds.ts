import { computationError } from "@carryover/errors";
import { hasKernels, Workspace } from "./workspace.ts";

const workspace = new Workspace();

/** Does `count` multiply-adds as fast as a kernel can, with no memory to wait for. The benchmark times it. */
export function multiplyAdds(count: number): void {
  if (!hasKernels())
    throw computationError("The multiply-add rate is that of WebAssembly, which does not run here.");
  workspace.place([1]).kernels.multiplyAdds(count / 24, 0.5);
}
