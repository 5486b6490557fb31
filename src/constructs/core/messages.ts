// One wording for each mistake. The type is what the compiler prints; the function, whose result the compiler holds
// to that type, is what a JavaScript user reads at synth.

type Some<Kind> = Kind extends 'image' ? 'an image' : `a ${Kind & string}`;
const some = (kind: string): Some<string> => (kind === 'image' ? 'an image' : `a ${kind}`) as Some<string>;

export type DuplicateResource<Name extends string> = `There is already a resource named '${Name}'.`;
export const duplicateResource = (name: string): DuplicateResource<string> =>
  `There is already a resource named '${name}'.`;

export type UnknownResource<Name extends string> = `No earlier resource is named '${Name}'.`;
export const unknownResource = (name: string): UnknownResource<string> => `No earlier resource is named '${name}'.`;

export type KindNotAllowed<Blueprint extends string, Kind> = `A ${Blueprint} cannot use ${Some<Kind>} template.`;
export const kindNotAllowed = (blueprint: string, kind: string): KindNotAllowed<string, string> =>
  `A ${blueprint} cannot use ${some(kind)} template.`;

export type WrongProvider<
  Input extends string,
  Kind,
  Name extends string,
> = `Input '${Input}' needs ${Some<Kind>}, which resource '${Name}' does not output.`;
export const wrongProvider = (input: string, kind: string, name: string): WrongProvider<string, string, string> =>
  `Input '${input}' needs ${some(kind)}, which resource '${name}' does not output.`;

export type UnwiredInput<
  Input extends string,
  Kind,
> = `Input '${Input}' is not wired to a resource that outputs ${Some<Kind>}.`;
export const unwiredInput = (input: string, kind: string): UnwiredInput<string, string> =>
  `Input '${input}' is not wired to a resource that outputs ${some(kind)}.`;

export type UnknownArgument<
  What extends string,
  Name extends string,
> = `No ${Lowercase<What>} named '${Name}' is declared.`;
export const unknownArgument = (what: string, name: string): UnknownArgument<string, string> =>
  `No ${what.toLowerCase() as Lowercase<string>} named '${name}' is declared.`;

export const NO_DEPLOYMENT = "A deployment template needs 'deployment': the resource whose source it deploys.";
export const STRAY_DEPLOYMENT = "Only a deployment template takes 'deployment'.";
export const FRAGMENT_ADDED = 'This is a fragment, so it needs include(...) and not add(...).';
export const TOO_FEW_OPTIONS = 'A choice needs at least two options.';
export const MIXED_OPTIONS = 'The options of a choice must be templates of one kind.';

export type BadPassThrough<Input extends string> =
  `Pass-through '${Input}' names no input of the kind that this resource outputs.`;
export const badPassThrough = (input: string): BadPassThrough<string> =>
  `Pass-through '${input}' names no input of the kind that this resource outputs.`;

export type ChangedOutput<
  Name extends string,
  Kind,
> = `The replacement for resource '${Name}' must also output ${Some<Kind>}.`;
export const changedOutput = (name: string, kind: string): ChangedOutput<string, string> =>
  `The replacement for resource '${name}' must also output ${some(kind)}.`;

export type UnknownParam<Name extends string> = `No template here has a param '${Name}'.`;
export const unknownParam = (name: string): UnknownParam<string> => `No template here has a param '${name}'.`;

export type WrongType<
  What extends string,
  Name extends string,
  Type extends string,
> = `${What} '${Name}' must be ${Type}.`;
export const wrongType = (what: 'Param' | 'Input', name: string, type: string): WrongType<string, string, string> =>
  `${what} '${name}' must be ${type}.`;

export type BareSetting<Name extends string> = `Param '${Name}' must be given as fixed(...) or overridable(...).`;
export const bareSetting = (name: string): BareSetting<string> =>
  `Param '${name}' must be given as fixed(...) or overridable(...).`;

export type ParamClash<Name extends string> = `Two templates disagree on the type of param '${Name}'.`;
export const paramClash = (name: string): ParamClash<string> =>
  `Two templates disagree on the type of param '${name}'.`;

export type FixedParam<
  Name extends string,
  By extends string,
> = `Param '${Name}' is fixed by the ${By}, so this value would be ignored.`;
export const fixedParam = (name: string, by: string): FixedParam<string, string> =>
  `Param '${name}' is fixed by the ${by}, so this value would be ignored.`;

export type MissingParam<
  Name extends string,
  Blueprint extends string,
> = `Param '${Name}' is required, and neither the ${Blueprint} nor this owner gives it.`;
export const missingParam = (name: string, blueprint: string): MissingParam<string, string> =>
  `Param '${name}' is required, and neither the ${blueprint} nor this owner gives it.`;

export type MissingField<Field extends string> = `A template needs '${Field}', and this owner does not set it.`;
export const missingField = (field: string): MissingField<string> =>
  `A template needs '${field}', and this owner does not set it.`;

export type MissingArgument<
  What extends string,
  Name extends string,
> = `${What} '${Name}' is required, and is not given.`;
export const missingArgument = (what: string, name: string): MissingArgument<string, string> =>
  `${what} '${name}' is required, and is not given.`;
