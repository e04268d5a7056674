import { defineTable } from "@carryover/tables";

export const numbers = defineTable("numbers", "Some numbers.", {
  origin: ["text", "Who made it"],
  value: ["float", "The user's number"],
});
