// What `match` and `cases` have in common once they are read: a choice among arms.
import type * as t from "@babel/types";
import type { Value } from "../../../model/enum.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import type { Trace } from "../macro.js";

export interface Arm {
  node: t.ObjectMember;
  /** The code that it is compared with. */
  test: string;
  /** The code of its key in the object of arms. */
  key: string;
  /** What `test` gives, unless only run time knows. */
  value?: Value | boolean;
}

export interface Branching {
  call: MacroCall;
  subject: t.Node;
  /** In the order in which they are tried. */
  arms: Arm[];
  fallback?: t.Node;
  /** The names in the user's code that the tests repeat. */
  named: t.Node[];
  /** What is compared, if it is not the subject itself. */
  tag?: { of(subject: string): string; asKey?(tag: string): string };
  /** Whether a test that only run time knows may read a member that is not there. */
  testsMayBeAbsent?: boolean;
  /** The helper that throws if no arm fits, and the code of its first argument. */
  refusal: { helper: string; about: string };
  trace: Trace;
}

/** A call that the plain function must serve. */
export interface LeftToRunTime {
  call: MacroCall;
  reason: string;
}
