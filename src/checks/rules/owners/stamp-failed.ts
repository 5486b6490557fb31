import type { FailedTag } from '../../../plan';
import { spot, type Spot } from '../../model/spot';
import type { Stamping } from '../../model/stamp';
import { demandsOf, failsAt } from '../../params';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { hasSoundSelectors } from '../../selection';
import { isOwnerLack, unsetReads } from '../../unset';
import { choose, quote } from '../../words';

/** Whatever stops the plan and no more precise rule has explained. */
export const stampFailed = rule({
  id: 'stamp-failed',
  severity: 'error',
  summary:
    'Stamping fails for another reason: ytt stops, a tag has several results or none, or a selector cannot be evaluated.',
  planned(scene, report) {
    for (const stamping of scene.outcome.troubled) {
      const { plan, template, owner } = stamping;
      const { problem } = plan;
      if (problem === undefined || problem.follows !== undefined || !scene.isLegible(template)) continue;
      // Our own ytt compiles, so it stops only at what it is given, or because its author said so with fn.fail.
      const isOwners = template.isGenerated && problem.kind === 'ytt';
      const complain = (written: Spot, why: string, fix: string): void =>
        report({
          at: isOwners
            ? { ...owner.origin, shared: { spot: written, users: stamping.usage.count } }
            : { ...written, owner: owner.origin, shared: { spot: written, users: 0 } },
          cause: `${template.title} cannot be stamped for ${owner.title}: ${why}.`,
          fix,
        });

      if (problem.kind === 'tags') {
        for (const { tag, cause } of problem.tags.filter((failed) => !isExplained(failed, stamping))) {
          const shown = template.show(`$(${tag.path.text})$`, tag.field);
          const last = tag.path.steps[cause.kind === 'missing' ? cause.step : 0];
          const fix =
            cause.kind === 'missing' && last?.kind === 'field'
              ? choose(last.name, cause.available, 'read something else')
              : 'Make the path lead to exactly one value.';
          complain(template.inBody(...tag.field), `${shown} ${WHY[cause.kind] ?? `fails (${cause.message})`}`, fix);
        }
      } else if (problem.kind === 'ytt' && !lacksSomething(stamping) && !scene.faults.touch(template.at('ytt'))) {
        const reason =
          /^- (.*)/m.exec(problem.stderr)?.[1] ??
          problem.stderr
            .replace(/^ytt: Error:/, '')
            .trim()
            .split('\n')[0];
        const why = template.ytt?.includes('kind: Secret') ? 'ytt stops' : `ytt stops with ${quote(reason)}`;
        complain(
          { ...template.at('ytt'), line: problem.line },
          why,
          isOwners
            ? `Give the owner what the template (${scene.where(template.at())}) asks for.`
            : 'Correct the template, or give the owner what it asks for.',
        );
      } else if (problem.kind === 'no-object' && !scene.faults.touch(template.inBody())) {
        complain(
          template.inBody(),
          'it does not give one Kubernetes object',
          'Make it write exactly one document, with an apiVersion and a kind.',
        );
      }
    }

    for (const owner of scene.outcome.owners) {
      const { problem, selection, state } = owner.plan;
      const resources = state === 'done' ? [] : scene.outcome.resourcesOf(owner);
      for (const each of [{ problem, options: selection }, ...resources]) {
        const broken = each.problem?.kind === 'bad-selector' && each.options?.candidates.find(({ error }) => error);
        if (!broken || !hasSoundSelectors(scene, owner.plan.kind)) continue;
        report({
          at: spot(broken.manifest, ...broken.field, 'selector'),
          cause: `The selector of ${quote(broken.name)} cannot be evaluated for ${owner.title}: ${broken.error}.`,
          fix: 'Make each field key lead to at most one value.',
        });
      }
    }
  },
});

const WHY: Readonly<Record<string, string>> = {
  missing: 'finds nothing',
  many: 'has several results',
  null: 'is null, which cannot be put in text',
};

function isExplained(failed: FailedTag, { plan }: Stamping): boolean {
  const [root, name, third] = namesOf(failed.tag.path);
  const isMissingParam = root === 'params' && 'params' in plan && !plan.params.some((param) => param.name === name);
  const isRunnables =
    (root === 'runnable' && third === 'inputs') || (root === 'selected' && !('selected' in plan && plan.selected));
  return failed.follows !== undefined || isMissingParam || isRunnables || isOwnerLack(failed);
}

/** Whether ytt is bound to stop at a param or an owner's field, which other rules report. */
function lacksSomething(stamping: Stamping): boolean {
  const { template, plan } = stamping;
  const given = 'params' in plan ? plan.params.map(({ name }) => name) : [];
  const lacksParam = [...demandsOf(template)].some(([name, read]) => failsAt(read, plan) && !given.includes(name));
  return lacksParam || unsetReads(stamping).length > 0;
}
