import { fail, type Meaning, type TemplateFunction } from './definition';
import { BeyondUs, mismatch } from '../value';

const onNumbers = (apply: (...numbers: number[]) => number): Meaning => ({
  mustKnow: 'all',
  apply: (...args) => {
    const numbers = args.map((value) => (typeof value === 'number' ? value : mismatch('a number', value)));
    const result = apply(...numbers);
    // Starlark's whole numbers have no limit, and a double's do.
    if ([...numbers, result].some((number) => Math.abs(number) > Number.MAX_SAFE_INTEGER)) {
      throw new BeyondUs('it computes with a huge number');
    }
    return result + 0;
  },
});

/** Starlark would also add texts and multiply lists, so the operands are checked. */
const arithmetic = (
  name: string,
  result: string,
  apply: (left: number, right: number) => number,
): TemplateFunction => ({
  ...onNumbers(apply),
  helper: [
    `def ${name}(left, right):`,
    '  left, right = number(left), number(right)',
    `  return number(${result})`,
    'end',
  ],
});

const divisor = (value: number): number => (value === 0 ? fail('a number is divided by zero') : value);

export const NUMBER_FUNCTIONS = {
  number: {
    ...onNumbers((value) => value),
    helper: [
      'def number(value):',
      '  if type(value) not in ["int", "float"]:',
      '    fail("a number is needed, and there is a " + type(value))',
      '  end',
      '  return int(value) if value == int(value) else value',
      'end',
    ],
  },
  add: arithmetic('add', 'left + right', (left, right) => left + right),
  subtract: arithmetic('subtract', 'left - right', (left, right) => left - right),
  multiply: arithmetic('multiply', 'left * right', (left, right) => left * right),
  divide: arithmetic('divide', 'left / right', (left, right) => left / divisor(right)),
  remainder: arithmetic(
    'remainder',
    'left - right * floor(left / right)',
    (left, right) => left - right * Math.floor(left / divisor(right)),
  ),
  least: arithmetic('least', 'min(left, right)', Math.min),
  greatest: arithmetic('greatest', 'max(left, right)', Math.max),
  floor: {
    ...onNumbers(Math.floor),
    helper: ['def floor(value): return int(number(value)) - (1 if int(value) > value else 0)'],
  },
} satisfies Record<string, TemplateFunction>;
