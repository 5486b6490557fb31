import { valueCode } from './values';
import type { Shape } from '../../constructs/params/shape';
import { call, type Code, type Entry, literal, map, member, method } from '../code/tree';
import type { Inputs } from '../model/inputs';
import type { Declared } from '../model/params';

function typeCode(shape: Shape, isOptional: boolean, defaultValue?: Code): Code {
  const fields = shape.kind === 'object' ? Object.entries(shape.fields) : undefined;
  const inner = fields
    ? map(fields.map(([key, field]) => ({ key, value: typeCode(field.shape, field.unset !== undefined) })))
    : 'of' in shape
      ? typeCode(shape.of, false)
      : undefined;
  const type = method('param', shape.kind === 'any' ? 'json' : shape.kind, inner, defaultValue);
  return isOptional ? call(member(type, 'optional')) : type;
}

export function paramEntry({ name, shape, presence, defaultValue = null }: Declared): Entry {
  const value = presence === 'default' ? valueCode(defaultValue, { label: name }) : undefined;
  return { key: name, value: typeCode(shape, presence === 'optional', value) };
}

export const inputEntries = (inputs: Inputs): Entry[] =>
  inputs.map(({ name, kind }) => ({ key: name, value: literal(kind) }));
