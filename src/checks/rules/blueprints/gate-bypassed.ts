import { INPUT_FIELDS, type Input, type Resource } from '../../model/blueprint';
import { rule } from '../../rule';
import { quote } from '../../words';

/** The input that a resource hands on when it passes, as a test does with its source and a scan with its image. */
function gatedBy({ inputs, kind }: Resource): Input | undefined {
  return inputs.find(({ field }) => INPUT_FIELDS[field].provider === kind && field !== 'configs');
}

export const gateBypassed = rule({
  id: 'gate-bypassed',
  severity: 'warning',
  summary: 'Nothing reads the output of a test or a scan, because the next resource is wired round it.',
  written({ blueprints, faults }, report) {
    for (const { resources } of blueprints) {
      if (resources.some(({ at }) => faults.touch(at))) continue;
      const read = new Set(resources.flatMap(({ inputs }) => inputs.map(({ from }) => from)));
      const idle = resources.filter((resource) => !read.has(resource.name) && gatedBy(resource));
      for (const gate of idle) {
        const from = gatedBy(gate)?.from;
        const next = resources.find(
          (other) => !idle.includes(other) && other.inputs.some((each) => each.from === from),
        );
        const wire = next?.inputs.find((input) => input.from === from);
        if (next === undefined || wire === undefined) continue;
        report({
          at: wire.at,
          topic: gate.name,
          cause: `${next.title} reads ${quote(from)} directly, and nothing reads the output of ${quote(gate.name)}. So it goes ahead even when ${quote(gate.name)} fails.`,
          fix: `Wire its input ${quote(wire.name)} to ${quote(gate.name)}${gate.index > next.index ? ', and put that first' : ''}.`,
        });
      }
    }
  },
});
