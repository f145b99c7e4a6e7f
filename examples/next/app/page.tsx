import { show } from "enumx";
import { Fruit, large, size } from "../enums/fruit";
import { Picker } from "./picker";

// A member is a plain number, so a server component can pass it to a client component.
export default function Page() {
  return (
    <main>
      <Picker first={Fruit.Apple} />
      <p id="size">{show(size, large)}</p>
    </main>
  );
}
