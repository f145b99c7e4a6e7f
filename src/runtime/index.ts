export { val } from "./val.js";
