export { diff } from './diff';
export { diffToMarkdown } from './markdown';
export { diffToText } from './text';
export type * from './types';
