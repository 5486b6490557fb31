import type { Json } from '../../../manifests/json';
import { yamlPackage } from '../../../manifests/yaml-package';
import { goYaml } from '../../go-yaml';
import { BeyondUs, TemplateFailure, fromJson, type Value } from '../value';

const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

export function decodeBase64(text: string): string {
  const encoded = text.replace(/[\r\n]/g, '');
  if (!BASE64.test(encoded)) throw new TemplateFailure('the text is not base64');
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Buffer.from(encoded, 'base64'));
  } catch {
    throw new BeyondUs('it decodes base64 that is not text');
  }
}

export function decodeJson(text: string): Value {
  if (/\\ud[89a-f]|\de\+?\d{3}/i.test(text)) throw new BeyondUs('it decodes a surrogate or a huge number');
  try {
    return fromJson(JSON.parse(text) as Json);
  } catch {
    throw new TemplateFailure('the text is not JSON');
  }
}

const doubtful = (): never => {
  throw new BeyondUs('it decodes YAML that readers disagree on');
};

const PLAIN_NUMBER = /^(0|-?[1-9]\d{0,14}|-?(0|[1-9]\d{0,5})\.\d+)$/;
const NOT_PLAIN_TEXT = /[^\n\x20-\x7e\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]|^%/m;

function valueOfNode(node: unknown): Value {
  if (node === null) return null;
  const { isMap, isScalar, isSeq } = yamlPackage();
  if (!(isScalar(node) || isSeq(node) || isMap(node)) || node.tag !== undefined || node.anchor !== undefined) {
    return doubtful();
  }
  if (isSeq(node)) return node.items.map(valueOfNode);
  if (isMap(node)) {
    return new Map(
      node.items.map(({ key, value }) => {
        const name = valueOfNode(key);
        return [typeof name === 'string' && name !== '<<' ? name : doubtful(), valueOfNode(value)];
      }),
    );
  }
  const { value, source = '', type } = node;
  if (value === null || typeof value === 'boolean') return value;
  if (typeof value === 'number' && PLAIN_NUMBER.test(source) && !Object.is(value, -0)) return value;
  // Go writes a word in double quotes exactly when it would read it as something else.
  return typeof value === 'string' && (type !== 'PLAIN' || !goYaml(value).startsWith('"')) ? value : doubtful();
}

/** Decodes the YAML on which every reader agrees: no anchors, tags or unusual numbers. The rest is left to ytt. */
export function decodeYaml(text: string): Value {
  const documents = NOT_PLAIN_TEXT.test(text)
    ? []
    : yamlPackage().parseAllDocuments(text, { version: '1.1', logLevel: 'silent' });
  if (documents.length !== 1 || documents[0].errors.length + documents[0].warnings.length > 0) return doubtful();
  return valueOfNode(documents[0].contents);
}
