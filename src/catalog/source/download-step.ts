import type { tekton } from '../../constructs';
import { imageFor, type CatalogImages } from '../images';
import { unprivileged } from '../runs';

/** Where the steps of a Task find the source. */
export const SOURCE_FOLDER = '/workspace/source';

const SCRIPT = `#!/bin/sh
set -eu
mkdir -p "$SOURCE"
wget -q -O "$SOURCE.tar.gz" "$URL" || {
  echo "Could not download $URL. Flux keeps only its newest artifacts, and its network policy must admit this pod." >&2
  exit 1
}
tar -xzf "$SOURCE.tar.gz" -C "$SOURCE"
rm "$SOURCE.tar.gz"
# Flux packs files for their owner alone. Copied into an image like that, only root could read them.
chmod -R go+rX "$SOURCE"
`;

/** Unpacks a source template's output, as the user that the later steps run as. */
export function downloadStep(url: string, user: number, images?: CatalogImages): tekton.Step {
  return {
    name: 'download',
    image: imageFor('fetch', images),
    env: { URL: url, SOURCE: SOURCE_FOLDER },
    securityContext: unprivileged(user),
    script: SCRIPT,
  };
}
