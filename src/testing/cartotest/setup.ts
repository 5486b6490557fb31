import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { field, readDocument } from './files';
import type { Json } from '../../manifests/json';
import { listOf, textOf } from '../../manifests/unvalidated';

/** What one folder says of a test, with what it inherits from the folders above. */
export interface Setup {
  readonly folder: string;
  readonly name?: string;
  readonly description?: string;
  readonly template?: string;
  readonly templateValues?: string;
  readonly workload?: string;
  readonly expected?: string;
  readonly focus?: boolean;
  readonly ignoreMetadata?: boolean;
  readonly ignoreLabels?: boolean;
  readonly ignoreOwnerRefs?: boolean;
  readonly ignoredFields?: readonly Json[];
  /** `mockSupplyChain` and `supplyChain` of its own `info.yaml`. As in cartotest, neither is inherited. */
  readonly mock?: Json;
  readonly chain?: Json;
  readonly chainFiles: readonly string[];
  readonly chainValues?: string;
}

function chainFilesOf(folder: string, listed: readonly Json[]): string[] {
  // cartotest takes these paths from the working folder, unlike all others.
  if (listed.length > 0) return listed.map(String).map((path) => (existsSync(path) ? path : join(folder, path)));
  return readdirSync(folder)
    .filter((name) => /^supply-chain.*\.yaml$/.test(name) && name !== 'supply-chain-ytt-values.yaml')
    .map((name) => join(folder, name));
}

export function setUp(folder: string, above?: Setup): Setup {
  const file = (usualName: string, named?: Json): string | undefined => {
    const path = join(folder, textOf(named) ?? usualName);
    return named !== undefined || existsSync(path) ? path : undefined;
  };
  const infoFile = file('info.yaml');
  const info = infoFile === undefined ? {} : readDocument(infoFile);
  const flag = (...path: string[]): boolean | undefined => {
    const value = field(info, ...path);
    if (value === undefined || typeof value === 'boolean') return value;
    throw new Error(`${infoFile}: '${path.join('.')}' must be true or false.`);
  };
  const [template, chain] = ['template', 'supplyChain'].map((key) => field(info, 'given', key));
  const ignoredFields = field(info, 'compareOptions', 'ignoreMetadataFields');
  return {
    folder,
    name: textOf(field(info, 'metadata', 'name')),
    description: textOf(field(info, 'metadata', 'description')),
    template: file('template.yaml', field(template, 'path')) ?? above?.template,
    templateValues: file('template-ytt-values.yaml', field(template, 'yttPath')) ?? above?.templateValues,
    workload: file('workload.yaml', field(info, 'given', 'workload')) ?? above?.workload,
    expected: file('expected.yaml', field(info, 'expected')) ?? above?.expected,
    focus: flag('focus') ?? above?.focus,
    ignoreMetadata: flag('compareOptions', 'ignoreMetadata') ?? above?.ignoreMetadata,
    ignoreLabels: flag('compareOptions', 'ignoreLabels') ?? above?.ignoreLabels,
    ignoreOwnerRefs: flag('compareOptions', 'ignoreOwnerRefs') ?? above?.ignoreOwnerRefs,
    ignoredFields: ignoredFields === undefined ? above?.ignoredFields : listOf(ignoredFields),
    mock: field(info, 'given', 'mockSupplyChain'),
    chain,
    chainFiles: chainFilesOf(folder, listOf(field(chain, 'paths'))),
    chainValues: file('supply-chain-ytt-values.yaml', field(chain, 'yttPath')),
  };
}
