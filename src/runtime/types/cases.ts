// The signature of `cases`. `Union` is the value's type, a variant is one member of that union, and
// a tag is the value of a variant's `Field`.
import type { Arm, ArmResult, KeyedBy, NoArm, Reachable, Returns } from "./arms.js";
import type { Inherited, Key } from "./entries.js";
import type { AreLiteral } from "./value.js";

type AnyTag = number | bigint | string | boolean;

/** A variant may lack the field. `valueOf` keeps TypeScript from asking for a key in common. */
type Variant<Field extends PropertyKey> = {
  readonly [F in Field]?: AnyTag | null | undefined;
} & { readonly valueOf: unknown };

type Tagged<Field extends PropertyKey, Tag> = { readonly [F in Field]: Tag };

/** The keys of any variant. Without the outer `keyof`, the constraints below would be circular. */
type FieldOf<Union> =
  | keyof Union
  | keyof ([Union] extends [unknown]
      ? Record<Union extends unknown ? keyof Union : never, 0>
      : never);

/** Tags and arms are compared as strings, as property keys are. A nullish tag has no text. */
type Text<Tag> = `${Tag & AnyTag}`;

/** A computed key of a wide type might be any tag, so it is not counted as handling one. */
type WideKeys<Keys extends Key> = AreLiteral<Keys> extends true ? never : EachWide<Keys>;

type EachWide<Keys> = Keys extends Key
  ? Record<never, never> extends Record<Keys, 0>
    ? Keys
    : never
  : never;

type LiteralKeys<Keys extends Key> = Exclude<Keys, WideKeys<Keys>>;

/** The key in `ByTag` for variants whose tag is no literal, such as `string`. */
type WideTag = "other tags";

// If `Union` is a type parameter, the types below stay unresolved and are written out in the user's
// declaration file. That works only while they refer to nothing from another file.

type TagOf<Union, Field> = Union extends unknown
  ? Field extends keyof Union
    ? Union[Field]
    : undefined
  : never;

type TagKey<Tag> = Tag extends unknown
  ? Record<never, never> extends Record<Text<Tag>, 0>
    ? WideTag
    : Text<Tag>
  : never;

/** The test of `Field` has TypeScript cache the table, and `object` what it knows about it. */
type ByTag<Union, Field> = Field | 0 extends unknown
  ? object & Record<string, never> & Variants<Union, Field>
  : never;

/** The first branch is for the common union, whose tags are all string literals. */
type Variants<Union, Field, Tag = Union[Field & keyof Union]> = [
  Field extends keyof Union ? true : false,
  Tag[] extends string[] ? true : false,
  Record<string, false> extends { [T in Tag & string]?: true } ? true : false,
] extends [true, true, true]
  ? { [V in Union as V[Field & keyof V] & string]: V }
  : { [V in Union as TagKey<TagOf<V, Field>>]: V };

/** While `Table` is generic this stands for `unknown`, so that any variant may be a candidate. */
type At<Table extends Record<string, unknown>, Names extends string> = Table | 0 extends unknown
  ? Table[Names]
  : unknown;

/** Looks up the variants that may have the tag `Name`, so that no arm tests every variant. */
type Candidates<Union, Field, Name extends string> = Extract<
  At<ByTag<Union, Field>, Name | WideTag>,
  Union
>;

type Handled<Tag, Name> = Tag extends unknown ? (Name extends Text<Tag> ? Tag : never) : never;

type Unhandled<Tag, Names> = Tag extends AnyTag ? (`${Tag}` extends Names ? never : Tag) : Tag;

/** Narrows a variant whose tag is itself a union to just `Tags`. */
type Narrowed<V, Field extends PropertyKey, Tags> = [Tags] extends [never]
  ? never
  : TagOf<V, Field> extends Tags
    ? V
    : V & { readonly [F in Field]: Tags };

type Selected<Union, Field extends PropertyKey, Name> = Union extends unknown
  ? TagOf<Union, Field> extends Name
    ? Union
    : Name extends Text<TagOf<Union, Field>>
      ? Narrowed<Union, Field, Handled<TagOf<Union, Field>, Name>>
      : never
  : never;

/** What the arm `K` receives. */
type Received<Union, Field extends PropertyKey, Keys extends Key, K extends Key> =
  K extends WideKeys<Keys> ? Union : Selected<Candidates<Union, Field, `${K}`>, Field, `${K}`>;

