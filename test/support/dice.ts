import fc from 'fast-check';

/** Seeded choices, for generators whose later choices depend on their earlier ones. */
export class Dice {
  private readonly rolls: number[];

  constructor(seed: number) {
    this.rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 4000 });
  }

  below(limit: number) {
    const roll = this.rolls.pop();
    if (roll === undefined) throw new Error('These dice have run out of rolls.');
    return roll % limit;
  }

  chance(probability: number) {
    return this.below(1000) < probability * 1000;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  maybe<T>(probability: number, make: () => T) {
    return this.chance(probability) ? make() : undefined;
  }

  some<T>(choices: readonly T[], probability = 0.5) {
    return choices.filter(() => this.chance(probability));
  }

  times<T>(least: number, most: number, make: (index: number) => T) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  draw<T>(arbitrary: fc.Arbitrary<T>) {
    return fc.sample(fc.noBias(arbitrary), { seed: this.below(2 ** 31), numRuns: 1 })[0];
  }
}
