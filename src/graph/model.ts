/** What a resource hands on. A plain ClusterTemplate hands on `nothing`. */
export type Cargo = 'source' | 'image' | 'config' | 'deployment' | 'nothing';

export interface Line {
  readonly text: string;
  readonly tone: 'plain' | 'detail' | 'mistake';
}

/** One resource of a blueprint. */
export interface Box {
  readonly title: string;
  readonly cargo: Cargo;
  readonly lines: readonly Line[];
}

/** An input. It always leads from an earlier box to a later one, so a diagram has no cycle. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly cargo: Cargo;
  readonly label: string;
}

/** One blueprint, in words that are ready to draw once they are escaped. */
export interface Diagram {
  readonly title: string;
  /** Its selector and its owners. */
  readonly notes: readonly string[];
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** Labels name the cargo too, so nothing rests on telling these apart. */
export const COLORS: Readonly<Record<Cargo, { readonly stroke: string; readonly fill: string }>> = {
  source: { stroke: '#1d5fb4', fill: '#e7f0fc' },
  image: { stroke: '#a04d00', fill: '#fdf0e1' },
  config: { stroke: '#17723c', fill: '#e6f6ec' },
  deployment: { stroke: '#7239b3', fill: '#f2eafb' },
  nothing: { stroke: '#57606a', fill: '#f1f3f5' },
};

export const INK: Readonly<Record<Line['tone'], string>> = { plain: '#1f2328', detail: '#57606a', mistake: '#c1121f' };
