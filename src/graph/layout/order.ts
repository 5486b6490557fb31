import type { Slot } from './layers';

const SWEEPS = 12;

/** How many of the lines of `left` cross those of `right`, while they stand in that order. */
function crossingsOfPair(left: Slot, right: Slot, side: 'above' | 'below'): number {
  let count = 0;
  for (const one of left[side]) for (const other of right[side]) if (one.order > other.order) count++;
  return count;
}

function crossings(layers: readonly (readonly Slot[])[]): number {
  let count = 0;
  for (const layer of layers) {
    for (const [index, left] of layer.entries()) {
      for (const right of layer.slice(index + 1)) count += crossingsOfPair(left, right, 'below');
    }
  }
  return count;
}

function renumber(layer: readonly Slot[]): void {
  layer.forEach((slot, order) => (slot.order = order));
}

function sortByNeighbours(layer: Slot[], side: 'above' | 'below', flipTies: boolean): void {
  const centre = (slot: Slot): number =>
    slot[side].length === 0 ? slot.order : slot[side].reduce((sum, { order }) => sum + order, 0) / slot[side].length;
  layer.sort((one, other) => centre(one) - centre(other) || (flipTies ? other.order - one.order : 0));
  renumber(layer);
}

function swapNeighbours(layer: Slot[]): void {
  const cost = (left: Slot, right: Slot): number =>
    crossingsOfPair(left, right, 'above') + crossingsOfPair(left, right, 'below');
  for (let index = 1; index < layer.length; index++) {
    const [left, right] = [layer[index - 1], layer[index]];
    if (cost(right, left) < cost(left, right)) layer.splice(index - 1, 2, right, left);
  }
  renumber(layer);
}

/** Reorders each layer so that few lines cross: sweeps down and up, and keeps the best order that it meets. */
export function untangle(layers: Slot[][]): void {
  let best = layers.map((layer) => [...layer]);
  let fewest = Infinity;
  for (let sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
    const downwards = sweep % 2 === 0;
    for (const layer of downwards ? layers : layers.toReversed()) {
      sortByNeighbours(layer, downwards ? 'above' : 'below', sweep % 3 === 2);
    }
    layers.forEach(swapNeighbours);
    const count = crossings(layers);
    if (count < fewest) [best, fewest] = [layers.map((layer) => [...layer]), count];
  }
  best.forEach((layer, index) => renumber((layers[index] = layer)));
}
