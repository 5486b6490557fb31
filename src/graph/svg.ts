import { type Layout, layOut, type Placed, type Point, type Size } from './layout';
import { type Arrow, type Box, COLORS, type Diagram, INK, type Line } from './model';
import { xmlText } from './xml';

const FONT_SIZE = { heading: 17, title: 14, line: 12, label: 11 };
const LINE_HEIGHT = 17;
const PADDING = 10;
const MARGIN = 20;
const ARROWHEAD = 7;
const DETAIL_INDENT = 12;
const ROW_WIDTH = 1400;

/** Generous widths in ems for Helvetica or Arial, since there is no font here to ask. The first match counts. */
const EMS: readonly (readonly [RegExp, number])[] = [
  [/[ijlftr.,:;'|!/() -]/, 0.35],
  [/[mwMW@%]|[^ -\u052f]/u, 1],
  [/[A-Z]/, 0.74],
];
const USUAL_EMS = 0.59;
const BOLD = 1.08;

function widthOf(words: string, fontSize: number): number {
  const ems = [...words].map((character) => EMS.find(([pattern]) => pattern.test(character))?.[1] ?? USUAL_EMS);
  return fontSize * ems.reduce((sum, width) => sum + width, 0);
}

function element(name: string, attributes: Record<string, string | number>, content?: string): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Math.round(value) : value}"`,
  );
  return `<${name}${pairs.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

function text(words: string, x: number, y: number, size: number, more: Record<string, string>): string {
  return element('text', { x, y, 'font-size': size, ...more }, xmlText(words));
}

function rectangle({ x, y, width, height }: Placed, more: Record<string, string | number>): string {
  return element('rect', { x: x - width / 2, y: y - height / 2, width, height, ...more });
}

const indentOf = ({ tone }: Line): number => (tone === 'detail' ? DETAIL_INDENT : 0);

function boxSize({ title, lines }: Box): Size {
  const widths = lines.map((line) => indentOf(line) + widthOf(line.text, FONT_SIZE.line));
  return {
    width: 2 * PADDING + Math.max(100, BOLD * widthOf(title, FONT_SIZE.title), ...widths),
    height: 2 * PADDING + LINE_HEIGHT * (lines.length + 1),
  };
}

function drawBox({ title, cargo, lines }: Box, place: Placed): string[] {
  const left = place.x - place.width / 2 + PADDING;
  const baseline = place.y - place.height / 2 + PADDING + FONT_SIZE.line;
  return [
    rectangle(place, { rx: 6, ...COLORS[cargo] }),
    text(title, left, baseline, FONT_SIZE.title, { 'font-weight': 'bold', fill: INK.plain }),
    ...lines.map((line, index) => {
      const y = baseline + 2 + LINE_HEIGHT * (index + 1);
      return text(line.text, left + indentOf(line), y, FONT_SIZE.line, { fill: INK[line.tone] });
    }),
  ];
}

/** A line that runs straight down through each layer and bends between them. */
function curveThrough([first, ...rest]: readonly Point[]): string {
  const at = (x: number, y: number): string => `${Math.round(x)},${Math.round(y)}`;
  const steps = rest.map(({ x, y }, index) => {
    const last = index === 0 ? first : rest[index - 1];
    const middle = (last.y + y) / 2;
    return Math.round(x) === Math.round(last.x)
      ? `L${at(x, y)}`
      : `C${at(last.x, middle)} ${at(x, middle)} ${at(x, y)}`;
  });
  return `M${at(first.x, first.y)}${steps.join('')}`;
}

function drawArrow({ cargo, label }: Arrow, route: Layout['routes'][number]): string[] {
  const { stroke } = COLORS[cargo];
  const tip = route.points[route.points.length - 1];
  const shaft = route.points.map(({ x, y }) => ({ x, y: Math.min(y, tip.y - ARROWHEAD) }));
  return [
    element('path', { d: curveThrough(shaft), fill: 'none', stroke, 'stroke-width': '1.5' }),
    element('path', { d: `${curveThrough([tip])}l-4,-${ARROWHEAD + 1}h8z`, fill: stroke }),
    rectangle(route.label, { fill: 'white' }),
    text(label, route.label.x, route.label.y + 4, FONT_SIZE.label, { 'text-anchor': 'middle', fill: stroke }),
  ];
}

interface Panel extends Size {
  readonly elements: readonly string[];
}

function group(x: number, y: number, elements: readonly string[]): string {
  return element('g', { transform: `translate(${Math.round(x)} ${Math.round(y)})` }, `\n${elements.join('\n')}\n`);
}

function drawPanel({ title, notes, boxes, arrows }: Diagram): Panel {
  const links = arrows.map((arrow) => ({
    ...arrow,
    label: { width: widthOf(arrow.label, FONT_SIZE.label), height: FONT_SIZE.label + 4 },
  }));
  const layout = layOut(boxes.map(boxSize), links);
  const headings = [BOLD * widthOf(title, FONT_SIZE.heading), ...notes.map((note) => widthOf(note, FONT_SIZE.line))];
  const baseline = MARGIN + FONT_SIZE.title;
  const top = baseline + LINE_HEIGHT * notes.length + MARGIN;
  const width = 2 * MARGIN + Math.max(layout.width, ...headings);
  const height = top + layout.height + MARGIN;
  const elements = [
    element('rect', { width, height, rx: 8, fill: 'none', stroke: '#d0d7de' }),
    text(title, MARGIN, baseline, FONT_SIZE.heading, { 'font-weight': 'bold', fill: INK.plain }),
    ...notes.map((note, index) =>
      text(note, MARGIN, baseline + 3 + LINE_HEIGHT * (index + 1), FONT_SIZE.line, { fill: INK.detail }),
    ),
    group((width - layout.width) / 2, top, [
      ...arrows.flatMap((arrow, index) => drawArrow(arrow, layout.routes[index])),
      ...boxes.flatMap((box, index) => drawBox(box, layout.boxes[index])),
    ]),
  ];
  return { width, height, elements };
}

/** A picture with a panel for each blueprint, in rows. It has its own background, so it also suits a dark page. */
export function toSvg(diagrams: readonly Diagram[]): string {
  let [x, y, width, height] = [MARGIN, MARGIN, 2 * MARGIN, 2 * MARGIN];
  const panels = diagrams.map(drawPanel).map((panel) => {
    if (x > MARGIN && x + panel.width > ROW_WIDTH) [x, y] = [MARGIN, height];
    const placed = group(x, y, panel.elements);
    x += panel.width + MARGIN;
    [width, height] = [Math.max(width, x), Math.max(height, y + panel.height + MARGIN)];
    return placed;
  });
  const content = [
    element('title', {}, xmlText(diagrams.map(({ title }) => title).join(', '))),
    element('rect', { width, height, fill: 'white' }),
    ...panels,
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${Math.round(width)} ${Math.round(height)}`,
    'font-family': 'Helvetica, Arial, sans-serif',
  };
  return `${element('svg', attributes, `\n${content.join('\n')}\n`)}\n`;
}
