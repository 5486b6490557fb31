import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readPaths } from '../../../src/reader';
import { sharedData } from '../../support/paths';

const ROOT = sharedData('tekton-examples');

/** The objects of each of Tekton's own examples. */
export const EXAMPLES = Object.fromEntries(
  readdirSync(ROOT, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.yaml'))
    .sort()
    .map((file) => [file, readPaths([join(ROOT, file)]).objects]),
);

export const ALL_FLAGS = {
  'enable-api-fields': 'alpha',
  'enable-cel-in-whenexpression': 'true',
  'enable-param-enum': 'true',
  'enable-artifacts': 'true',
  'enable-concise-resolver-syntax': 'true',
};

export const ALL_FLAG_ARGUMENTS = Object.entries(ALL_FLAGS).map((flag) => flag.join('='));
