// One wording for each mistake, as in `constructs/core/messages.ts`.

export type DuplicateEnvironment<Name extends string> = `There is already an environment named '${Name}'.`;
export const duplicateEnvironment = (name: string): DuplicateEnvironment<string> =>
  `There is already an environment named '${name}'.`;

export type UnknownUpstream<Name extends string> = `No earlier environment is named '${Name}'.`;
export const unknownUpstream = (name: string): UnknownUpstream<string> => `No earlier environment is named '${name}'.`;

export type UnknownEnvironment<Name extends string> = `The promotion has no environment named '${Name}'.`;
export const unknownEnvironment = (name: string): UnknownEnvironment<string> =>
  `The promotion has no environment named '${name}'.`;

export type UnknownTarget<
  Environment extends string,
  Name extends string,
> = `Environment '${Environment}' has no target named '${Name}'.`;
export const unknownTarget = (environment: string, name: string): UnknownTarget<string, string> =>
  `Environment '${environment}' has no target named '${name}'.`;

export type MissingSetting<Strategy extends string, Prop extends string> = `Strategy '${Strategy}' needs '${Prop}'.`;
export const missingSetting = (strategy: string, prop: string): MissingSetting<string, string> =>
  `Strategy '${strategy}' needs '${prop}'.`;

export type UngivenParam<Name extends string> =
  `A verification is not given the param '${Name}', and the Task has no default for it.`;
export const ungivenParam = (name: string): UngivenParam<string> =>
  `A verification is not given the param '${name}', and the Task has no default for it.`;
