import type { Command } from "commander";

export function addReplicationCommands(_program: Command): void {}
