import { CARTO_GROUP } from '../../../manifests/carto';
import { mapOf } from '../../../manifests/unvalidated';
import { objectPathsOf } from '../../object-paths';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { choose, quote } from '../../words';

export const runnableOutput = rule({
  id: 'runnable-output',
  severity: 'error',
  summary: 'A template reads an output of the Runnable that it stamps, and the run template has no such output.',
  compileError: 'partly: with `Runnable.body`',
  written(scene, report) {
    for (const { template, spec } of scene.shapes.filter((shape) => shape.is(CARTO_GROUP, 'Runnable'))) {
      const run = scene.template('ClusterRunTemplate', mapOf(spec.runTemplateRef).name);
      if (run === undefined || scene.faults.at(run.at('outputs'))) continue;
      const outputs = Object.keys(mapOf(run.spec.outputs));
      for (const { path, at, title, vital } of objectPathsOf(template)) {
        const [status, field, name] = namesOf(path);
        if (status !== 'status' || field !== 'outputs' || name === undefined || outputs.includes(name)) continue;
        report({
          at,
          cause: `${title} reads the Runnable's output ${quote(name)}, but ${run.title} has no such output, so it never gets a value.`,
          fix: choose(name, outputs, "add it to the run template's outputs"),
          severity: vital ? undefined : 'warning',
        });
      }
    }
  },
});
