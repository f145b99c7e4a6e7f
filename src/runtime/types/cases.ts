// The signature of `cases`. `Union` is the value's type, a variant is one member of that union, and
// a tag is the value of a variant's `Field`.
import type { Value } from "../../model/enum.js";
import type { Arm, ArmResult, Reachable, RequireArms } from "./arms.js";
import type { NoInference } from "./define.js";
import type { Key } from "./entries.js";
import type { IsLiteral } from "./value.js";

type Tagged<Field extends PropertyKey, Tag = Value> = { readonly [F in Field]: Tag };

/** Tags and arms are compared as strings, as property keys are. */
type Text<Tag> = `${Tag & Value}`;

/** A computed key of a wide type might be any tag, so it is not counted as handling one. */
type LiteralKeys<Keys> = Keys extends Key ? (IsLiteral<Keys> extends true ? Keys : never) : never;

/** The key in `ByTag` for variants whose tag is no literal, such as `string`. */
type WideTag = "other tags";

// If `Union` is a type parameter, the types below stay unresolved and are written out in the user's
// declaration file. That works only while they refer to nothing from another file.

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

/** Looks up the variants that may have the tag `Name`, so that no arm tests every variant. */
type Candidates<Union extends Tagged<Field>, Field extends keyof Union, Name> = Extract<
  At<ByTag<Union, Field>, Name | WideTag>,
  Union
>;

type Handled<Tag, Name> = Tag extends unknown ? (Name extends Text<Tag> ? Tag : never) : never;

type Unhandled<Tag, Names> = Tag extends unknown ? (Text<Tag> extends Names ? never : Tag) : never;

/** Narrows a variant whose tag is itself a union to just `Tags`. */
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

/**
 * TypeScript checks an arm without a parameter before it infers `Keys`, so the first branch gives
 * such an arm its contextual type.
 */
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
 * Reports keys that are not tags. `Keys` and `Tags` are both inferred from the keys of the arms,
 * but `Tags` falls back to all tags if some key is not one. Unlike a conditional type, this also
 * works when the union is a type parameter.
 */
type CheckedKeys<Keys extends Key, Tags extends Key> = Record<Keys, unknown> &
  Partial<Record<Tags, unknown>> &
  NoInference<Reachable<LiteralKeys<Keys>, Text<Tags>, "tag of this union">>;

type Missing<Tag, Keys> = TagKey<Unhandled<Tag, Text<LiteralKeys<Keys>>>>;

export interface CasesMacro {
  // Every tag has an arm. This overload tests nothing about `Union`, so it may be a type parameter.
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
  // Reports a missing arm by name, and accepts the key `"404"` for the tag 404.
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
