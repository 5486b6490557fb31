const LONGEST_FILE_NAME = 80;

const wordsOf = (text: string): string[] =>
  text
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? [];

/** A name that every file system takes. */
export function fileName(text: string): string {
  const name = wordsOf(text).join('-').slice(0, LONGEST_FILE_NAME) || 'unnamed';
  // Windows keeps these for devices.
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(name) ? `${name}-file` : name;
}

/** `git` and `Template` give `gitTemplate`. The noun keeps a name from being a keyword, or hiding an import. */
export function variableName(name: string, noun: string): string {
  const [own, nouns] = [wordsOf(name), wordsOf(noun)];
  const said = own.length > 1 && own.at(-1) === nouns.at(-1) ? own : [...own, ...nouns];
  const words = own.length === 0 || /^\d/.test(said[0]) ? ['the', ...said] : said;
  return words.map((word, index) => (index === 0 ? word : word[0].toUpperCase() + word.slice(1))).join('');
}

/** Hands out names that differ from each other. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  /** The first of the wishes that is free, or else the last with a number before its extension. */
  take(wishes: readonly string[], separator = '-', extension = ''): string {
    let name = wishes.map((wish) => wish + extension).find((wish) => !this.taken.has(wish));
    for (let count = 2; name === undefined || this.taken.has(name); count++) {
      name = `${wishes.at(-1)}${separator}${count}${extension}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** `ClusterSourceTemplate` is `SourceTemplate`. */
export const classNameOf = (kind: string): string => kind.replace(/^Cluster/, '');
