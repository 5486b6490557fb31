import { duplicateObject } from './duplicate-object';
import { fieldType } from './field-type';
import { fieldValue } from './field-value';
import { missingField } from './missing-field';
import { oldVersion } from './old-version';
import { tagNotExpanded } from './tag-not-expanded';
import { tagSyntax } from './tag-syntax';
import { tagUnclosed } from './tag-unclosed';
import { unknownField } from './unknown-field';
import { unknownKind } from './unknown-kind';
import { unknownPath } from './unknown-path';
import { yttSyntax } from './ytt-syntax';

export const FIELD_RULES = [
  duplicateObject,
  unknownKind,
  oldVersion,
  tagSyntax,
  tagUnclosed,
  tagNotExpanded,
  yttSyntax,
  unknownField,
  fieldType,
  missingField,
  unknownPath,
  fieldValue,
] as const;
