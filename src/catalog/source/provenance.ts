// What is known of the source that a catalog template outputs. Of any other, nothing is: it may have changed the files.

/**
 * `fetched` is the owner's source. The others are the template's input: `tested` once it has passed, `narrowed` to an
 * earlier commit, or `pinned` in a Flux object of its own.
 */
export type Provenance = 'fetched' | 'tested' | 'narrowed' | 'pinned';

const known = new WeakMap<object, Provenance>();

/** Notes what a template outputs, and returns it. */
export function outputting<Part extends object>(provenance: Provenance, part: Part): Part {
  known.set(part, provenance);
  return part;
}

export function provenanceOf(part: object): Provenance | undefined {
  return known.get(part);
}
