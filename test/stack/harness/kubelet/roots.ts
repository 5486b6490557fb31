import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Image } from './images';
import { writeFiles } from '../../../support/tekton/objects';

const BUSYBOX = '/usr/bin/busybox';
const PASSWD = 'root:x:0:0::/root:/bin/sh\nuser:x:1000:1000::/home/user:/bin/sh\nnobody:x:65534:65534::/:/bin/false\n';

/** Where ko puts a program, which is where Tekton looks for its own. It serves for every image's programs. */
const PROGRAMS = '/ko-app';

export const CONTAINER_PATH = `${PROGRAMS}:/bin`;

export interface Mount {
  readonly from: string;
  readonly to: string;
  readonly readOnly?: boolean;
}

/** Lays out the file system of each container. */
export class Roots {
  private readonly applets: string;
  private readonly programs = new Map<Image, string>();

  constructor(
    private readonly folder: string,
    private readonly certificate: string,
  ) {
    this.applets = join(folder, 'busybox');
    mkdirSync(this.applets, { recursive: true });
    for (const name of execFileSync(BUSYBOX, ['--list'], { encoding: 'utf8' }).trim().split('\n')) {
      symlinkSync(BUSYBOX, join(this.applets, name));
    }
  }

  /** Writes a container's own files, and returns the folders to mount on them. `/usr` brings the libraries. */
  prepare(root: string, image: Image, hosts: string): Mount[] {
    writeFiles(join(root, 'etc'), {
      hosts,
      passwd: PASSWD,
      'nsswitch.conf': 'hosts: files\n',
      'ssl/certs/ca-certificates.crt': this.certificate,
    });
    for (const name of ['proc', 'root', 'tmp']) mkdirSync(join(root, name));
    chmodSync(join(root, 'tmp'), 0o1777);
    for (const name of ['lib', 'lib64']) symlinkSync(`usr/${name}`, join(root, name));
    return [
      ...['/usr', '/etc/alternatives'].map((path) => ({ from: path, to: path, readOnly: true })),
      { from: image.gnu ? '/usr/bin' : this.applets, to: '/bin', readOnly: true },
      { from: this.programsOf(image), to: PROGRAMS, readOnly: true },
      { from: '/dev', to: '/dev' },
    ];
  }

  private programsOf(image: Image) {
    if (this.programs.has(image)) return this.programs.get(image)!;
    const folder = mkdtempSync(join(this.folder, 'image-'));
    chmodSync(folder, 0o755);
    for (const [name, program] of Object.entries(image.programs ?? {})) {
      if (program.startsWith('#!')) writeFiles(folder, { [name]: program }, 0o755);
      else if (program.startsWith('/usr/')) symlinkSync(program, join(folder, name));
      else copyFileSync(program, join(folder, name));
    }
    this.programs.set(image, folder);
    return folder;
  }
}
