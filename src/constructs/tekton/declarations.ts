import { type AnyDeclarations, resultsOf } from './contract';
import type { Described } from '../../manifests/shapes/tekton';
import { refuse } from '../core/authoring-error';
import { unlessEmpty } from '../core/plain-data';
import type { Shape } from '../params/shape';

/** How declarations are written. */
export interface Spelling {
  /**
   * The params and results whose `type` is left for Tekton to infer, or `true` for all where it can. This keeps an
   * object that was written that way unchanged.
   * @default - each type is written
   */
  readonly implicitTypes?: true | readonly string[];
  /**
   * Whether Tekton itself holds each `param.enum` to its values, which needs its flag `enable-param-enum`.
   * @default false
   */
  readonly enforceEnums?: boolean;
}

export function typeSpec(what: string, shape: Shape): { readonly type: string; readonly properties?: object } {
  if (shape.kind === 'string') return { type: 'string' };
  if (shape.kind === 'list' && shape.of.kind === 'string') return { type: 'array' };
  if (shape.kind === 'object' && Object.values(shape.fields).every((field) => field.shape.kind === 'string')) {
    return {
      type: 'object',
      properties: Object.fromEntries(Object.keys(shape.fields).map((field) => [field, { type: 'string' }])),
    };
  }
  return refuse(
    `Tekton has no type for ${what}.`,
    'Declare it as a string, a list of strings, or an object of strings.',
  );
}

export function isImplicit({ implicitTypes }: Spelling, name: string): boolean {
  return implicitTypes === true || (implicitTypes?.includes(name) ?? false);
}

export function resultsSpec(
  definition: Pick<AnyDeclarations, 'results'> & Spelling,
): readonly { name: string }[] | undefined {
  const { results, resultTypes } = resultsOf(definition.results);
  return unlessEmpty(
    results.map((name) => {
      if (resultTypes === undefined) return { name };
      const { shape, description } = resultTypes[name];
      const type = shape.kind !== 'list' && isImplicit(definition, name) ? { type: undefined } : {};
      return { name, ...typeSpec(`result '${name}'`, shape), ...type, description };
    }),
  );
}

export function declarationsSpec(definition: Omit<AnyDeclarations, 'results'> & Described & Spelling): object {
  const { displayName, description, params = {}, workspaces = {}, enforceEnums } = definition;
  return {
    displayName,
    description,
    params: unlessEmpty(
      Object.entries(params).map(([name, { shape, description: text, defaultValue }]) => ({
        name,
        ...typeSpec(`param '${name}'`, shape),
        ...(isImplicit(definition, name) && (shape.kind !== 'list' || defaultValue) ? { type: undefined } : {}),
        description: text,
        default: defaultValue,
        enum: enforceEnums && shape.kind === 'string' ? shape.values : undefined,
      })),
    ),
    workspaces: unlessEmpty(Object.entries(workspaces).map(([name, workspace]) => ({ name, ...workspace }))),
  };
}

/** Those of the props that are set. Props may be spread from a larger object, so the others are passed over. */
export function pick(props: object, keys: readonly string[]): Record<string, unknown> {
  const given = props as Record<string, unknown>;
  return Object.fromEntries(keys.flatMap((key) => (given[key] === undefined ? [] : [[key, given[key]]])));
}
