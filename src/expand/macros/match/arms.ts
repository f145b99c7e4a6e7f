// What `match` and `cases` share: reading the arms and the fallback, and the choice among them.
import type * as t from "@babel/types";
import type { Value } from "../../../model/enum.js";
import { armsNotAnObject, notAFunction } from "../../../model/arms.js";
import { memberPath } from "../../../model/wording.js";
import { isPrimitive, type Primitive } from "../../constants/values.js";
import { fail, CompileError, NotConstant } from "../../../syntax/diagnostics.js";
import type { Definitions } from "../enum/definitions.js";
import { requireUnconditional } from "../../../syntax/conditional.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { isFunctionLiteral, isMemberAccess, pathOf, unwrap } from "../../../syntax/nodes.js";

export interface WrittenArm {
  node: t.ObjectMember;
  /** Absent if only run time knows it. */
  key?: { value: Primitive };
}

export interface WrittenArms {
  arms: WrittenArm[];
  /** Whether `arms` has them all, which a spread or a variable prevents. */
  areAll: boolean;
  fallback?: t.Node;
  /** Why the call must be left to run time. */
  reason?: string;
}

export interface Arm {
  node: t.ObjectMember;
  /** The member that an arm of a `match` is for. */
  name?: string;
  /** The code that the subject is compared with. */
  test: string;
  /** What `test` gives, unless only run time knows. */
  value?: Value | boolean;
}

/** A `match` or a `cases` that can be expanded. */
export interface Branching {
  call: MacroCall;
  subject: t.Node;
  /** Only for a `match`. */
  enumName?: string;
  /** The arms in the source, even those that a later arm with the same key replaces. */
  written: t.ObjectMember[];
  arms: Arm[];
  fallback?: t.Node;
  /** The names in the user's code that the tests repeat. */
  named: t.Node[];
  /** For `cases`: the property that is compared, and the code that converts it as a key would be. */
  tag?: { key: string; asKey?(tag: string): string };
  /** Whether a test that only run time knows may read a member that is not there. */
  testsMayBeAbsent?: boolean;
  /** For a `match`: whether the build has seen an arm for every member, and no fallback. */
  isExhaustive?: boolean;
}

/** A call that stays a call of the plain function. */
export interface LeftToRunTime {
  call: MacroCall;
  reason: string;
}

const SURELY_PRIMITIVE = /^(\w+(?<!RegExp)Literal|(Unary|Binary|Update)Expression)$/;
const SURELY_DATA = /^((Array|Object)Expression|RegExpLiteral|JSX(Element|Fragment))$/;

/** Only a `match` has an `enumName`. */
export function readArms(
  enumName: string | undefined,
  armsNode: t.Node,
  fallbackNode: t.Node | undefined,
  definitions: Definitions,
): WrittenArms {
  const read: WrittenArms = { arms: [], areAll: true };
  const leave = (reason: string): void => void (read.reason ??= reason);
  const readHandler = (node: t.Node, problem: string | undefined): void => {
    const inner = unwrap(node);
    if (isFunctionLiteral(inner) || isName(inner)) return;
    const isData = isSurelyPrimitive(inner) || SURELY_DATA.test(inner.type);
    if (isData && problem && !isVoid(inner)) fail(node, problem);
    // The plain function evaluates every handler. Expanded code would evaluate only the chosen one.
    leave("an arm or the fallback is computed");
  };

  const object = unwrap(armsNode);
  if (isSurelyPrimitive(object) || isFunctionLiteral(object) || object.type === "ArrayExpression") {
    fail(armsNode, armsNotAnObject(enumName));
  }
  const members = object.type === "ObjectExpression" ? object.properties : [];
  if (object.type !== "ObjectExpression") {
    read.areAll = false;
    leave("the arms are not written in the call");
  }
  const lastSpread = members.findLastIndex(({ type }) => type === "SpreadElement");
  members.forEach((node, index) => {
    requireUnconditional(node);
    if (node.type === "SpreadElement" || (node.type === "ObjectMethod" && node.kind !== "method")) {
      read.areAll = false;
      return leave("some arms come from a spread or an accessor");
    }
    const key = keyOfArm(node, definitions);
    read.arms.push({ node, key });
    if (node.type !== "ObjectProperty") return;
    const mayBeReplaced = index < lastSpread || !key;
    readHandler(node.value, mayBeReplaced ? undefined : notAFunction(enumName, String(key.value)));
  });

  const { tree } = definitions;
  if (fallbackNode && tree.globalNameOf(fallbackNode) !== "undefined") {
    read.fallback = fallbackNode;
    readHandler(fallbackNode, notAFunction(enumName));
  }
  return read;
}

export function isSurelyPrimitive(node: t.Node): boolean {
  return SURELY_PRIMITIVE.test(unwrap(node).type);
}

/** What `node` gives, if the build can tell. */
export function constantAt(node: t.Node, definitions: Definitions): WrittenArm["key"] {
  const { evaluator } = definitions;
  try {
    const value = evaluator.evaluate(node);
    return isPrimitive(value) ? { value } : undefined;
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    // `Kind.Text` may be a member of an ambient enum.
    const { root, keys } = pathOf(node);
    const mayBeAmbient = keys.length > 0 && evaluator.tree.globalNameOf(root) !== undefined;
    if (error instanceof CompileError && mayBeAmbient) return undefined;
    throw error;
  }
}

/** The code of a name such as `Fruit` or `this.kinds.Text`, which can be read again at will. */
export function codeOfPath(node: t.Node): string | undefined {
  const { root, keys } = pathOf(node);
  if (root.type === "Identifier") return keys.reduce(memberPath, root.name);
  return root.type === "ThisExpression" ? keys.reduce(memberPath, "this") : undefined;
}

function keyOfArm(node: t.ObjectMember, definitions: Definitions): WrittenArm["key"] {
  const { key, computed } = node;
  return !computed && key.type === "Identifier"
    ? { value: key.name }
    : constantAt(key, definitions);
}

function isVoid(node: t.Node): boolean {
  return node.type === "UnaryExpression" && node.operator === "void";
}

/** As `show`, `this.#onOpen` or `props.on?.[name]`. */
function isName(node: t.Node): boolean {
  if (!isMemberAccess(node)) return node.type === "Identifier";
  const object = unwrap(node.object);
  const key = unwrap(node.property);
  const hasPlainKey = !node.computed || isName(key) || /^(String|Numeric)Literal$/.test(key.type);
  return (
    hasPlainKey && (object.type === "ThisExpression" || object.type === "Super" || isName(object))
  );
}
