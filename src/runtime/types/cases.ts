import type { Value } from "../../model/enum.js";
import type { Arm, ArmResult, Reachable, RequireArms } from "./arms.js";
import type { NoInference } from "./define.js";
import type { Key } from "./entries.js";
import type { IsLiteral } from "./value.js";

type Tagged<Field extends PropertyKey, Tag = Value> = { readonly [F in Field]: Tag };

/** A tag finds its arm by its text, as a property does. */
type Text<Tag> = `${Tag & Value}`;

/** A key that TypeScript cannot work out may be any tag, so it counts for none. */
type LiteralKeys<Keys> = Keys extends Key ? (IsLiteral<Keys> extends true ? Keys : never) : never;

type WideTag = "other tags";

// A variant of a type parameter stays unresolved, and a user's declaration file must then spell out
// the types below. It can do so only while they name nothing from another file.

type TagKey<Tag> = Tag extends unknown
  ? Record<never, never> extends Record<Text<Tag>, 0>
    ? WideTag
    : Text<Tag>
  : never;

type ByTag<Union extends Tagged<Field>, Field extends keyof Union> = {
  [Variant in Union as TagKey<Variant[Field]>]: Variant;
};

type At<Table, Name> = Name extends string
  ? Table extends Record<Name, infer Found>
    ? Found
    : never
  : never;

/** The variants that may have a tag. Trying each variant for each arm would cost their product. */
type Candidates<Union extends Tagged<Field>, Field extends keyof Union, Name> = Extract<
  At<ByTag<Union, Field>, Name | WideTag>,
  Union
>;

type Handled<Tag, Name> = Tag extends unknown ? (Name extends Text<Tag> ? Tag : never) : never;

type Unhandled<Tag, Names> = Tag extends unknown ? (Text<Tag> extends Names ? never : Tag) : never;

/** A variant that has several tags keeps only those that are left. */
type Narrowed<Variant, Field extends keyof Variant, Tags> = [Tags] extends [never]
  ? never
  : Variant[Field] extends Tags
    ? Variant
    : Variant & { readonly [F in Field]: Tags };

type Selected<Union, Field extends keyof Union, Name> = Union extends unknown
  ? Name extends Text<Union[Field]>
    ? Narrowed<Union, Field, Handled<Union[Field], Name>>
    : never
  : never;

type Remaining<Union, Field extends keyof Union, Keys> = Union extends unknown
  ? Narrowed<Union, Field, Unhandled<Union[Field], Text<LiteralKeys<Keys>>>>
  : never;

/** Lists every tag, so that an editor offers them. */
type TagCompletions<Tag> = { readonly [T in Tag & Key]?: unknown };

/** An arm with no parameter is checked before `Keys` is inferred, and needs its context by then. */
type Arms<Union extends Tagged<Field>, Field extends keyof Union, Keys extends Key, Expected> = [
  Keys,
] extends [never]
  ? { readonly [tag: string]: Arm<never, Expected> }
  : TagCompletions<Union[Field]> & {
      readonly [K in Keys]: Arm<
        IsLiteral<K> extends true
          ? Selected<Candidates<Union, Field, Text<K>>, Field, Text<K>>
          : Union,
        Expected
      >;
    };

type KeyFor<Tag> = (Tag & Key) | Text<Tag>;

/**
 * `Keys` and `Tags` are both inferred from the keys of the arms, but `Tags` falls back to all tags
 * if a key is none. Unlike a condition, that also works where the union is a type parameter.
 */
type CheckedKeys<Keys extends Key, Tags extends Key> = Record<Keys, unknown> &
  Partial<Record<Tags, unknown>> &
  NoInference<Reachable<LiteralKeys<Keys>, Text<Tags>, "tag of this union">>;

type Missing<Tag, Keys> = TagKey<Unhandled<Tag, Text<LiteralKeys<Keys>>>>;

export interface CasesMacro {
  // Needs no condition on the union, so it serves a type parameter too.
  <
    Union extends Tagged<Field>,
    Field extends keyof Union,
    Given extends Arms<Union, Field, Keys, Expected>,
    Tags extends KeyFor<Union[Field]>,
    Keys extends Key = never,
    Expected = never,
  >(
    value: Union & NoInference<Tagged<Field, LiteralKeys<Keys>>>,
    key: Field,
    arms: Given & CheckedKeys<Keys, Tags>,
  ): ArmResult<Given[keyof Given], Expected>;
  // Names a missing arm, and takes `"404"` for the tag 404.
  <
    Union extends Tagged<Field>,
    Field extends keyof Union,
    Given extends Arms<Union, Field, Keys, Expected>,
    Tags extends KeyFor<Union[Field]>,
    Keys extends Key = never,
    Expected = never,
  >(
    value: Union,
    key: Field,
    arms: Given &
      CheckedKeys<Keys, Tags> &
      NoInference<RequireArms<Missing<Union[Field], Keys>, "call">>,
  ): ArmResult<Given[keyof Given], Expected>;
  <
    Union extends Tagged<Field>,
    Field extends keyof Union,
    Given extends Arms<Union, Field, Keys, Expected>,
    Fallback extends Arm<Remaining<Union, Field, Keys>, Expected>,
    Tags extends KeyFor<Union[Field]>,
    Keys extends Key = never,
    Expected = never,
  >(
    value: Union,
    key: Field,
    arms: Given & CheckedKeys<Keys, Tags>,
    fallback: Fallback,
  ): ArmResult<([Keys] extends [never] ? never : Given[keyof Given]) | Fallback, Expected>;
}
