import { act } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

test("picks the tool for a fruit", () => {
  const root = document.createElement("div");
  act(() => createRoot(root).render(<App />));
  expect(root.querySelector("#tool").textContent).toBe("peeler::Tool = 101");

  act(() => root.querySelector("button:last-of-type").click());
  expect(root.querySelector("#fruit").textContent).toBe("Fruit.Cherry = 6");
  expect(root.querySelector("#tool").textContent).toBe("hand::Tool = 0");
});
