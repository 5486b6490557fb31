import type { Layered, Size, Slot } from './layers';

const BOX_GAP = 28;
const LINE_GAP = 20;
/** How much of its gap a line may give up to stay straight. */
const SLACK = 8;
const LAYER_GAP = 22;
const ROUNDS = 200;

function distance(left: Slot, right: Slot): number {
  return (left.width + right.width) / 2 + (left.isBox && right.isBox ? BOX_GAP : LINE_GAP);
}

/** Where a slot's neighbours pull it, and how hard. Near ones pull hardest, which makes lines straight, not slanted. */
function pullOn(slot: Slot, softness: number): { x: number; weight: number } {
  let weight = 1e-6;
  let sum = slot.x * weight;
  for (const neighbour of [...slot.above, ...slot.below]) {
    const own = (slot.isBox || neighbour.isBox ? 1 : 4) / (Math.abs(neighbour.x - slot.x) + softness);
    weight += own;
    sum += own * neighbour.x;
  }
  return { x: sum / weight, weight };
}

/** Moves each slot as near to its pull as order and gaps allow. Slots that press on each other move as one block. */
function settle(layer: readonly Slot[], softness: number): void {
  const offsets: number[] = [];
  const blocks: { count: number; x: number; weight: number }[] = [];
  for (const [index, slot] of layer.entries()) {
    offsets.push(index === 0 ? 0 : offsets[index - 1] + distance(layer[index - 1], slot));
    const pull = pullOn(slot, softness);
    let block = { count: 1, x: pull.x - offsets[index], weight: pull.weight };
    for (let left = blocks.at(-1); left !== undefined && left.x > block.x; left = blocks.at(-1)) {
      const weight = left.weight + block.weight;
      block = { count: left.count + block.count, x: (left.x * left.weight + block.x * block.weight) / weight, weight };
      blocks.pop();
    }
    blocks.push(block);
  }
  const starts = blocks.flatMap(({ count, x }) => Array<number>(count).fill(x));
  layer.forEach((slot, index) => (slot.x = starts[index] + offsets[index]));
}

/** Puts as many slots of a line as there is room for under one another, since settling leaves them a little apart. */
function straighten(route: readonly Slot[], layers: Layered['layers']): void {
  let run: Slot[] = [];
  let [least, most] = [-Infinity, Infinity];
  const align = (): void => {
    const x = Math.min(Math.max(run[run.length - 1].x, least), most);
    for (const slot of run) slot.x = x;
  };
  for (const slot of route) {
    const [left, right] = [-1, 1].map((step): Slot | undefined => layers[slot.layer][slot.order + step]);
    const low = left === undefined ? -Infinity : left.x + distance(left, slot) - SLACK;
    const high = right === undefined ? Infinity : right.x - distance(slot, right) + SLACK;
    if (low > most || high < least) {
      align();
      [run, least, most] = [[], -Infinity, Infinity];
    }
    run.push(slot);
    [least, most] = [Math.max(least, low), Math.min(most, high)];
  }
  align();
}

export const heightOf = (layer: readonly Slot[]): number => Math.max(0, ...layer.map(({ height }) => height));

/** Gives every slot its centre, from a top left corner at zero, and returns the size of the whole. */
export function position({ layers, routes }: Layered): Size {
  for (let round = 0; round < ROUNDS; round++) {
    const softness = 1 + 300 * (1 - round / ROUNDS) ** 3;
    for (const layer of round % 2 === 0 ? layers : layers.toReversed()) settle(layer, softness);
  }
  for (const route of routes) straighten(route, layers);
  const slots = layers.flat();
  const left = slots.reduce((least, { x, width }) => Math.min(least, x - width / 2), Infinity);
  let bottom = 0;
  for (const [index, layer] of layers.entries()) {
    // A line that goes far sideways needs more room to bend in.
    const reach = Math.max(0, ...layer.flatMap((slot) => slot.above.map(({ x }) => Math.abs(x - slot.x))));
    const top = index === 0 ? 0 : bottom + LAYER_GAP + Math.min(reach / 8, 2 * LAYER_GAP);
    bottom = top + heightOf(layer);
    for (const slot of layer) slot.y = (top + bottom) / 2;
  }
  for (const slot of slots) slot.x -= left;
  return { width: slots.reduce((most, { x, width }) => Math.max(most, x + width / 2), 0), height: bottom };
}
