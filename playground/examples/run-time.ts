import { enumx } from "enumx/macro";
import { nameOf } from "enumx";

const power = (n: number) => 1024 ** n;

// A build runs none of your code, so this call stays.
const Unit = enumx({ Kilo: power(1), Mega: power(2) });

console.log(Unit.Kilo, nameOf(Unit, 1048576));
