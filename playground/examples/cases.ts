import { cases } from "enumx/macro";

type Fare = { by: "foot" } | { by: "bus"; zones: number };

// Each arm receives its own variant.
const price = (fare: Fare) =>
  cases(fare, "by", {
    foot: () => 0,
    bus: ({ zones }) => 0.75 * zones,
  });
console.log(price({ by: "bus", zones: 2 }).toFixed(2));
