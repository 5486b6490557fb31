import { type Box, COLORS, type Diagram, INK } from './model';

/**
 * Mermaid reads HTML, Markdown, icons, formulas and even its own statements inside a quoted label. So every ASCII mark
 * but a few becomes an entity, as does whatever would make a link or a `direction` statement.
 */
const SPECIAL = /[^A-Za-z0-9 ,.=/()\u00a0-\uffff-]|(?<=www)\.|(?<=direction) |[\ufb02\u00b6]/g;

function escaped(text: string): string {
  return text.replace(SPECIAL, (character) => `#${character.charCodeAt(0)};`);
}

function boxLabel({ title, lines }: Box): string {
  const rows = lines.map(({ text, tone }) => (tone === 'plain' ? escaped(text) : `<i>${escaped(text)}</i>`));
  return [`<b>${escaped(title)}</b>`, ...rows].join('<br/>');
}

function subgraph({ title, notes, boxes, arrows }: Diagram, id: string): string[] {
  return [
    `subgraph ${id}["${escaped(title)}"]`,
    '  direction TB',
    ...(notes.length === 0 ? [] : [`  ${id}notes("<span>${notes.map(escaped).join('<br/>')}</span>"):::notes`]),
    ...boxes.map((box, index) => `  ${id}r${index}["${boxLabel(box)}"]:::${box.cargo}`),
    ...(notes.length === 0 || boxes.length === 0 ? [] : [`  ${id}notes ~~~ ${id}r0`]),
    ...arrows.map(({ from, to, label }) => `  ${id}r${from} -->|"${escaped(label)}"| ${id}r${to}`),
    'end',
  ];
}

export function toMermaid(diagrams: readonly Diagram[]): string {
  const statements = [
    ...diagrams.flatMap((diagram, index) => subgraph(diagram, `b${index}`)),
    'classDef notes fill:none,stroke:none',
    ...Object.entries(COLORS).map(
      ([cargo, { fill, stroke }]) => `classDef ${cargo} fill:${fill},stroke:${stroke},color:${INK.plain}`,
    ),
  ];
  return `flowchart TB\n${statements.map((statement) => `  ${statement}\n`).join('')}`;
}
