import { CODEC_FUNCTIONS } from './codecs';
import { COLLECTION_FUNCTIONS } from './collections';
import { fail, moving, type TemplateFunction } from './definition';
import { NUMBER_FUNCTIONS } from './numbers';
import { TEXT_FUNCTIONS } from './text';
import { asText } from '../value';

const ALL = {
  ...COLLECTION_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...CODEC_FUNCTIONS,
  'assert.fail': { ...moving((message) => fail(asText(message))), builtIn: 'fail' },
  // Its second argument is what the ytt calls the first.
  named: moving((value) => value),
};

export type FunctionName = keyof typeof ALL;

/** What each function means, in the planner and in Starlark. Real ytt holds the two together in the tests. */
export const FUNCTIONS: Readonly<Record<FunctionName, TemplateFunction>> = ALL;

export const FUNCTION_NAMES = Object.keys(ALL) as readonly FunctionName[];
