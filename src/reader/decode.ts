import { isUtf8 } from 'node:buffer';
import { Problem } from './problem';

/** The first character of a manifest is ASCII, so its zero bytes show the encoding even with no byte-order mark. */
function wideEncodingOf(bytes: Buffer): 'utf-32le' | 'utf-32be' | 'utf-16le' | 'utf-16be' | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..)/.test(start) ? 'utf-16be' : undefined;
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  const units = Buffer.alloc(bytes.length);
  let length = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    length += units.write(String.fromCodePoint(point > 0x10ffff ? 0 : point), length, 'utf16le');
  }
  return units.toString('utf16le', 0, length);
}

export function decode(bytes: Buffer): string {
  const encoding = wideEncodingOf(bytes);
  if (encoding === undefined) return bytes.toString('utf8');
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
  return new TextDecoder(encoding).decode(bytes);
}

/** kubectl silently replaces bytes that are not UTF-8, which matters unless they are all in comments. */
export function encodingProblem(bytes: Buffer, text: string): Problem | undefined {
  if (isUtf8(bytes) || wideEncodingOf(bytes) !== undefined) return undefined;
  const index = text.split('\n').findIndex((line) => line.split(/(?:^|\s)#/, 1)[0].includes('\ufffd'));
  if (index < 0) return undefined;
  return new Problem(
    'input-encoding',
    'This line has bytes that are not UTF-8, and kubectl would put a replacement character in their place.\nSave the file as UTF-8.',
    index + 1,
  );
}

/** Gives every line one kind of ending, and drops byte-order marks, also those of files that were joined together. */
export function normalize(text: string): string {
  const unix = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  const unmarked = unix.includes('\ufeff') ? unix.replace(/^\ufeff/gm, '') : unix;
  return unmarked.endsWith('\n') ? unmarked : `${unmarked}\n`;
}
