import type { TektonDeclarations, TektonParams, Workspaces } from './contract';
import { didYouMean } from '../../manifests/near-miss';
import { refuse } from '../core/authoring-error';
import { unknownArgument } from '../core/messages';
import { unlessEmpty } from '../core/plain-data';
import type { AnyParam } from '../params/param';
import type { Shape } from '../params/shape';

/** Tekton's variable for each param. A list is spread where it goes, and an object has a variable for each field. */
export type ParamVariables<P extends TektonParams> = {
  readonly [K in keyof P]: P[K]['~type'];
};

/** Refuses a name that is not declared, which would otherwise put 'undefined' into a script. */
export function variables<T>(
  what: string,
  names: readonly string[],
  variableFor: (name: string) => T,
): Record<string, T> {
  return new Proxy(Object.fromEntries(names.map((name) => [name, variableFor(name)])), {
    get: (target, name) =>
      typeof name === 'symbol' || name in target
        ? Reflect.get(target, name)
        : refuse(unknownArgument(what, name), didYouMean(name, names) ?? `Add it under '${what.toLowerCase()}s'.`),
  });
}

export function paramVariables(params: TektonParams = {}): object {
  return variables('Param', Object.keys(params), (name) => {
    const { shape } = params[name];
    const path = name.includes('.') ? `params['${name}']` : `params.${name}`;
    if (shape.kind === 'object') {
      return Object.fromEntries(Object.keys(shape.fields).map((field) => [field, `$(${path}.${field})`]));
    }
    return shape.kind === 'list' ? [`$(${path}[*])`] : `$(${path})`;
  });
}

function typeSpec(name: string, shape: Shape): object {
  if (shape.kind === 'string') return { type: 'string' };
  if (shape.kind === 'list' && shape.of.kind === 'string') return { type: 'array' };
  if (shape.kind === 'object' && Object.values(shape.fields).every((field) => field.shape.kind === 'string')) {
    return {
      type: 'object',
      properties: Object.fromEntries(Object.keys(shape.fields).map((field) => [field, { type: 'string' }])),
    };
  }
  return refuse(
    `Tekton has no type for param '${name}'.`,
    'Declare it as a string, a list of strings, or an object of strings.',
  );
}

function paramSpec([name, { shape, description, defaultValue }]: [string, AnyParam]): object {
  return { name, ...typeSpec(name, shape), description, default: defaultValue };
}

export function declarationsSpec({
  params = {},
  workspaces = {},
}: TektonDeclarations<TektonParams, Workspaces>): object {
  return {
    params: unlessEmpty(Object.entries(params).map(paramSpec)),
    workspaces: unlessEmpty(Object.entries(workspaces).map(([name, workspace]) => ({ name, ...workspace }))),
  };
}
