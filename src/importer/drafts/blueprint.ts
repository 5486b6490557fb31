import { inputEntries } from './declarations';
import { type Bound, type Draft } from './draft';
import type { BlueprintParam, SelectorSpec } from '../../manifests/carto';
import { classNameOf } from '../names';
import { optionalCode, valueCode } from './values';
import type { TemplateContract } from '../../constructs';
import type { FieldPath } from '../../manifests/json';
import { noteOn } from '../authored';
import { call, type Code, entriesOf, list, literal, map, mapUnlessEmpty, method, named } from '../code/tree';
import { type Inputs, inputsIn, signatureOf } from '../model/inputs';
import { valueOf } from '../model/params';
import type { Blueprint, Resource, Template } from '../model/platform';
import type { Note } from '../note';

/** Finds the variable for a template that is wired with some inputs. */
export type TemplateLookup = (template: Template, inputs: Inputs) => Bound<TemplateContract>;

function templateCode({ variable, value }: Bound<TemplateContract>, inputs: Inputs): Code {
  const declared = Object.entries(value.inputs).map(([name, kind]) => ({ name, kind }));
  const agrees = signatureOf(declared) === signatureOf(inputs);
  return agrees ? named(variable) : method(variable, 'withInputs', map(inputEntries(inputs)));
}

export function blueprintDraft(blueprint: Blueprint, lookUp: TemplateLookup): Draft {
  const { object, spec } = blueprint;
  const notes: Note[] = [];
  const everyTemplate: TemplateContract[] = [];

  const settings = (
    params: readonly BlueprintParam[],
    readers: readonly TemplateContract[],
    at: FieldPath,
    whose: string,
  ): Code | undefined =>
    mapUnlessEmpty(
      params.map((entry, index) => {
        const key = entry.name;
        const value = call('value' in entry ? 'fixed' : 'overridable', valueCode(valueOf(entry), { label: key }));
        if (readers.some((reader) => key in reader.params)) return { key, value };
        notes.push(noteOn(object, 'no-effect', `no template${whose} reads param '${key}'.`, [...at, 'params', index]));
        return { key, value: call('ignored', value), comment: 'No effect: no template reads it.' };
      }),
    );

  const added = (soFar: Code, resource: Resource, position: number): Code => {
    const { name, templateRef, deployment, params = [] } = resource.spec;
    const inputs = inputsIn(resource);
    const bound = resource.templates.map((template, index) => lookUp(template, inputs[index]));
    const codes = new Map(bound.map((each, index) => [each.value.name, templateCode(each, inputs[index])]));
    const readers = bound.map(({ value }) => value);
    everyTemplate.push(...readers);
    const props = entriesOf({
      inputs: mapUnlessEmpty(resource.wires.map((wire) => ({ key: wire.name, value: literal(wire.resource) }))),
      deployment: optionalCode(deployment?.resource),
      params: settings(params, readers, ['spec', 'resources', position], ` of resource '${name}'`),
    });
    if (templateRef.name) {
      return method(soFar, 'add', literal(name), codes.get(templateRef.name), mapUnlessEmpty(props));
    }
    const options = (templateRef.options ?? []).map((option) => {
      const choice = option.name
        ? { template: codes.get(option.name) }
        : { passThrough: literal(option.passThrough ?? '') };
      return map(entriesOf({ ...choice, selector: valueCode(option.selector) }));
    });
    return method(soFar, 'choose', literal(name), list(options), mapUnlessEmpty(props));
  };

  const parameter = object.manifest.kind === 'ClusterDelivery' ? 'delivery' : 'chain';
  const body = blueprint.resources.reduce(added, named(parameter));
  const selector: SelectorSpec = {
    matchLabels: spec.selector,
    matchExpressions: spec.selectorMatchExpressions,
    matchFields: spec.selectorMatchFields,
  };
  return {
    className: classNameOf(object.manifest.kind),
    props: {
      selector: valueCode(selector),
      serviceAccountRef: optionalCode(spec.serviceAccountRef),
      params: settings(spec.params ?? [], everyTemplate, ['spec'], ''),
      resources: { kind: 'arrow', parameter, body },
    },
    notes,
  };
}
