import { flagEnum } from "enumx/macro";
import { hasAll, nameOf } from "enumx";

// A bare name takes the next bit.
const Style = flagEnum(["Bold", "Italic", "Underline"]);

const heading = Style.Bold | Style.Underline;
console.log(heading, "is", nameOf(Style, heading));
console.log(hasAll(Style, heading, Style.Italic));
