import fc from 'fast-check';
import { layOut, type Placed } from '../../src/graph/layout';

const size = fc.record({ width: fc.integer({ min: 100, max: 300 }), height: fc.integer({ min: 40, max: 140 }) });
const label = { width: 70, height: 15 };

const graph = fc
  .tuple(fc.array(size, { minLength: 2, maxLength: 15 }), fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 20 }))
  .map(([sizes, pairs]) => ({
    sizes,
    links: pairs.map(([one, other]) => {
      const to = 1 + (one % (sizes.length - 1));
      return { from: other % to, to, label };
    }),
  }));

/** Whether they overlap by more than rounding could explain. */
const overlap = (one: Placed, other: Placed) =>
  Math.abs(one.x - other.x) + 0.01 < (one.width + other.width) / 2 &&
  Math.abs(one.y - other.y) + 0.01 < (one.height + other.height) / 2;

test('boxes and labels keep apart and inside the picture, and no line passes through a box', () => {
  fc.assert(
    fc.property(graph, ({ sizes, links }) => {
      const { boxes, routes, width, height } = layOut(sizes, links);
      const all = [...boxes, ...routes.map((route) => route.label)];
      expect(all.some((one, index) => all.slice(index + 1).some((other) => overlap(one, other)))).toBe(false);
      expect(all.every((box) => box.x - box.width / 2 > -0.01 && box.x + box.width / 2 < width + 0.01)).toBe(true);
      expect(all.every((box) => box.y - box.height / 2 > -0.01 && box.y + box.height / 2 < height + 0.01)).toBe(true);
      const stretches = routes.flatMap(({ points }) =>
        points.slice(1).map(({ x, y }, index) => {
          const last = points[index];
          return { x: (x + last.x) / 2, y: (y + last.y) / 2, width: Math.abs(x - last.x), height: y - last.y };
        }),
      );
      expect(stretches.some((stretch) => stretch.height < 0 || boxes.some((box) => overlap(box, stretch)))).toBe(false);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a plain chain is a straight line, and two chains do not cross', () => {
  const links = [
    { from: 0, to: 3, label },
    { from: 1, to: 2, label },
  ];
  const { boxes, routes } = layOut(Array(4).fill({ width: 100, height: 40 }), links);
  expect(boxes[0].x < boxes[1].x).toBe(boxes[3].x < boxes[2].x);
  for (const { points } of routes) expect(new Set(points.map(({ x }) => Math.round(x))).size).toBe(1);
});
