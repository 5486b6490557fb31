import { COLORS, type Diagram, INK, type Line } from './model';
import { xmlText } from './xml';

/** A label in Graphviz's HTML, where a backslash still starts an escape such as `\N`. */
function label(title: string, lines: readonly Line[]): string {
  const text = (raw: string): string => xmlText(raw).replaceAll('\\', '\\\\');
  const rows = lines.map((line) => `<font color="${INK[line.tone]}" point-size="11">${text(line.text)} </font>`);
  const cells = [`<b>${text(title)} </b>`, ...rows].map((row) => `<tr><td align="left">${row}</td></tr>`);
  return `<<table border="0" cellspacing="0" cellpadding="1">${cells.join('')}</table>>`;
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;

function cluster({ title, notes, boxes, arrows }: Diagram, id: string): string[] {
  const noteLines = notes.map((text): Line => ({ text, tone: 'detail' }));
  return [
    `subgraph cluster_${id} {`,
    `  label=${label(title, noteLines)};`,
    // Graphviz leaves out a cluster with no node.
    ...(boxes.length === 0 ? [`  ${id}empty [style=invis, label=""];`] : []),
    ...boxes.map((box, index) => {
      const { stroke, fill } = COLORS[box.cargo];
      return `  ${id}r${index} [label=${label(box.title, box.lines)}, color="${stroke}", fillcolor="${fill}"];`;
    }),
    ...arrows.map((arrow) => {
      const { stroke } = COLORS[arrow.cargo];
      const style = `label=${quoted(` ${arrow.label}`)}, color="${stroke}", fontcolor="${stroke}"`;
      return `  ${id}r${arrow.from} -> ${id}r${arrow.to} [${style}];`;
    }),
    '}',
  ];
}

export function toDot(diagrams: readonly Diagram[]): string {
  const statements = [
    'graph [fontname="Helvetica", labeljust=l, style=rounded, color="#d0d7de"];',
    'node [fontname="Helvetica", fontsize=13, shape=box, style="rounded,filled"];',
    'edge [fontname="Helvetica", fontsize=11];',
    ...diagrams.flatMap((diagram, index) => cluster(diagram, `b${index}`)),
  ];
  return `digraph cartographer {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`;
}
