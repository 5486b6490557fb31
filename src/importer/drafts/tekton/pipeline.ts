import { argumentsCode, bindingsCode, type Callee, type Lookup } from './calls';
import { LIST, type Signature, signatureCode, signatureFrom, signatureOf, spellingCode } from './signature';
import { conditionsCode, plainFields, taskProps } from './task';
import { functionOf, Variables } from './variables';
import { CONTEXT } from '../../../checks/tekton/variables';
import { STRING } from '../../../constructs/params/shape';
import { isJsonObject, type Json, type JsonObject } from '../../../manifests/json';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import {
  call,
  type Code,
  entriesOf,
  type Fields,
  list,
  literal,
  map,
  mapUnlessEmpty,
  member,
  method,
  named,
  type Statement,
} from '../../code/tree';
import { canBeKey } from '../../model/conform';
import { Names, variableName } from '../../names';
import { Untypable } from '../draft';
import { pick } from '../typable';
import { valueCode } from '../values';

/** What a run or a pipeline task runs. `context` is the text in which its results may be read. */
export function calleeOf(node: JsonObject, lookup: Lookup, context = ''): Callee {
  const { taskRef, taskSpec, pipelineRef, pipelineSpec } = node;
  if (isJsonObject(taskRef)) return lookup('Task', taskRef);
  if (isJsonObject(pipelineRef)) return lookup('Pipeline', pipelineRef);
  const spec = taskSpec ?? pipelineSpec;
  if (!isJsonObject(spec)) throw new Untypable('It does not say what it runs.');
  if (isSet(spec.apiVersion)) {
    const signature = signatureFrom([{ node, context }]);
    const task = valueCode({ ...pick(spec, 'apiVersion', 'kind'), spec: mapOf(spec.spec) });
    return {
      signature,
      code: method(
        member(named('tekton'), 'Task'),
        'custom',
        task,
        mapUnlessEmpty(entriesOf(signatureCode(signature))),
      ),
    };
  }
  const [kind, props] = taskSpec ? ['Task', taskProps(spec, lookup)] : ['Pipeline', pipelineProps(spec, lookup)];
  return {
    signature: signatureOf(spec),
    code: method(member(named('tekton'), kind), 'inline', { ...map(entriesOf(props)), isTall: true }),
  };
}

class PipelineWriter {
  readonly statements: Statement[] = [];
  readonly variables = new Variables();

  private readonly names = new Names();
  private readonly added = new Map<Json | undefined, Code>();
  private readonly text: string;

  constructor(
    spec: JsonObject,
    private readonly signature: Signature,
    private readonly lookup: Lookup,
  ) {
    const { variables } = this;
    this.text = JSON.stringify(spec);
    variables.addAll('params', named('params'), signature.params);
    for (const { name } of signature.workspaces) variables.addFields(['workspaces', asText(name)], ['bound']);
    for (const holder of ['pipelineRun', 'pipeline', 'pipelineTask']) {
      variables.addFields(['context', holder], [...CONTEXT[holder]]);
    }
    for (const task of mapsOf(spec.tasks)) this.add(task, 'tasks');
    variables.add('tasks.status', named('status'));
    for (const [name, code] of this.added) {
      for (const field of ['status', 'reason']) variables.add(`tasks.${asText(name)}.${field}`, member(code, field));
    }
    for (const task of mapsOf(spec.finally)) this.add(task, 'finally');
  }

  private add(task: JsonObject, holder: 'tasks' | 'finally'): void {
    const { variables } = this;
    const name = asText(task.name);
    const { code, signature } = calleeOf(task, this.lookup, this.text);
    const { matrix, varied } = this.matrixOf(mapOf(task.matrix), signature);
    const after = listOf(task.runAfter).map((earlier) => this.added.get(earlier) ?? valueCode({ name: earlier }));
    const props = {
      ...plainFields(pick(task, 'displayName', 'description', 'retries', 'timeout'), variables),
      ...plainFields(pick(mapOf(task.taskSpec), 'metadata'), variables),
      runAfter: after.length > 0 ? list(after) : undefined,
      when: conditionsCode(task.when, variables),
      onError: variables.choice(task.onError, ['continue', 'stopAndFail']),
      params: argumentsCode(task, signature, variables, varied),
      matrix,
      workspaces: bindingsCode(task, signature, (binding) => this.bindingCode(binding)),
    };
    const variable = this.names.take([variableName(name, 'Run')], '');
    this.statements.push({
      variable,
      code: call(holder === 'tasks' ? 'run' : 'runFinally', literal(name), code, mapUnlessEmpty(entriesOf(props))),
    });
    if (holder === 'tasks') this.added.set(name, named(variable));
    const results = signature.results.map((result) => (varied.length > 0 ? { ...result, shape: LIST } : result));
    variables.addAll(`${holder}.${name}.results`, member(named(variable), 'results'), results);
  }

  private bindingCode({ name, workspace, subPath }: JsonObject): Code {
    const source = textOf(workspace) ?? asText(name);
    const isDeclared = this.signature.workspaces.some((each) => each.name === source);
    const code = isDeclared ? member(named('workspaces'), source) : valueCode({ workspace: source });
    return isSet(subPath) ? map([{ value: code }, { key: 'subPath', value: this.variables.code(subPath) }]) : code;
  }

  private matrixOf(matrix: JsonObject, { params }: Signature): { matrix?: Code; varied: string[] } {
    const { variables } = this;
    const varied: string[] = [];
    const given = (entries: Json | undefined, codeOf: (value: Json | undefined, name: string) => Code): Code =>
      map(
        mapsOf(entries).flatMap(({ name, value }) => {
          const key = params.find((param) => param.name === name && param.shape.kind === 'string')?.name;
          if (key !== undefined) varied.push(key);
          return key === undefined ? [] : { key, value: codeOf(value, key) };
        }),
      );
    const included = mapsOf(matrix.include).map((entry) => {
      const own = given(entry.params, (value, name) => variables.argument(value, { name, shape: STRING }));
      return map(entriesOf({ ...plainFields(pick(entry, 'name'), new Variables()), params: own }));
    });
    const fields = {
      params: isSet(matrix.params)
        ? given(
            matrix.params,
            (value, name) => variables.whole(value, 'list') ?? variables.argument(value, { name, shape: LIST }),
          )
        : undefined,
      include: included.length > 0 ? list(included) : undefined,
    };
    return { matrix: mapUnlessEmpty(entriesOf(fields)), varied };
  }
}

const OFFERED = ['params', 'workspaces', 'context', 'status', 'run', 'runFinally'];

export function pipelineProps(spec: JsonObject, lookup: Lookup): Fields {
  const signature = { ...signatureOf(spec), results: [] };
  const { statements, variables } = new PipelineWriter(spec, signature, lookup);
  const results = mapsOf(spec.results).filter(({ name }) => canBeKey(asText(name)));
  const byName = (codeOf: (result: JsonObject) => Code | undefined): Code | undefined =>
    mapUnlessEmpty(entriesOf(Object.fromEntries(results.map((result) => [asText(result.name), codeOf(result)]))));
  return {
    ...plainFields(pick(spec, 'displayName', 'description'), new Variables()),
    ...signatureCode(signature),
    ...spellingCode(signature),
    resultDescriptions: byName(({ description }) => (isSet(description) ? valueCode(description) : undefined)),
    tasks: functionOf(
      OFFERED,
      byName(({ value }) => variables.result(value ?? '')),
      statements,
    ),
  };
}
