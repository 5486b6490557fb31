import fc from 'fast-check';
import { slippedYaml } from './yaml-samples';
import { toYaml } from '../../src/manifests/yaml-text';
import { readText } from '../../src/reader';
import { awkwardJson } from '../support/arbitraries';

const HEADER = 'apiVersion: carto.run/v1alpha1\nkind: Workload\nmetadata:\n  name: cart\n';
const read = (text: string) => readText(text, 'f.yaml');
const specOf = (text: string) => read(HEADER + text).objects[0].manifest.spec as any;
const namesIn = (text: string) => read(text).objects.map(({ manifest }) => manifest.metadata.name);
const workload = (name: string) => ({ apiVersion: 'carto.run/v1alpha1', kind: 'Workload', metadata: { name } });

describe('values', () => {
  test.each([
    ['on', true],
    ['N', false],
    ['014', 12],
    ['0o14', 12],
    ['089', 89],
    ['1_000', 1000],
    ['1e3', 1000],
    ['1:30', '1:30'],
    ['2001-01-01', '2001-01-01'],
    ['=', '='],
    ['!!str 1', '1'],
    ['"one\ntwo"', 'one two'],
    ['[\n1,\n2\n]', [1, 2]],
  ])('%j is %j', (text, value) => expect(specOf(`spec: ${text}\n`)).toEqual(value));

  test('keys become strings', () => {
    expect(Object.keys(specOf('spec: {0x10: a, on: b, 1.50: c}\n'))).toEqual(['16', 'true', '1.5']);
  });

  test('a merge overrides earlier keys, and later keys override it', () => {
    expect(specOf('base: &b {a: 1, b: 1}\nspec: {a: 2, <<: *b, b: 2}\n')).toEqual({ a: 1, b: 2 });
  });

  test('a key written twice keeps its last value and gets a warning', () => {
    const { objects, findings } = read(`${HEADER}spec: 1\nspec: 2\n`);
    expect(objects[0].manifest.spec).toBe(2);
    expect(findings).toMatchObject([{ rule: 'input-duplicate-key', severity: 'warning', line: 6 }]);
  });

  test.each(['spec:\n  __proto__:\n    a: 1\n', 'spec: {<<: {__proto__: {a: 1}}}\n'])('%j has a plain key', (text) => {
    expect(JSON.stringify(specOf(text))).toBe('{"__proto__":{"a":1}}');
    expect(specOf(text).a).toBeUndefined();
  });

  test('what we write as YAML or JSON is read back unchanged', () => {
    fc.assert(
      fc.property(awkwardJson, fc.constantFrom(toYaml, JSON.stringify), (spec, write) => {
        const object = { ...workload('cart'), spec };
        expect(JSON.stringify(read(write(object)).objects[0]?.manifest)).toBe(JSON.stringify(object));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('documents and lists', () => {
  const [a, b] = [workload('a'), workload('b')];

  test.each([
    ['empty documents', `---\n---\n# nothing\n---\n${toYaml(a)}--- # next\n${toYaml(b)}---\nnull\n---`],
    ['joined files with marks', `\ufeff${toYaml(a)}\ufeff---\r\n${toYaml(b)}`],
    ['a List', toYaml({ apiVersion: 'v1', kind: 'List', items: [a, null, { kind: 'List', items: [b] }] })],
    ['a YAML sequence', toYaml([a, b])],
    ['a JSON array', JSON.stringify([a, b], null, '\t')],
    ['a JSON stream', `${JSON.stringify(a)}\n${JSON.stringify(b, null, 2)}`],
    ['other YAML', `on: push\n---\n${toYaml(a)}---\njust text\n---\n${toYaml(b)}`],
  ])('%s', (_, text) => {
    expect(read(text)).toMatchObject({ objects: [{ manifest: a }, { manifest: b }], findings: [] });
  });

  test('the items of a typed list take its kind', () => {
    const list = { apiVersion: a.apiVersion, kind: 'WorkloadList', items: [{ metadata: a.metadata }] };
    expect(read(toYaml(list)).objects[0].manifest).toEqual(a);
  });

  test('a list with null items is empty', () => {
    expect(read('apiVersion: v1\nkind: List\nmetadata: {}\nitems:\n')).toEqual({ objects: [], findings: [] });
  });

  test('an object defined twice is passed on twice', () => {
    expect(namesIn(`${HEADER}---\n${HEADER}`)).toEqual(['cart', 'cart']);
  });

  test.each([
    ['apiversion: carto.run/v1alpha1\nkind: Workload\nmetadata: {}\n', "Rename 'apiversion' to 'apiVersion'"],
    ['apiVersion: carto.run/v1alpha1\nmetadata: {}\n', 'has no kind'],
  ])('%j is not dropped in silence', (text, message) => {
    expect(read(text).findings).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
  });
});

describe('places', () => {
  const text = `# first\n---\n\n${HEADER}base: &base\n  url: x\nspec:\n  <<: *base\n  params:\n    - name: a\n\n      value: [1,\n        2]\n`;

  test.each([
    [[], 4],
    [['metadata', 'name'], 7],
    [['spec', 'url'], 9],
    [['spec', 'params', 0], 13],
    [['spec', 'params', 0, 'value', 1], 16],
    [['spec', 'params', 3, 'name'], 12],
    [['metadata', 'name', 'length'], 7],
  ])('%j is on line %i', (path, line) => {
    expect(read(text).objects[0].locate(path)).toEqual({ file: 'f.yaml', line });
  });

  const items = Array.from({ length: 3000 }, (_, index) => ({ metadata: { name: `w${index}` } }));
  const list = { apiVersion: 'carto.run/v1alpha1', items, kind: 'WorkloadList' };

  test.each([
    ['YAML', toYaml(list)],
    ['YAML as kubectl indents it', toYaml(list).replace(/^ {2}/gm, '')],
    ['JSON', JSON.stringify(list, null, 2)],
  ])('a long list in %s keeps its objects and lines', (_, dump) => {
    const { objects, findings } = read(dump);
    expect(findings).toEqual([]);
    expect(objects.map(({ manifest }) => manifest)).toEqual(items.map(({ metadata }) => workload(metadata.name)));
    const line = dump.split('\n').findIndex((row) => row.includes('w2500')) + 1;
    expect(objects[2500].locate(['metadata', 'name']).line).toBe(line);
  });

  test('items of a long list share anchors', () => {
    const dump = toYaml(list).replace('name: w0', 'name: &first w0').replace('name: w2999', 'name: *first');
    expect(namesIn(dump).at(-1)).toBe('w0');
    expect(read(dump).objects[2999].locate(['metadata', 'name']).line).toBe(6002);
  });
});

describe('broken YAML', () => {
  test.each([
    ['spec:\n\ta: 1\n', 6, 'tab'],
    ['spec: a: b\n', 5, 'quotes'],
    ['spec:\n    a: 1\n  b: 2\n', 7, 'indent'],
    ['spec:\n  a: "open\n  b: "x"\n  c: 1\n', 6, 'quote'],
    ['spec:\n  a: [1, 2\n  b: 1\n', 6, 'bracket'],
    ['spec: *nothing\n', 5, 'alias'],
    ['```\n', 5, 'Markdown'],
    ['spec:\u00a0a\nb: 1\n', 5, 'no-break space'],
    ['// note\nspec: 1\n', 5, 'comments'],
    ['<<<<<<< HEAD\nspec: 1\n', 5, 'merge conflict'],
    ['spec: .inf\n', 5, 'infinity'],
    ['spec: \x1b[0m\n', 5, 'control character'],
  ])('%j is reported on line %i, and the next document is still read', (body, line, cause) => {
    const { objects, findings } = read(`${HEADER}${body}---\n${HEADER}`);
    expect(findings).toMatchObject([{ rule: 'input-syntax', line, message: expect.stringContaining(cause) }]);
    expect(objects).toHaveLength(1);
  });

  test.each(['*hunter2', '"hunter2\\q"', '|hunter2', '"a" hunter2', '!!int hunter2', '!hunter2!x y', '{hunter2'])(
    'the value %s is not echoed',
    (value) => {
      const { findings } = read(`apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData:\n  key: ${value}\n`);
      expect(findings).toHaveLength(1);
      expect(findings[0].message).not.toContain('hunter2');
    },
  );

  test('broken JSON has a line and no excerpt', () => {
    const { findings } = read('{\n"kind": "Secret",\n"data": {"key": "hunter2" "b": 1}\n}\n');
    expect(findings).toMatchObject([{ line: 3, message: expect.not.stringContaining('hunter2') }]);
  });

  test('damaged text gives objects or findings, never an exception', () => {
    fc.assert(
      fc.property(slippedYaml, (body) => {
        const { objects, findings } = read(HEADER + body);
        expect(objects.length + findings.length).toBeGreaterThan(0);
        objects.forEach((object) => expect(object.locate(['kind']).line).toBe(2));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('files that need another tool first', () => {
  test.each([
    ['ytt', 'spec:\n  image: #@ data.values.image\n', 6],
    ['ytt', '#@ if data.values.on:\nspec: {}\n#@ end\n', 5],
    ['ytt', '#@overlay/match missing_ok=True\nspec: {}\n', 5],
    ['Helm', 'spec:\n  image: {{ .Values.image }}\n', 6],
    ['Helm', 'spec:\n  image: {{IMAGE}}\n', 6],
    ['Helm', '{{- if .Values.on }}\nspec: {}\n{{- end }}\n', 5],
    ['Helm', 'spec:\n  image: "{{ .Values.image }}"\n', 6],
    ['Helm', '  namespace: team-{{ .Release.Name }}\n', 5],
    ['envsubst', '  namespace: ${TEAM}\n', 5],
    ['envsubst', 'spec:\n  image: $REGISTRY/cart\n', 6],
    ['envsubst', 'spec: {image: ${IMAGE}}\n', 5],
  ])('%s: %j', (tool, body, line) => {
    expect(read(HEADER + body)).toMatchObject({
      objects: [],
      findings: [{ severity: 'error', line, message: expect.stringContaining(`needs ${tool} first`) }],
    });
  });

  test.each([
    '#@ load("@ytt:data", "data")\nspec: {}\n',
    '#@todo tidy up\nspec: {} #@ me\n',
    'spec:\n  ytt: |\n    #@ if True:\n    name: #@ data.values.name\n    #@ end\n',
    'spec:\n  note: "a #@ b"\n',
    'spec:\n  steps:\n    - script: echo ${HOME} {{ .Values.x }}\n      args: ["${URL}"]\n',
    'spec:\n  env:\n    - name: URL\n      value: ${HOST}/x\n',
    'spec:\n  image: $(params.REGISTRY)$/$(params.NAME)$SUFFIX\n',
    'spec:\n  summary: "{{ $labels.pod }} is down"\n',
  ])('%j is a plain manifest', (body) => {
    expect(read(HEADER + body)).toMatchObject({ objects: [{}], findings: [] });
  });

  test('a variable in a param may be meant, so it gets a warning', () => {
    expect(read(`${HEADER}spec:\n  params:\n    - name: registry\n      value: \${REGISTRY}/shop\n`)).toMatchObject({
      objects: [{}],
      findings: [{ severity: 'warning', line: 8, message: expect.stringContaining('envsubst') }],
    });
  });
});
