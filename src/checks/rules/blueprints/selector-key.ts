import { CARTO_API_VERSION } from '../../../manifests/carto';
import { containsStandIn } from '../../../manifests/stand-in';
import { textOf } from '../../../manifests/unvalidated';
import { parsePath } from '../../../templating';
import { requirementsOf } from '../../model/blueprint';
import { below } from '../../model/spot';
import { explain, follow } from '../../paths';
import { isGarbled } from '../../reads';
import { rule } from '../../rule';
import { quote, series, suggest } from '../../words';

const SOURCE_KEYS = [
  '',
  '.git',
  '.git.url',
  '.git.ref',
  '.git.ref.branch',
  '.git.ref.tag',
  '.git.ref.commit',
  '.image',
  '.subPath',
];
const COMMON_KEYS = [...SOURCE_KEYS.map((key) => `spec.source${key}`), 'spec.serviceAccountName'];
const COMMON_PREFIXES = ['spec.params', 'metadata'];

/** The keys that the webhook allows: these exactly, or anything that starts with a prefix. */
const ALLOWED = {
  Deliverable: { keys: COMMON_KEYS, prefixes: COMMON_PREFIXES },
  Workload: {
    keys: [...COMMON_KEYS, 'spec.image', 'spec.build'],
    prefixes: [...COMMON_PREFIXES, 'spec.build.env', 'spec.env', 'spec.resources', 'spec.serviceClaims'],
  },
};

export const selectorKey = rule({
  id: 'selector-key',
  severity: 'error',
  summary: 'A field selector has a key that the webhook does not allow, or that no owner can have.',
  written({ blueprints, schemas }, report) {
    for (const { selectors, ownerKind } of blueprints) {
      const { keys, prefixes } = ALLOWED[ownerKind];
      const isAllowed = (key: string): boolean =>
        keys.includes(key) || prefixes.some((prefix) => key.startsWith(prefix));
      const schema = schemas.find(CARTO_API_VERSION, ownerKind)?.schema;
      for (const selector of selectors) {
        for (const { requirement, at: entry } of requirementsOf(selector, 'fields')) {
          const key = textOf(requirement.key);
          if (key === undefined || containsStandIn(key)) continue;
          const [at, what] = [below(entry, 'key'), `The field key ${quote(key)} in ${selector.title}`];
          const path = parsePath(key);
          const deadEnd = schema && follow(schema, path.steps).deadEnd;
          if (!isAllowed(key)) {
            const bare = key.replace(/^(\$\()?\.?((workload|deliverable)\.)?|\)\$$/g, '');
            const advice = `Use spec.source or a field of it, ${series([...keys.slice(SOURCE_KEYS.length), `anything under ${series(prefixes, 'or')}`], 'or')}.`;
            report({
              at,
              cause: `${what} is not one that a ${ownerKind} can be selected by, so the admission webhook refuses it.`,
              fix: isAllowed(bare)
                ? `Did you mean ${quote(bare)}? Keys start at the ${ownerKind}.`
                : suggest(bare, [...keys, ...prefixes], advice),
            });
          } else if (isGarbled(path)) {
            report({
              at,
              cause: `${what} is not a JSONPath, so it cannot be evaluated.`,
              fix: "Correct it. Write a dot in a key as '\\.'.",
            });
          } else if (deadEnd) {
            const { clause, fix } = explain(deadEnd, `a ${ownerKind}`);
            report({ at, cause: `${what} never finds anything: ${clause}.`, fix, severity: 'warning', explains: [at] });
          }
        }
      }
    }
  },
});
