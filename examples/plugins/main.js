// Loads the plug-ins that are named on the command line. Their order changes no opcode.
import { getModule, instances, parse, show } from "enumx";
import { execute, Op } from "./machine.js";

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : ["maths", "text"]) {
  await import(`./plugins/${name}.js`);
}

for (const op of instances(Op)) console.log(`${show(Op, op)} from ${getModule(Op, op)}`);

const program = Uint8Array.from(["dup", "times", "shout"], (name) => parse(Op, name));
console.log(`${program} turns 7 into ${execute(program, [7])}`);
