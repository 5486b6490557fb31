export { STANDARD_INPUT } from './files';
export { READER_RULES } from './problem';
export { readPaths, type ReadOptions } from './read-paths';
export { readText, type ReadResult } from './read-text';
