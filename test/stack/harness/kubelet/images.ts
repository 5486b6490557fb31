import { stackPrograms } from '../programs/pinned';

/** What stands in for a container image. None is pulled: its programs are the machine's, or built here. */
export interface Image {
  readonly name: RegExp;
  /** Its `/bin` is the machine's, with GNU's tools and dash. Otherwise it is BusyBox alone. */
  readonly gnu?: boolean;
  /** More programs, each a path on the machine or the text of a script. */
  readonly programs?: Record<string, string>;
  readonly user?: number;
}

/** The flags by which Tekton's controller is told its own images. */
export const TEKTON_IMAGES = Object.fromEntries(
  ['entrypoint', 'nop', 'sidecarlogresults', 'workingdirinit', 'shell'].map((name) => [
    `${name}-image`,
    `tekton.example.com/${name}`,
  ]),
);
TEKTON_IMAGES['shell-image-win'] = TEKTON_IMAGES['shell-image'];

const script = (text: string) => `#!/bin/sh\nset -eu\n${text}\n`;

/** A repository's tests are its file `test.sh`, where it has one. */
const RUN_TESTS = 'if [ -f test.sh ]; then sh test.sh; fi';

/** It runs no Dockerfile. It pushes the context as an image under each name, and reports the digest. */
const BUILDCTL = script(`for argument; do
  case $argument in
    context=*) context=\${argument#*=} ;;
    type=image,*) names=$(printf %s "$argument" | sed 's/.*name=//; s/"*,push=.*//; s/,/ /g') ;;
    *.json) metadata=$argument ;;
  esac
done
tar -cf /tmp/layer.tar -C "$context" .
for name in $names; do pushed=$(crane append --oci-empty-base -f /tmp/layer.tar -t "$name"); done
printf '{\\n  "containerimage.digest": "%s"\\n}\\n' "\${pushed#*@}" >"$metadata"`);

/** It finds a vulnerability in any image that holds a file called `vulnerable`. */
const TRIVY = script(`for image; do :; done
crane export "$image" /tmp/image.tar
! tar -tf /tmp/image.tar | grep -q vulnerable`);

const GRADLE = script(`case "$*" in
  *printSourceFolders*) echo orders ;;
  '-p '*) cd "$2" && ${RUN_TESTS} ;;
esac`);

/** A soak of ten minutes or more takes five seconds. */
const SLEEP = script('if [ "${1%%[!0-9]*}" -ge 600 ]; then set -- 5; fi\nexec /bin/sleep "$@"');

export function stockImages(): Image[] {
  const { crane, tekton } = stackPrograms();
  const { entrypoint, workingdirinit } = tekton;
  return [
    { name: /^tekton\.example\.com\//, user: 65532, programs: { entrypoint, workingdirinit } },
    { name: /alpine\/git\b/, programs: { git: '/usr/bin/git', ssh: '/usr/bin/ssh' } },
    { name: /devcontainers\/base\b/, gnu: true, programs: { sleep: SLEEP } },
    { name: /crane\/debug\b/, programs: { crane } },
    { name: /curlimages\/curl\b/, user: 100, programs: { curl: '/usr/bin/curl' } },
    { name: /moby\/buildkit\b/, user: 1000, programs: { crane, 'buildctl-daemonless.sh': BUILDCTL } },
    { name: /aquasecurity\/trivy\b/, programs: { crane, trivy: TRIVY } },
    { name: /\bnode\b/, gnu: true, programs: { npm: script(`if [ "$1" = test ]; then ${RUN_TESTS}; fi`) } },
    { name: /\bgolang\b/, gnu: true, programs: { go: script(RUN_TESTS) } },
    { name: /\bgradle\b/, gnu: true, programs: { gradle: GRADLE, wget: script('exec busybox wget "$@"') } },
    { name: /\b(busybox|alpine)\b/ },
    { name: /\b(ubuntu|debian|bash)\b/, gnu: true },
  ];
}
