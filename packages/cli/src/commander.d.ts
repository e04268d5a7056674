// Commander's own types know nothing of a command's flags. These infer them from its declaration, and add no code.
declare module "commander" {
  export * from "@commander-js/extra-typings";
}
