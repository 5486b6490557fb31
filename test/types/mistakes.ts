import { chain, template, workload } from './platform';

export interface MistakeCase {
  /** A statement with one mistake, on the line that ends in `// !`. */
  code: string;
  /** What the compiler says. */
  says: string;
  /** What a JavaScript user is told, when the words are not the same. */
  atRunTime?: string;
}

const byLabel = (value: string) => `selector: { matchLabels: { pick: '${value}' } }`;
const named = "...head, metadata: { name: 'x' }";

const run = (props: string, output = "configPath: '.status'") =>
  template(
    `lifecycle: 'tekton', template: () => tekton.taskRun({ metadata: { generateName: 'x-' },\n${props}\n}),\n${output}`,
    'ConfigTemplate',
  );

export const MISTAKES: Record<string, MistakeCase> = {
  'a provider that is unknown': {
    code: chain(".add('image', build, {\n inputs: { code: 'fecth' }, // !\n})"),
    says: "No earlier resource is named 'fecth'.",
  },
  'a provider that is later in the list': {
    code: chain(
      ".add('image', build, { inputs: { code: 'test' } }) // !\n.add('test', gate, { inputs: { code: 'fetch' } })",
    ),
    says: "No earlier resource is named 'test'.",
  },
  'a provider of the wrong kind': {
    code: chain(".add('deploy', deploy, {\n inputs: { app: 'fetch' }, // !\n})"),
    says: "Input 'app' needs an image, which resource 'fetch' does not output.",
  },
  'a fragment that is added like a template': {
    code: chain(".add('more', fragment({ resources: (s) => s.add('given', prebuilt), output: 'given' })) // !"),
    says: 'This is a fragment, so it needs include(...) and not add(...).',
  },
  'a missing input': {
    code: chain(".add('image', build) // !"),
    says: "Input 'code' is not wired to a resource that outputs a source.",
  },
  'an extra input': {
    code: chain(".add('image', build, { inputs: {\n code: 'fetch',\n docs: 'fetch', // !\n} })"),
    says: "No input named 'docs' is declared.",
  },
  'a misspelt input': {
    code: chain(".add('image', build, {\n inputs: { cdoe: 'fetch' }, // !\n})"),
    says: "Did you mean 'code'?",
  },
  'an input on a template that has none': {
    code: chain(".add('again', git, { inputs: { code: 'fetch' } }) // !"),
    says: "No input named 'code' is declared.",
  },
  'a duplicate resource name': {
    code: chain(".add('fetch', git) // !"),
    says: "There is already a resource named 'fetch'.",
  },
  'a deployment template in a supply chain': {
    code: chain(".add('apply', apply, { deployment: 'fetch' }) // !"),
    says: 'A supply chain cannot use a deployment template.',
  },
  'an image template in a delivery': {
    code: chain(".add('image', prebuilt) // !", '', 'Delivery'),
    says: 'A delivery cannot use an image template.',
  },
  'a deployment template with no deployment': {
    code: chain(".add('apply', apply) // !", '', 'Delivery'),
    says: "A deployment template needs 'deployment': the resource whose source it deploys.",
  },
  'a deployment from an unknown resource': {
    code: chain(".add('apply', apply, {\n deployment: 'fetc', // !\n})", '', 'Delivery'),
    says: "Did you mean 'fetch'?",
  },
  'a deployment on another kind of template': {
    code: chain(".add('again', git, {\n deployment: 'fetch', // !\n})", '', 'Delivery'),
    says: "Only a deployment template takes 'deployment'.",
  },
  'options of mixed kinds': {
    code: chain(
      `.choose('image', [ // !\n{ template: git, ${byLabel('a')} },\n{ template: prebuilt, ${byLabel('b')} }])`,
    ),
    says: 'The options of a choice must be templates of one kind.',
  },
  'a single option': {
    code: chain(`.choose('image', [{ template: prebuilt, ${byLabel('a')} }]) // !`),
    says: 'A choice needs at least two options.',
  },
  'a pass-through that names no input': {
    code: chain(
      `.choose('test', [\n{ template: gate, ${byLabel('a')} },\n{ passThrough: 'cod', ${byLabel('b')} }, // !\n], { inputs: { code: 'fetch' } })`,
    ),
    says: "Pass-through 'cod' names no input of the kind that this resource outputs.",
  },
  'a pass-through of an input of another kind': {
    code: chain(
      `.choose('image', [\n{ template: build, ${byLabel('a')} },\n{ passThrough: 'code', ${byLabel('b')} }, // !\n], { inputs: { code: 'fetch' } })`,
    ),
    says: "Pass-through 'code' names no input of the kind that this resource outputs.",
  },
  'an option whose input is not wired': {
    code: chain(
      `.choose('image', [ // !\n{ template: build, ${byLabel('a')} },\n{ template: prebuilt, ${byLabel('b')} }])`,
    ),
    says: "Input 'code' is not wired to a resource that outputs a source.",
  },
  'a field selector that starts with the owner': {
    code: chain(
      `.choose('image', [\n{ template: prebuilt, ${byLabel('a')} },\n{ template: build, selector: { matchFields: [{ key: 'workload.spec.source.git', operator: 'Exists' }] } }, // !\n], { inputs: { code: 'fetch' } })`,
    ),
    says: `Type '"workload.spec.source.git"' is not assignable to type 'WorkloadFieldKey'.`,
    atRunTime: 'workload.spec.source.git',
  },
  "a fragment's input that is not wired": {
    code: chain(".include('verify', verify) // !"),
    says: "Input 'code' is not wired to a resource that outputs a source.",
  },
  'a name that a fragment has taken': {
    code: chain(".include('verify', verify, { inputs: { code: 'fetch' } })\n.add('verify-test', git) // !"),
    says: "There is already a resource named 'verify-test'.",
  },
  'a param that a fragment has fixed': {
    code: chain(".include('verify', verify, { inputs: { code: 'fetch' },\n params: { level: fixed(3) }, // !\n})"),
    says: "Param 'level' is fixed by the fragment, so this value would be ignored.",
  },
  "a fragment's output that is unknown": {
    code: `const bad = fragment({\n resources: (steps) => steps.add('scan', git),\n output: 'scna', // !\n});\n${chain(".include('bad', bad)")}`,
    says: "No earlier resource is named 'scna'.",
  },
  'a fragment with a kind that the blueprint does not allow': {
    code: `const bad = fragment({ resources: (steps) => steps.add('image', prebuilt) });\n${chain(".include('bad', bad) // !", '', 'Delivery')}`,
    says: 'A delivery cannot use an image template.',
  },
  'a replacement with another output': {
    code: chain(".replace('fetch', prebuilt) // !"),
    says: "The replacement for resource 'fetch' must also output a source.",
  },
  'a replacement that reads a later resource': {
    code: chain(
      ".add('test', gate, { inputs: { code: 'fetch' } })\n.replace('fetch', gate, { inputs: { code: 'test' } }) // !",
    ),
    says: "No earlier resource is named 'test'.",
  },
  'an insertion behind an unknown resource': {
    code: chain(".insertAfter('fetc', 'again', git) // !"),
    says: "No earlier resource is named 'fetc'.",
  },

  'an owner that sets what the chain fixes': {
    code: workload("supplyChain: web,\nparams: { port: 80,\n registry: 'mine', // !\n}"),
    says: "Param 'registry' is fixed by the supply chain, so this value would be ignored.",
  },
  'an owner that sets what a resource fixes': {
    code: workload('supplyChain: web,\nparams: { port: 80,\n replicas: 2, // !\n}'),
    says: "Param 'replicas' is fixed by the supply chain, so this value would be ignored.",
  },
  'a required param that nobody gives': {
    code: workload("supplyChain: web, // !\nparams: { builder: 'go' }"),
    says: "Param 'port' is required, and neither the supply chain nor this owner gives it.",
  },
  'a required param, and no params at all': {
    code: workload('supplyChain: web, // !'),
    says: "Param 'port' is required, and neither the supply chain nor this owner gives it.",
  },
  'an unknown param on an owner': {
    code: workload("supplyChain: web,\nparams: { port: 80,\n buildr: 'go', // !\n}"),
    says: "Did you mean 'builder'?",
  },
  'a misspelt required param': {
    code: workload('supplyChain: web,\nparams: { prot: 80 }, // !'),
    says: "No template here has a param 'prot'.",
  },
  'an unknown param in a variable': {
    code: `const params = { port: 80, colour: 'red' };\n${workload('supplyChain: web,\nparams, // !')}`,
    says: "No template here has a param 'colour'.",
  },
  'a value of the wrong type on an owner': {
    code: workload("supplyChain: web,\nparams: { port: '80' }, // !"),
    says: "Param 'port' must be a number.",
  },
  'a value that an enum does not list': {
    code: workload("supplyChain: web,\nparams: { port: 80, builder: 'rust' }, // !"),
    says: "Param 'builder' must be one of its listed values.",
  },
  'a field of the wrong type inside an object param': {
    code: workload("supplyChain: web,\nparams: { port: 80, probe: {\n path: '/',\n seconds: 'ten', // !\n} }"),
    says: "Type 'string' is not assignable to type",
    atRunTime: "Give a number for 'probe.seconds'.",
  },
  'a misspelt prop of an owner': {
    code: workload("supplyChain: web,\nparams: { port: 80 },\nserviceAcountName: 'x', // !"),
    says: "Did you mean to write 'serviceAccountName'?",
    atRunTime: "Did you mean 'serviceAccountName'?",
  },
  'an owner without a field that a template needs': {
    code: "new Workload(chart, 'cart', {\n supplyChain: web, // !\n params: { port: 80 },\n source: { image: 'x' },\n});",
    says: "A template needs 'source.git', and this owner does not set it.",
  },
  'a Deliverable without a param of a declared contract': {
    code: "new Deliverable(chart, 'cart', {\n delivery: standard, // !\n});",
    says: "Param 'zone' is required, and neither the delivery nor this owner gives it.",
  },
  'a Deliverable that sets what a declared contract fixes': {
    code: "new Deliverable(chart, 'cart', { delivery: standard,\n params: { zone: 'a', cluster: 'b' }, // !\n});",
    says: "Param 'cluster' is fixed by the delivery, so this value would be ignored.",
  },
  'a param that is fixed in an exported contract': {
    code: workload("supplyChain: web.contract,\nparams: { port: 80, registry: 'mine' }, // !"),
    says: "Param 'registry' is fixed by the supply chain, so this value would be ignored.",
  },
  'an unknown param on a blueprint': {
    code: chain('', "params: {\n intervl: fixed('1m'), // !\n},"),
    says: "Did you mean 'interval'?",
  },
  'a value of the wrong type on a blueprint': {
    code: chain('', 'params: {\n interval: fixed(1), // !\n},'),
    says: "Param 'interval' must be a string.",
  },
  'a mistake in a chain that owners use': {
    code: `const other = ${chain('', 'params: { interval: fixed(1) }, // !')}\n${workload("supplyChain: other, params: { interval: '1m' }")}`,
    says: "Param 'interval' must be a string.",
  },
  'a bare value on a blueprint': {
    code: chain('', "params: {\n interval: '1m', // !\n},"),
    says: "Param 'interval' must be given as fixed(...) or overridable(...).",
  },
  'an unknown param on a resource': {
    code: chain(".add('again', git, {\n params: { registry: fixed('x') }, // !\n})"),
    says: "No template here has a param 'registry'.",
  },
  'a value of the wrong type on a resource': {
    code: chain(".add('again', git, {\n params: { interval: overridable(60) }, // !\n})"),
    says: "Param 'interval' must be a string.",
  },
  'a value on a resource that an enum does not list': {
    code: chain(".add('image', build, { inputs: { code: 'fetch' },\n params: { builder: fixed('rust') }, // !\n})"),
    says: "Param 'builder' must be one of its listed values.",
  },
  'two templates that disagree on a type': {
    code: chain(".add('poll', Template.fromName('poll', { params: { interval: param.number(60) } })) // !"),
    says: "Two templates disagree on the type of param 'interval'.",
  },
  'two options that disagree on a type': {
    code: chain(
      `.choose('poll', [ // !\n{ template: Template.fromName('a', { params: { n: param.number(1) } }), ${byLabel('a')} },\n{ template: Template.fromName('b', { params: { n: param.string('1') } }), ${byLabel('b')} }])`,
    ),
    says: "Two templates disagree on the type of param 'n'.",
  },
  'a default of the wrong type': {
    code: template(`params: { mode: param.enum(['a', 'b'], 'c') }, // !\ntemplate: () => ({ ${named} })`),
    says: `Argument of type '"c"' is not assignable to parameter of type`,
    atRunTime: "Give one of 'a', 'b' for 'mode'.",
  },

  'a body that reads an undeclared param': {
    code: template(
      `params: { port: param.number(1) },\ntemplate: ({ params }) => ({ ${named},\n spec: params.prot, // !\n})`,
    ),
    says: "Property 'prot' does not exist on type 'DeclaredParams<",
    atRunTime: "The body reads param 'prot', which the template does not declare.",
  },
  'a body that reads an undeclared input': {
    code: template(`template: ({ inputs }) => ({ ${named},\n spec: inputs.code, // !\n})`),
    says: "Property 'code' does not exist on type 'DeclaredInputs<{}>'.",
    atRunTime: "The body reads input 'code', which the template does not declare.",
  },
  'a field that the owner does not have': {
    code: template(`template: ({ workload }) => ({ ${named},\n spec: workload.metadata.namepsace, // !\n})`),
    says: "Did you mean 'namespace'?",
  },
  'a field that a Deliverable does not have': {
    code: template(`template: ({ deliverable }) => ({ ${named},\n spec: deliverable.spec.env, // !\n})`),
    says: "Property 'env' does not exist on type 'Ref<DeliverableFields>'.",
    atRunTime: "'deliverable.spec' has no field 'env'.",
  },
  'a field that the input does not have': {
    code: template(
      `inputs: { code: 'source' },\ntemplate: ({ inputs }) => ({ ${named},\n spec: inputs.code.revison, // !\n})`,
    ),
    says: "Did you mean 'revision'?",
  },
  'a name where the lifecycle needs generateName': {
    code: template("lifecycle: 'tekton',\ntemplate: () => ({ ...head, metadata: {\n name: 'x', // !\n} })"),
    says: "This template makes a new object for each change, so it needs 'generateName' in place of 'name'.",
    atRunTime: 'generateName',
  },
  'neither name nor generateName': {
    code: template("lifecycle: 'immutable',\ntemplate: () => ({ ...head,\n metadata: {}, // !\n})"),
    says: "Property 'generateName' is missing in type '{}' but required in type 'GeneratedMetadata'.",
    atRunTime: 'generateName',
  },
  'generateName on a mutable template': {
    code: template("template: () => ({ ...head, metadata: {\n generateName: 'x-', // !\n} })"),
    says: "A mutable template patches one object, so it needs 'name'.",
    atRunTime: 'generateName',
  },
  'a namespace in a body': {
    code: template("template: () => ({ ...head, metadata: { name: 'x',\n namespace: 'y', // !\n} })"),
    says: "A stamped object goes in its owner's namespace, so a template cannot name one.",
    atRunTime: 'namespace',
  },
  'retention on a mutable template': {
    code: template(
      `template: () => ({ ${named} }),\nretentionPolicy: { maxFailedRuns: 1, maxSuccessfulRuns: 1 }, // !`,
    ),
    says: "A mutable template has only one object, so 'retentionPolicy' needs lifecycle 'immutable' or 'tekton'.",
    atRunTime: 'retention',
  },
  'a name in a run template': {
    code: template("template: () => ({ ...head, spec: {}, metadata: {\n name: 'x', // !\n} })", 'RunTemplate'),
    says: "it needs 'generateName' in place of 'name'.",
    atRunTime: 'generateName',
  },
  'logic in a run template': {
    code: template(
      "template: ({ runnable }) => ({ ...head, metadata: { generateName: 'x-' },\n spec: fn.lower(runnable.metadata.name), // !\n})",
      'RunTemplate',
    ),
    says: 'A run template has no ytt, so it cannot hold logic.',
  },
  'ytt in a run template': {
    code: template("template: ytt('kind: Job'), // !", 'RunTemplate'),
    says: 'A run template has no ytt, so it cannot hold logic.',
  },
  'a field that a typed body does not have': {
    code: template(
      "template: () => flux.gitRepository({ metadata: { name: 'x' }, spec: { url: 'https://x', interval: '1m',\n recurseSubmodule: true, // !\n} })",
    ),
    says: "Did you mean to write 'recurseSubmodules'?",
    atRunTime: "Did you mean 'recurseSubmodules'?",
  },
  'a reference of the wrong type in a typed body': {
    code: `const typed = new Template(chart, 'typed', { params: { port: param.number(1) },
      template: ({ params }) => core.configMap({ metadata: { name: 'x' },
        data: { port: params.port }, // !
      }) });
      ${workload(`supplyChain: ${chain(".add('typed', typed)").slice(0, -1)}`)}`,
    says: "Type 'Reference<number, true>' is not assignable to type",
    atRunTime: 'data.port',
  },
  'a name in a typed body whose lifecycle needs generateName': {
    code: template("lifecycle: 'immutable',\ntemplate: () => core.configMap({ metadata: { name: 'x' } }), // !"),
    says: "Property 'generateName' is missing in type '{ name: \"x\"; }' but required in type 'GeneratedMetadata'.",
    atRunTime: 'generateName',
  },
  'an output that a typed body does not have': {
    code: template(
      `template: () => kpack.image({ metadata: { name: 'x' }, spec: { tag: 'r/x', builder: { kind: 'Builder', name: 'b' }, source: { blob: { url: 'u' } } } }),
       imagePath: (image) => image.status.latestImg, // !`,
      'ImageTemplate',
    ),
    says: "Did you mean 'latestImage'?",
  },
  'a run that lacks a param of its Task': {
    code: run('task: clone, // !\nworkspaces: { output: { emptyDir: {} } }'),
    says: "Param 'url' is required, and is not given.",
  },
  'a run with a param that its Task does not declare': {
    code: run("task: clone, workspaces: { output: { emptyDir: {} } },\nparams: { url: 'u', detph: '2' }, // !"),
    says: "No param named 'detph' is declared.",
  },
  'a run that lacks a workspace': {
    code: run("task: clone, // !\nparams: { url: 'u' }"),
    says: "Workspace 'output' is required, and is not given.",
  },
  'a result that the Task does not declare': {
    code: run(
      "task: tekton.Task.inline({ results: ['commit'], steps: ({ results }) => [{ name: 'a', image: 'b', script: results.commit.path }] })",
      "configPath: (run) => tekton.result(run, 'comit'), // !",
    ),
    says: "No result named 'comit' is declared. Did you mean 'commit'?",
    atRunTime: 'comit',
  },
  'a step that writes an undeclared result': {
    code: "tekton.Task.inline({ results: ['digest'], steps: ({ results }) => [{ name: 'a', image: 'b',\n script: results.digets.path, // !\n}] });",
    says: "Did you mean 'digest'?",
  },
  'a task that takes a result which an earlier one does not have': {
    code: `tekton.Pipeline.inline({ workspaces: { shared: {} }, tasks: ({ run, workspaces }) => {
      const first = run('first', clone, { params: { url: 'u' }, workspaces: { output: workspaces.shared } });
      run('second', clone, { workspaces: { output: workspaces.shared },
        params: { url: first.results.comit }, // !
      });
    } });`,
    says: "Did you mean 'commit'?",
  },
  'a task with a workspace that its Task does not declare': {
    code: `tekton.Pipeline.inline({ workspaces: { shared: {} }, tasks: ({ run, workspaces }) => {
      run('first', clone, { params: { url: 'u' },
        workspaces: { ouput: workspaces.shared }, // !
      });
    } });`,
    says: "No workspace named 'ouput' is declared.",
  },
  'a Runnable that lacks an input': {
    code: "new Runnable(chart, 'run', {\n runTemplate: lint, // !\n inputs: { depth: 2 },\n});",
    says: "Input 'revision' is required, and is not given.",
  },
  'a Runnable with an unknown input': {
    code: "new Runnable(chart, 'run', { runTemplate: lint,\n inputs: { revison: 'main' }, // !\n});",
    says: "Did you mean 'revision'?",
  },
  'a Runnable with an input of the wrong type': {
    code: "new Runnable(chart, 'run', { runTemplate: lint,\n inputs: { revision: 1 }, // !\n});",
    says: "Input 'revision' must be a string.",
  },
  'a stamped Runnable that lacks an input': {
    code: template("template: () => Runnable.body({ metadata: { name: 'x' },\n runTemplate: lint, // !\n})"),
    says: "Input 'revision' is required, and is not given.",
  },
  "an output that the Runnable's template does not have": {
    code: template(
      "template: () => Runnable.body({ metadata: { name: 'x' }, runTemplate: lint, inputs: { revision: 'main' } }),\nconfigPath: (runnable) => runnable.status.outputs.reprot, // !",
      'ConfigTemplate',
    ),
    says: "Did you mean 'report'?",
  },
  'ignored round a value that is read': {
    code: workload('supplyChain: web, params: {\n port: ignored(80), // !\n}'),
    says: "Param 'port' must be a number.",
    atRunTime: "Param 'port' is marked as ignored, but a template reads this value.",
  },
  'source with two sources': {
    code: template(
      `inputs: { a: 'source', b: 'source' },\ntemplate: (context) => ({ ${named}, spec: context.source }), // !`,
    ),
    says: "Property 'source' does not exist",
    atRunTime: "The body reads 'source', which needs exactly one input of that kind, and the template declares 2.",
  },
  'an input of withInputs that is not wired': {
    code: chain(".add('again', git.withInputs({ code: 'source' })) // !"),
    says: "Input 'code' is not wired to a resource that outputs a source.",
  },
};
