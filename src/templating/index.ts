export { contextReads } from './expression/context-reads';
export { Encodings } from './expression/encodings';
export { evaluate, UNKNOWN_CONTEXT } from './expression/evaluate';
export { readDocument, type WrittenValue } from './ytt/read-members';
export { readYtt } from './ytt/read-ytt';
export { goJson, goPrint } from './go-text';
export { DECODED, type GoField, type GoType, UNSTRUCTURED, zeroValue } from './go-type';
export { goYaml } from './go-yaml';
export { evaluatePath, findAll, type PathFailure, type PathResult } from './jsonpath';
export { formatSteps, type JsonPath, parsePath, type PathStep } from './jsonpath-parser';
export {
  compileTemplate,
  parseTags,
  type SimpleTemplate,
  type Tag,
  type TagFailure,
  tagFailureMessage,
  type TaggedText,
} from './tags';
export { evaluateYtt } from './ytt/evaluate-ytt';
