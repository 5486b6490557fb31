import { execFileSync } from 'node:child_process';
import { readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';

const NAMES = ['*.example.com', '*.example.org', '*.example.com.example.org'].map((name) => `DNS:${name}`);

/** The real controllers listen on every interface, and `Network` covers `/etc/hosts`. */
export function assertIsolated() {
  const isOurs = ![undefined, readlinkSync('/proc/self/ns/mnt')].includes(process.env.MACHINE_MOUNTS);
  if (!isOurs || Object.keys(networkInterfaces()).some((name) => name !== 'lo')) {
    throw new Error("The stack runs only in namespaces of its own. Start this file with 'npm run test:stack -- FILE'.");
  }
}

/** Host names for addresses on loopback, and one certificate for all of them that everything on the stack trusts. */
export class Network {
  readonly certificateFile: string;
  readonly keyFile: string;
  readonly certificate: string;
  readonly addresses = new Map([['localhost', '127.0.0.1']]);
  private readonly hostsFile: string;

  constructor(folder: string) {
    this.certificateFile = join(folder, 'network.crt');
    this.keyFile = join(folder, 'network.key');
    this.hostsFile = join(folder, 'hosts');
    const command = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=stack';
    const files = ['-keyout', this.keyFile, '-out', this.certificateFile];
    execFileSync('openssl', [...command.split(' '), '-addext', `subjectAltName=${NAMES}`, ...files], { stdio: 'pipe' });
    this.certificate = readFileSync(this.certificateFile, 'utf8');
    writeFileSync(this.hostsFile, hostsText(this.addresses));
    execFileSync('mount', ['--bind', this.hostsFile, '/etc/hosts']);
  }

  name(host: string, address: string) {
    this.addresses.set(host, address);
    writeFileSync(this.hostsFile, hostsText(this.addresses));
  }

  async stop() {
    execFileSync('umount', ['/etc/hosts']);
  }
}

/** The C library takes a name that ends in a dot for another name. */
export function hostsText(addresses: Iterable<readonly [string, string]>) {
  return [...addresses].map(([host, address]) => `${address} ${host} ${host.replace(/\.$/, '')}\n`).join('');
}
