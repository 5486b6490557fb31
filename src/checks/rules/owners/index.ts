import { blueprintTie } from './blueprint-tie';
import { configNotFiles } from './config-not-files';
import { fieldUnread } from './field-unread';
import { nameCollision } from './name-collision';
import { noBlueprint } from './no-blueprint';
import { notEvaluated } from './not-evaluated';
import { optionMatch } from './option-match';
import { overlayMismatch } from './overlay-mismatch';
import { ownerField } from './owner-field';
import { ownerLabels } from './owner-labels';
import { paramFixed } from './param-fixed';
import { paramMissing } from './param-missing';
import { paramUnused } from './param-unused';
import { pathCollision } from './path-collision';
import { permissionMissing } from './permission-missing';
import { stampFailed } from './stamp-failed';

export const OWNER_RULES = [
  ownerLabels,
  noBlueprint,
  blueprintTie,
  optionMatch,
  paramMissing,
  paramFixed,
  paramUnused,
  ownerField,
  fieldUnread,
  configNotFiles,
  stampFailed,
  notEvaluated,
  nameCollision,
  pathCollision,
  overlayMismatch,
  permissionMissing,
] as const;
