import type { IConstruct } from 'constructs';
import type { Place } from '../../manifests/located';
import { programPlace } from '../core/call-site';
import { sourceLines } from '../core/source-text';

/** The ids that libraries give to the parts of a construct. */
const INNER_IDS = ['Resource', 'Default'];

function lineWithId(files: readonly string[], { node, constructor }: IConstruct): Place | undefined {
  const spellings = ["'", '"', '`'].map((mark) => `, ${mark}${node.id}${mark}`);
  const creating = files.flatMap((file) =>
    sourceLines(file).flatMap((text, index) =>
      spellings.some((id) => text.includes(id)) && text.includes('(') ? { file, line: index + 1, text } : [],
    ),
  );
  return creating.find(({ text }) => text.includes(`${constructor.name}(`)) ?? creating[0];
}

/**
 * Where a construct of another library was created, which nothing records. It is the line that has its id, or that of
 * a construct round it. Failing that, it is the `nearest` place that is known.
 */
export function placeOfForeign(construct: IConstruct, files: readonly string[], nearest: () => Place): Place {
  const { scopes, path } = construct.node;
  // The first two scopes are the app and the chart. The outermost of the rest is the one that the author wrote.
  const own = scopes.slice(2).filter(({ node }) => !INNER_IDS.includes(node.id));
  const searched = [...new Set([programPlace().file, ...files])];
  const isNamed = (scope: IConstruct, found?: Place): boolean =>
    found !== undefined && sourceLines(found.file)[found.line - 1].includes(`${scope.constructor.name}(`);
  const candidates = own.map((scope) => ({ scope, found: lineWithId(searched, scope) }));
  const best =
    candidates.findLast(({ scope, found }) => isNamed(scope, found)) ?? candidates.find(({ found }) => found);
  const { file, line } = best?.found ?? nearest();
  return { file, line, construct: path };
}
