import { decodeBase64, decodeJson, decodeYaml } from './decode';
import { moving, onText, type TemplateFunction } from './definition';
import { encodeYaml } from './encode-yaml';
import { STRING } from '../../../manifests/schemas';
import { goJson } from '../../go-text';
import { Encodings } from '../encodings';
import { toJson } from '../value';

export const CODEC_FUNCTIONS = {
  'yaml.encode': {
    ...moving((value) => Encodings.note(value, encodeYaml(value))),
    gives: STRING,
    builtIn: 'yaml.encode',
  },
  'yaml.decode': { ...onText(decodeYaml), builtIn: 'yaml.decode' },
  'json.encode': {
    ...moving((value) => Encodings.note(value, goJson(toJson(value)))),
    gives: STRING,
    builtIn: 'json.encode',
  },
  'json.decode': { ...onText(decodeJson), builtIn: 'json.decode' },
  // `json.decode` makes every number a float, which `yaml.encode` would write as 1.234567e+06.
  whole_numbers: {
    ...moving((value) => value),
    helper: [
      'def whole_numbers(value):',
      '  if type(value) == "list":',
      '    return [whole_numbers(item) for item in value]',
      '  elif type(value) == "dict":',
      '    return {key: whole_numbers(value[key]) for key in value}',
      '  end',
      '  return int(value) if type(value) == "float" and value * value < 8.2e31 and value == int(value) else value',
      'end',
    ],
  },
  'base64.encode': {
    ...onText((value) => Buffer.from(value).toString('base64')),
    gives: STRING,
    builtIn: 'base64.encode',
  },
  'base64.decode': { ...onText(decodeBase64), gives: STRING, builtIn: 'base64.decode' },
} satisfies Record<string, TemplateFunction>;
