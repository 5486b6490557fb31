// What it takes to say in code exactly what existing YAML says.
export { RawObject, type RawManifest } from './core/raw-object';
export { ignored, type Ignored } from './params/ignored';
export { tag } from './references/tag';
export type { OnlyInputs } from './templates/context';
