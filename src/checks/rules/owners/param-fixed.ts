import { groupBy } from '../../collections';
import { spot } from '../../model/spot';
import { readsAny } from '../../reads';
import { rule } from '../../rule';
import { nameOf, quote } from '../../words';

export const paramFixed = rule({
  id: 'param-fixed',
  severity: 'warning',
  summary: 'An owner sets a param that the blueprint fixes everywhere it is read.',
  compileError: 'yes',
  planned(scene, report) {
    for (const owner of scene.outcome.owners) {
      const { resources } = owner.plan;
      if (!resources.some(({ params }) => params.some((param) => param.ignored))) continue;
      const ignored = resources.flatMap(({ params }) => params.filter((param) => param.ignored));
      for (const [name, [first]] of groupBy(ignored, (param) => param.name)) {
        const readers = resources.filter(({ template, passThrough }) => {
          const written = scene.templateOf(template);
          return passThrough === undefined && (!scene.isLegible(written) || readsAny(written.reads, 'params', name));
        });
        const entries = readers.map(({ params }) => params.find((param) => param.name === name));
        if (entries.some((entry) => entry?.ignored === undefined)) continue;
        if (readers.length === 0 && !first.source.fixed) continue;
        const { source, ignored: own } = entries[0] ?? first;
        const fixedAt = spot(source.manifest, ...source.field);
        report({
          at: owner.at(...(own?.field ?? [])),
          cause: `${owner.title} sets ${quote(name)}, but ${nameOf(source.manifest)} fixes it (${scene.where(fixedAt)}), so Cartographer would ignore it.`,
          fix: "Remove it here, or make it overridable in the blueprint ('default' instead of 'value').",
          explains: [owner.at(...(own?.field ?? []))],
        });
      }
    }
  },
});