type Remaining<Union, Field extends PropertyKey, Keys extends Key> = Union extends unknown
  ? Narrowed<Union, Field, Unhandled<TagOf<Union, Field>, Text<LiteralKeys<Keys>>>>
  : never;

type KeyFor<Tag> = Tag extends string ? Tag | `${Tag}` : (Tag & number) | Text<Tag>;

/** The keys that an arm may have. Through an index, a type parameter gives those of its constraint. */
type ArmKeys<Union, Field> = (Union extends unknown
  ? { keys: KeyFor<TagOf<Union, Field>> }
  : never)["keys"];

/**
 * Both branches list every tag, so that an editor offers them. TypeScript checks an arm without a
 * parameter before it infers `Keys`, so the first branch gives such an arm its contextual type. The
 * second spells `Arm` out, so that `Received` is computed only when it is needed.
 */
type Arms<Union, Field extends PropertyKey, Keys extends Key, Expected> = Keys[] extends never[]
  ? { readonly [K in ArmKeys<Union, Field>]?: Arm<never, Expected> | Inherited<K> } & {
      readonly [tag: string]: Arm<never, Expected>;
    }
  : { readonly [K in ArmKeys<Union, Field>]?: unknown } & {
      readonly [K in Keys]: (value: Received<Union, Field, Keys, K>) => Returns<Expected>;
    };

/**
 * Reports keys that are not tags. `Keys` and `Tags` are both inferred from the keys of the arms,
 * but `Tags` falls back to all tags if some key is not one. Unlike a conditional type, this also
 * works when the union is a type parameter.
 */
type CheckedKeys<Keys extends Key, Tags> =
  LiteralKeys<Keys> extends never
    ? unknown
    : LiteralKeys<Keys> extends Tags
      ? unknown
      : Reachable<LiteralKeys<Keys>, Text<Tags>, "tag of this union">;

type InferKeys<Keys extends Key, Tags extends Key> = Keys | 0 extends unknown
  ? unknown
  : KeyedBy<Keys> & {
      readonly [T in Tags]?: unknown;
    };

type TagsFor<Keys> =
  Keys | ("true" extends Keys ? true : never) | ("false" extends Keys ? false : never);

/**
 * `Field` if every tag has an arm, or else an error, which is short because it is about the key and
 * does not print the arms. `Covered` is inferred as `Tags` is, so it is `Union` if no arm is missing.
 * While the `Written` key is no field, the fields are what an editor must offer. Arms of type `any`
 * lack nothing.
 */
type Exhaustive<Union, Field, Written, Given, Keys extends Key, Covered> = Union[] extends Covered[]
  ? Field
  : [Field] extends [Written]
    ? 0 extends 1 & Given
      ? Field
      : Report<Unhandled<TagOf<Union, Field>, Text<LiteralKeys<Keys>>>, Written>
    : Field;

/** Nothing is missing if a key only spells its tag, as `"404"` does. */
type Report<Missing, Field> = [Missing] extends [never]
  ? Field
  : [Missing] extends [AnyTag]
    ? [NoArm<TagKey<Missing>, "call">]
    : ["A tag may be missing, undefined or null, so this call needs a fallback."];

export interface CasesMacro {
  <
    Union extends Variant<Field>,
    Field extends FieldOf<Union>,
    Given extends Arms<Union, Field, Keys, Expected> & CheckedKeys<Keys, Tags>,
    Tags extends ArmKeys<Union, Field>,
    Keys extends Key = never,
    Expected = never,
    Covered extends Tagged<Field, TagsFor<LiteralKeys<Keys>>> = never,
    Written extends PropertyKey = never,
  >(
    value: Union & (Covered | 0 extends unknown ? unknown : Covered),
    key: Exhaustive<Union, Field, Written, Given, Keys, Covered>,
    arms: Given & InferKeys<Keys, Tags>,
  ): ArmResult<Given[keyof Given], Expected>;
  <
    Union extends Variant<Field>,
    Field extends FieldOf<Union>,
    Given extends Arms<Union, Field, Keys, Expected> & CheckedKeys<Keys, Tags>,
    Fallback extends Arm<Remaining<Union, Field, Keys>, Expected>,
    Tags extends ArmKeys<Union, Field>,
    Keys extends Key = never,
    Expected = never,
  >(
    value: Union,
    key: Field,
    arms: Given & InferKeys<Keys, Tags>,
    fallback: Fallback,
  ): ArmResult<([Keys] extends [never] ? never : Given[keyof Given]) | Fallback, Expected>;
}
