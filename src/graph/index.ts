export { diagramsOf } from './diagrams';
export { toDot } from './dot';
export { toMermaid } from './mermaid';
export type { Diagram } from './model';
export { toSvg } from './svg';
