// Values for declared params that are given all in one place: a Runnable's inputs, or a Tekton run's params.
import { Ignored } from './ignored';
import type { AnyParam, ParamDeclarations } from './param';
import type { TypeName } from './shape';
import { didYouMean } from '../../manifests/near-miss';
import {
  missingArgument,
  unknownArgument,
  type MissingArgument,
  type UnknownArgument,
  type WrongType,
} from '../core/messages';
import type { Explanation, Hint, Mistake } from '../core/mistake';
import type { Problem } from '../core/problem';
import type { ParamValue } from '../owners/owner-types';
import type { Conditional, Templated } from '../references/ref';

export type ArgumentNoun = 'Input' | 'Param' | 'Workspace' | 'Result';

/** A value of type `T` in a body. The message is for the compiler to print. */
export type BodyValue<Message extends string, T, Omissible = never> =
  Templated<T> | Conditional<Omissible> | Explanation<Message>;

export type Unknown<
  Noun extends ArgumentNoun,
  Name extends string,
  Known,
> = `${UnknownArgument<Noun, Name>}${Hint<Name, Known>}`;

export type Arguments<
  Noun extends ArgumentNoun,
  P extends ParamDeclarations,
  Given,
  Where extends 'body' | 'object',
> = {
  readonly [K in (keyof P | keyof Given) & string]?: K extends keyof P
    ? Where extends 'body'
      ? BodyValue<
          WrongType<Noun, K, TypeName<P[K]['~type']>>,
          P[K]['~type'],
          [Noun, P[K]['presence']] extends ['Param', 'default'] ? P[K]['~type'] : never
        >
      : ParamValue<WrongType<Noun, K, TypeName<P[K]['~type']>>, P[K]['~type']>
    : [Noun, Given[K & keyof Given]] extends ['Input', Ignored]
      ? Ignored
      : Mistake<Unknown<Noun, K, keyof P>>;
};

/** The sentences for what is required and not given. A misspelt name is not also reported as missing. */
export type Missing<Noun extends ArgumentNoun, Declared, Given, Optional> = keyof Given extends keyof Declared
  ? {
      [K in keyof Declared & string]: K extends keyof Given
        ? never
        : Declared[K] extends Optional
          ? never
          : MissingArgument<Noun, K>;
    }[keyof Declared & string]
  : never;

export type MissingArguments<Noun extends ArgumentNoun, P, Given> = Missing<
  Noun,
  P,
  Given,
  Pick<AnyParam<'default' | 'optional'>, 'presence'>
>;

/** What `Unknown` and `Missing` say, for programs that the compiler has not seen. */
export function argumentProblems<Declaration>(
  noun: ArgumentNoun,
  declared: Readonly<Record<string, Declaration>>,
  given: Readonly<Record<string, unknown>>,
  isRequired: (declaration: Declaration) => boolean,
): Pick<Problem, 'cause' | 'fix'>[] {
  const names = Object.keys(declared);
  const unknown = Object.keys(given).filter(
    (name) => !names.includes(name) && !(noun === 'Input' && given[name] instanceof Ignored),
  );
  if (unknown.length > 0) {
    return unknown.map((name) => ({
      cause: unknownArgument(noun, name),
      fix: didYouMean(name, names) ?? 'Remove it.',
    }));
  }
  return names
    .filter((name) => isRequired(declared[name]) && given[name] === undefined)
    .map((name) => ({ cause: missingArgument(noun, name), fix: `Give it under '${noun.toLowerCase()}s'.` }));
}

export const isRequiredParam = ({ presence }: AnyParam): boolean => presence === 'required';
