import { enumx, match } from "enumx/macro";

const Light = enumx(["Red", "Amber", "Green"]);

// Take an arm out, and the build says which is missing.
const advice = (light: 0 | 1 | 2) =>
  match(Light, light, {
    Red: () => "stop",
    Amber: () => "wait",
    Green: () => "go",
  });
console.log(advice(Light.Amber));
