import { layered, type Link, type Size, type Slot } from './layers';
import { untangle } from './order';
import { heightOf, position } from './position';

export type { Size } from './layers';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle, by its centre. */
export type Placed = Point & Size;

export interface Layout extends Size {
  readonly boxes: readonly Placed[];
  /** For each link, its label and the points of its line. Between two points a line may bend, as nothing is there. */
  readonly routes: readonly { readonly points: readonly Point[]; readonly label: Placed }[];
}

const PORT_MARGIN = 18;
const PORT_GAP = 16;

/** Where a line meets a box: straight above or below its next slot if it can, and in order with the box's others. */
function portOf(box: Slot, side: 'above' | 'below', next: Slot): number {
  const neighbours = box[side].toSorted((one, other) => one.order - other.order);
  const room = Math.max(box.width - 2 * PORT_MARGIN, 0);
  const gap = Math.min(PORT_GAP, room / neighbours.length);
  const index = neighbours.indexOf(next);
  const least = box.x - room / 2 + index * gap;
  const most = box.x + room / 2 - (neighbours.length - 1 - index) * gap;
  return Math.min(Math.max(next.x, least), most);
}

/** Lays out boxes in layers from top to bottom. Each link must lead from an earlier box to a later one. */
export function layOut(sizes: readonly Size[], links: readonly Link[]): Layout {
  const { layers, boxes, routes } = layered(sizes, links);
  untangle(layers);
  const size = position({ layers, boxes, routes });
  const reaches = layers.map((layer) => heightOf(layer) / 2);
  return {
    ...size,
    boxes,
    routes: routes.map((slots, index) => {
      const [from, to] = [boxes[links[index].from], boxes[links[index].to]];
      const label = slots[slots.length - 1];
      const [start, end] = [portOf(from, 'below', slots[0]), portOf(to, 'above', label)];
      const points = [
        { x: start, y: from.y + from.height / 2 },
        { x: start, y: from.y + reaches[from.layer] },
        ...slots.flatMap(({ x, y, layer }) => [-1, 1].map((sign) => ({ x, y: y + sign * reaches[layer] }))),
        { x: end, y: to.y - reaches[to.layer] },
        { x: end, y: to.y - to.height / 2 },
      ];
      return { points, label };
    }),
  };
}
