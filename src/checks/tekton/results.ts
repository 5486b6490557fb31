// What the steps of a Task do with its results.
import { type Definition, fieldOf } from './parts';
import { variablesIn, variablesOf } from './variables';
import { containsStandIn } from '../../manifests/stand-in';
import { isSet, mapsOf } from '../../manifests/unvalidated';
import type { Field } from '../admission/field';

export function mayWrite(task: Definition, name: string): boolean {
  const text = JSON.stringify(task.spec);
  const isFromStep = mapsOf(task.spec.results).some((result) => result.name === name && isSet(result.value));
  const isNamed = variablesOf(task).some(
    ({ root, names }) => root === 'results' && names.slice(0, -1).join('.') === name,
  );
  return (
    isFromStep ||
    isNamed ||
    text.includes('/tekton/results') ||
    containsStandIn(text) ||
    mapsOf(task.spec.steps).some(({ ref }) => ref)
  );
}

/** Kubernetes gives the last messages of all of a Pod's containers 12 KiB together, and one at most 4 KiB. */
export function shareOfStep(task: Definition): number {
  const spec = fieldOf(task);
  const containers = [...spec.get('steps').items, ...spec.get('sidecars').items];
  const helpers = 1 + Number(containers.some((each) => each.get('script').isGiven));
  return Math.min(4096, Math.floor((12 * 1024) / (containers.length + helpers)));
}

const UNITS: Readonly<Record<string, number>> = { '': 1, k: 1024, m: 1024 ** 2 };
const bytes = (digits: string, unit = ''): number => Number(digits) * UNITS[unit.toLowerCase()];

/** The least that a line of shell prints, where the line itself says so. */
function printedBy(line: string): number {
  const cuts = [...line.matchAll(/\bhead\s+(?:-c\s*|--bytes[= ])(\d+)([kKmM]?)/g)];
  const isEndless = /\/dev\/(zero|u?random)|\byes\b/.test(line);
  if (cuts.length > 0) return isEndless ? Math.min(...cuts.map(([, digits, unit]) => bytes(digits, unit))) : 0;
  if (/\|\s*(?!tee\b|tr\b|base64\b)\w/.test(line)) return 0;
  const [block, count] = [/\bdd\b.*\bbs=(\d+)([kKmM]?)/.exec(line), /\bcount=(\d+)/.exec(line)];
  if (block && count && isEndless) return bytes(block[1], block[2]) * Number(count[1]);
  const repeated = /\bprintf\s+\S*%0?\.0?s.*(?:\{1\.\.|seq\s+(?:1\s+)?)(\d+)|\bprintf\s+["']?%-?0?(\d+)[sd]/.exec(line);
  if (repeated) return Number(repeated[1] ?? repeated[2]);
  const literal = /\b(?:echo|printf)\s+(?:-n\s+|["']?%s["']?\s+)?(?:'([^']*)'|"([^"$`]*)"|([\w+/=-]+))/.exec(line);
  return Buffer.byteLength(literal?.slice(1).find(isSet) ?? '');
}

/** The least that a step writes to results. `valueOf` gives the value of a param, where that is known. */
export function bytesWrittenBy(step: Field, valueOf: (param: string) => string | undefined): number {
  const env = step.get('env');
  const expanded = (line: string): string => {
    const plain = line.replace(
      /\$\{?([A-Za-z_]\w*)\}?/g,
      (whole, name: string) => env.named(name)?.get('value').text || whole,
    );
    return variablesIn(plain, [])
      .filter(({ root }) => root === 'params')
      .reduce((text, variable) => text.replace(variable.text, () => valueOf(variable.names[0]) ?? '$UNKNOWN'), plain);
  };
  const texts = [step.get('script'), ...step.get('command').items, ...step.get('args').items];
  const sizes = new Map<string, number>();
  for (const line of texts
    .flatMap(({ text }) => text.split('\n'))
    .filter((each) => />|\btee\b|\bof=/.test(each))
    .map(expanded)) {
    const [, name] = /(?:>|\btee\b|\bof=)[^|;]*?\$\((?:step\.)?results\.([\w.-]+)\.path\)/.exec(line) ?? [];
    if (name !== undefined) sizes.set(name, Math.max(sizes.get(name) ?? 0, printedBy(line)));
  }
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}
