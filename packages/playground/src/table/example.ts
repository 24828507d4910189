import type { Inputs, Sheet } from "../sheet";

/** It has one gap and one shadowed rule, so that there is something to find. */
export const EXAMPLE: Sheet = {
  name: "shipping",
  hit: "first",
  columns: [
    { name: "country", type: "TEXT" },
    { name: "weight", type: "NUMBER" },
    { name: "express", type: "BOOLEAN" },
    { name: "fee", type: "FORMULA" },
    { name: "carrier", type: "OUTPUT" },
  ],
  rows: [
    ["DE,AT", "<=2", "no", "4.50", "Post"],
    ["DE,AT", "(2..10]", "no", "4.50 + 0.45 * [weight]", "Post"],
    ["DE,AT", "<=10", "yes", "12.90", "Courier"],
    ["DE,AT", ">=12", null, "19 + 0.3 * [weight]", "Freight"],
    ["FR,BE,NL", "<=30", null, "round(8.90 + 0.65 * [weight], 2)", "Parcel"],
    ["NL", "<=2", "no", "6.90", "Post"],
    ["<>DE,AT", null, null, "max(35, 2.4 * [weight])", "Freight"],
  ],
};

export const EXAMPLE_INPUTS: Inputs = new Map([
  ["country", "DE"],
  ["weight", "7"],
  ["express", "no"],
]);
