import type { tekton } from '../../constructs';
import { imageFor, type CatalogImages } from '../images';
import { unprivileged } from '../runs';
import { script } from '../scripts';

/** Where the steps of a Task find the source. */
export const SOURCE_FOLDER = '/workspace/source';

/** Unpacks a source template's output, as the user that the later steps run as. */
export function downloadStep(url: string, user: number, images?: CatalogImages): tekton.Step {
  return {
    name: 'download',
    image: imageFor('fetch', images),
    env: { URL: url, SOURCE: SOURCE_FOLDER },
    securityContext: unprivileged(user),
    script: script('source/download.sh'),
  };
}
