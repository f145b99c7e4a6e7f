import { add, blockEnum } from "enumx/macro";
import { names } from "enumx";

const Pet = blockEnum([{ cat: 1 }, "dog"], {
  blockLength: 5,
  numBlocks: 3,
});

// Any module can add members. They count on from the highest.
const { newt } = add(Pet, ["hare", { toad: 11 }, "newt"]);

console.log(newt, names(Pet));
