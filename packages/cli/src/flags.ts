import type { OptionValues } from "commander";

/** The flags of the command that a function declares, with the types that their parsers and defaults give them. */
export type FlagsOf<Declare extends (...args: never[]) => { opts(): OptionValues }> = ReturnType<
  ReturnType<Declare>["opts"]
>;

/** What to give a function that adds a group of flags to any command, to get the flags of that group alone. */
export type NoFlags = Record<never, never>;

/**
 * Hands on the flags that a command has not taken by name, to code that reads a `Target`. A flag that is neither taken
 * nor known to `Target` would be ignored, and so does not compile.
 *
 * @example const { periods, seed, ...rest } = flags; const options = passedTo<OutputOptions>()(rest);
 */
export const passedTo =
  <Target>() =>
  <Flags extends Target>(
    flags: Flags & { [Name in Exclude<keyof Flags, keyof Target>]: "is not passed on" },
  ): Target =>
    flags;

/** The same for a command that takes every flag by name. */
export const noneLeft = passedTo<object>();
