import { toJson, type Value } from './value';
import type { Json } from '../../manifests/json';

/** For each text that a template has encoded as YAML or JSON, what it was made from. */
export class Encodings {
  static note(value: Value, text: string): string {
    Encodings.current?.values.set(text, value);
    return text;
  }

  private static current?: Encodings;
  private readonly values = new Map<string, Value>();

  /** Notes what is encoded while `run` evaluates templates, which spares whoever looks into the texts a parser. */
  during<T>(run: () => T): T {
    const outer = Encodings.current;
    Encodings.current = this;
    try {
      return run();
    } finally {
      Encodings.current = outer;
    }
  }

  decode(text: string): Json | undefined {
    const value = this.values.get(text);
    return value === undefined ? undefined : toJson(value);
  }

  all(): Json[] {
    return [...this.values.values()].map(toJson);
  }
}
