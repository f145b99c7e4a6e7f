import { enumx, exportMembers } from "enumx/macro";

const Tool = enumx(["PENCIL", "BRUSH", "ERASER"]);

// The members are exported, and the enum stays private.
exportMembers(Tool);

console.log(PENCIL, BRUSH, ERASER);
