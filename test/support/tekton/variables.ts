export type Variables = Map<string, string | string[]>;

/** The variables for one param, in each spelling that Tekton accepts. */
export function paramVariables(name: string, value: unknown): [string, string | string[]][] {
  return [`params.${name}`, `params["${name}"]`, `params['${name}']`, `inputs.params.${name}`].flatMap(
    (key): [string, string | string[]][] => {
      if (Array.isArray(value)) {
        const items = value.map((item, index): [string, string] => [`${key}[${index}]`, item]);
        return [[key, value], [`${key}[*]`, value], ...items];
      }
      if (typeof value !== 'object') return [[key, String(value)]];
      return Object.entries(value!).map(([field, text]) => [`${key}.${field}`, text]);
    },
  );
}

/** Pastes variables into every string, unescaped. An array spreads where it is a whole item of a list. */
export function substitute(value: any, variables: Variables): any {
  if (typeof value === 'string') {
    return value.replace(/\$\(([^()]+)\)/g, (whole, key) => {
      const found = variables.get(key);
      return typeof found === 'string' ? found : whole;
    });
  }
  if (Array.isArray(value)) {
    return value.flatMap((item) => {
      const found = typeof item === 'string' && variables.get(/^\$\((.+)\)$/.exec(item)?.[1] ?? '');
      return Array.isArray(found) ? found : [substitute(item, variables)];
    });
  }
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, substitute(field, variables)]));
}

/** The variables that a definition uses and nothing declares, for which Tekton refuses it. */
export function unknownVariables(definition: object, variables: Variables) {
  const used = JSON.stringify(definition).matchAll(/\$\(((?:params|results|workspaces)\.[\w.*[\]-]+)\)/g);
  return [...used].map(([, key]) => key).filter((key) => !variables.has(key));
}

/** What the kubelet does to `env`, `command` and `args`: `$(NAME)` becomes an earlier variable, and `$$` becomes `$`. */
export function expandEnv(text: string, env: Record<string, string>) {
  return text.replace(/\$\$|\$\(([^)]*)\)/g, (whole, name) =>
    name === undefined ? '$' : Object.hasOwn(env, name) ? env[name] : whole,
  );
}
