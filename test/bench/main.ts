// Prints ratios that are measured side by side in this run. Name benchmarks to run only those.
import { check } from './check';
import { cold } from './cold';
import { growth, synth } from './fleet';
import { libraries } from './libraries';
import { status } from './status';
import { ytt } from './ytt';

const BENCHMARKS: Record<string, () => void | Promise<void>> = { synth, cold, check, ytt, growth, status, libraries };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark '${unknown}'. Name any of ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

console.log(`${''.padEnd(58)} ${'Ratio'.padStart(8)}  ${'Target'.padEnd(14)} Medians`);
void (async () => {
  for (const name of names) await BENCHMARKS[name]();
})();
