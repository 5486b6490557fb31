export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly label: Size;
}

/** What takes up room in a layer: a box, a link's label, or the point where a link crosses the layer. */
export interface Slot extends Size {
  readonly isBox: boolean;
  readonly layer: number;
  readonly above: Slot[];
  readonly below: Slot[];
  /** Its place in the layer, from the left. */
  order: number;
  /** Its centre. */
  x: number;
  y: number;
}

export interface Layered {
  readonly layers: Slot[][];
  readonly boxes: readonly Slot[];
  /** For each link, its slots from the top, without the boxes at its ends. The last one holds the label. */
  readonly routes: readonly (readonly Slot[])[];
}

/** Each box goes as high as its providers allow. Then one with more links down than up sinks, to shorten those. */
function ranksOf(count: number, links: readonly Link[]): number[] {
  const providers = Array.from({ length: count }, (): number[] => []);
  const consumers = Array.from({ length: count }, (): number[] => []);
  for (const { from, to } of links) {
    providers[to].push(from);
    consumers[from].push(to);
  }
  const ranks: number[] = [];
  for (const own of providers) ranks.push(Math.max(-1, ...own.map((provider) => ranks[provider])) + 1);
  for (let box = count - 1; box >= 0; box--) {
    if (consumers[box].length <= providers[box].length) continue;
    ranks[box] = Math.min(...consumers[box].map((consumer) => ranks[consumer])) - 1;
  }
  return ranks;
}

/** Boxes go in the even layers and labels in the odd ones, so that no line ever needs to cross either. */
export function layered(sizes: readonly Size[], links: readonly Link[]): Layered {
  const layers: Slot[][] = [];
  const add = (layer: number, { width, height }: Size, isBox: boolean): Slot => {
    while (layers.length <= layer) layers.push([]);
    const slot = { width, height, isBox, layer, above: [], below: [], order: layers[layer].length, x: 0, y: 0 };
    layers[layer].push(slot);
    return slot;
  };
  const boxes = ranksOf(sizes.length, links).map((rank, index) => add(2 * rank, sizes[index], true));
  const routes = links.map(({ from, to, label }) => {
    const path = [boxes[from]];
    for (let layer = boxes[from].layer + 1; layer < boxes[to].layer; layer++) {
      path.push(add(layer, layer === boxes[to].layer - 1 ? label : { width: 0, height: 0 }, false));
    }
    path.push(boxes[to]);
    path.slice(1).forEach((slot, index) => {
      slot.above.push(path[index]);
      path[index].below.push(slot);
    });
    return path.slice(1, -1);
  });
  return { layers, boxes, routes };
}
