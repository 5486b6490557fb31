import { type FieldPath, isJsonObject, type Json } from '../../manifests/json';
import { containsStandIn, isStandIn } from '../../manifests/stand-in';
import { isSet, listOf, mapOf } from '../../manifests/unvalidated';
import { repeatsIn } from '../collections';
import type { Names } from '../names';

/**
 * A field of an object and its path, read as a webhook in Go reads it: keys match in any case, and an empty string is
 * unset. All that is under a stand-in is unknown, and so neither given nor missing.
 */
export class Field {
  constructor(
    readonly value: Json | undefined,
    /** Its path, or the field that holds it. Few paths are ever asked for. */
    private readonly place: FieldPath | Field = [],
    private readonly step: string | number = '',
  ) {}

  get path(): FieldPath {
    return this.place instanceof Field ? [...this.place.path, this.step] : this.place;
  }

  get isUnknown(): boolean {
    return isStandIn(this.value);
  }

  /** Whether its text cannot be judged yet. */
  get isVague(): boolean {
    return containsStandIn(this.text);
  }

  get isMissing(): boolean {
    return !isSet(this.value) || this.value === '';
  }

  get isGiven(): boolean {
    return !this.isMissing && !this.isUnknown;
  }

  /** Missing, or a list with no items. */
  get isEmpty(): boolean {
    return this.isMissing || (Array.isArray(this.value) && this.value.length === 0);
  }

  get isFilled(): boolean {
    return !this.isEmpty && !this.isUnknown;
  }

  get key(): string {
    return String(this.path.at(-1));
  }

  get text(): string {
    return typeof this.value === 'string' ? this.value : '';
  }

  get number(): number {
    return typeof this.value === 'number' ? this.value : 0;
  }

  get items(): Field[] {
    return listOf(this.value).map((item, index) => new Field(item, this, index));
  }

  /** The values of a map. */
  get members(): Field[] {
    return Object.entries(mapOf(this.value)).map(([key, value]) => new Field(value, this, key));
  }

  /** The names in a list. */
  get names(): Names {
    const names = this.each('name');
    return this.isUnknown || names.some(({ isVague }) => isVague) ? undefined : new Set(names.map(({ text }) => text));
  }

  get(key: string, ...deeper: string[]): Field {
    let field = this.child(key);
    for (let index = 0; index < deeper.length; index++) field = field.child(deeper[index]);
    return field;
  }

  /** One field of each item. */
  each(key: string, ...deeper: string[]): Field[] {
    return this.items.map((item) => item.get(key, ...deeper));
  }

  /** The item that has a name. */
  named(name: string): Field | undefined {
    return this.items.find((item) => item.get('name').text === name);
  }

  private child(key: string): Field {
    const { value } = this;
    if (!isJsonObject(value)) return new Field(this.isUnknown ? value : undefined, this, key);
    if (Object.hasOwn(value, key)) return new Field(value[key], this, key);
    for (const written in value) {
      if (written.length !== key.length || written.toLowerCase() !== key.toLowerCase()) continue;
      return new Field(value[written], this, written);
    }
    return new Field(undefined, this, key);
  }
}

/** The fields whose text has come up before. */
export function repeatsAmong(fields: readonly Field[], fold = (text: string): string => text): Field[] {
  return repeatsIn(fields.map(({ isVague, text }) => (isVague ? undefined : fold(text)))).map((index) => fields[index]);
}
