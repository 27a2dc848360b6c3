// Messages as people paste them.

import { InputError, quote } from '../common/errors.js';
import { counted } from '../common/text.js';
import { bytesOfHex } from './bytes.js';
import { parseDump } from './pasted-dump.js';
import {
  arrayElements,
  decimalFlag,
  declaredBits,
  parseEscapedString,
  withoutComments,
} from './pasted-source.js';
import { MAX_WORD_BITS, parseWords, type Word } from './words.js';

/** 0x31, $31, 8'h31, x"31", 31h, 0x31U or plain 31. */
const GROUP = /^(?:0x([\da-f]+)u?l{0,2}|\$([\da-f]+)|\d*'h([\da-f]+)|x"([\da-f]+)"|([\da-f]+)h?)$/i;

/** The size and the base of a Verilog literal. */
const SIZED = /(?<![\w'])(\d*)'(s?[hbdo]) *[\da-f]/gi;

export interface Reading {
  /** Each number is one word of this many bits. */
  readonly wordBits?: number;
  /** Words enter bit 0 first, so it matters where one ends. */
  readonly reflected?: boolean;
  /** Hears of any choice that the text left open. */
  readonly onNote: (note: string) => void;
}

function tidied(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[^\S\n\t]/g, ' ')
    .replace(/^ *```.*$/gm, '');
}

/** A list without its comments and its opening address. */
function listIn(
  what: string,
  text: string,
  onNote: Reading['onNote'],
  radix: 10 | 16 = 16,
): string {
  // A spreadsheet's error would pass for a comment.
  const [error] = /#(?:DIV\/0!|N\/A|NAME\?|NUM!|REF!|VALUE!)/.exec(text) ?? [];
  if (error) throw new InputError(`${what} has ${quote(error)} in place of a number; correct it`);
  const list = arrayElements(what, withoutComments(text), radix);
  if (/^ ?,|, ?,/.test(list.trimStart()))
    onNote(`${what} has a comma with no number before it; that place is skipped`);
  return list
    .replace(/^\s*@0+\b/, (address) => address.replace(/\S/g, ' '))
    .replace(/[‘’′]/g, "'")
    .replace(/[“”]/g, '"');
}

/**
 * Hexadecimal: a list with any usual separators, a dump with offsets, or an array or string from
 * source code. It gives words if `wordBits` or the sizes of Verilog literals call for them.
 */
export function parseHex(what: string, text: string, reading: Reading): Uint8Array | Word[] {
  const { wordBits, onNote } = reading;
  const plain = tidied(text);
  refuseFirmwareRecords(what, plain);
  if (wordBits !== undefined && wordBits !== 8) {
    if (isDump(plain)) {
      throw new InputError(
        `${what} is a dump of bytes, and --word-bits reads a list of words; remove the offsets, or use --word-bits 8`,
      );
    }
    return parseWords(what, listIn(what, plain, onNote), 16, wordBits, onNote);
  }
  const bytes = parseDump(what, plain, onNote) ?? parseEscapedString(what, plain);
  if (bytes) return bytes;
  const list = listIn(what, plain, onNote);
  const odd = [...list.matchAll(SIZED)].some(
    ([, size, base]) => Number(size) % 8 !== 0 || !/^h$/i.test(base),
  );
  if (odd) return parseWords(what, list, 16, wordBits, onNote);
  const lines = list.split('\n').map(groupsOf);
  const result = bytesOfGroups(what, lines);
  const doubt = wordBits === undefined && doubtAbout(lines.flat(), reading.reflected);
  if (doubt) onNote(`${what} is read as ${counted(result.length, 'byte')}; ${doubt}`);
  return result;
}

/** For what can only be bytes. */
export function parseHexBytes(
  what: string,
  text: string,
  onNote: Reading['onNote'] = () => {},
): Uint8Array {
  const read = parseHex(what, text, { onNote });
  if (read instanceof Uint8Array) return read;
  throw new InputError(
    `${what} has a sized literal that is not hexadecimal in whole bytes; write bytes like "31 32"`,
  );
}

/** An array or a list of decimal numbers: bytes, unless `wordBits` or its type says otherwise. */
export function parseDecimal(what: string, text: string, { wordBits, onNote }: Reading): Word[] {
  const plain = tidied(text);
  const list = listIn(what, plain, onNote, 10).replace(/^\s*(?:bytes|bytearray)\(/, '');
  return parseWords(what, list, 10, wordBits ?? declaredBits(withoutComments(plain)), onNote);
}

/** 0s and 1s, or Verilog literals, leftmost first. */
export function parseBinary(what: string, text: string, { wordBits, onNote }: Reading): Word[] {
  return parseWords(what, listIn(what, tidied(text), onNote, 10), 2, wordBits, onNote);
}

function isDump(text: string): boolean {
  if (/^[ \t]*(0x)?[\da-f]{4,16}:\s/im.test(text)) return true;
  try {
    return text.trim().includes('\n') && parseDump('', text, () => {}) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** What else a list that was read as bytes could mean. */
function doubtAbout(groups: readonly string[], reflected = false): string | undefined {
  if (groups.length > 1 && groups.every((group) => /^(0x)?[\da-f]$/i.test(group))) {
    return 'add --word-bits 4 if the numbers are nibbles, or --word-bits 8 to say that they are bytes';
  }
  if (
    groups.every((group) => /^(0b)?[01]{4,}$/i.test(group)) &&
    /^0b|1.*11|11.*1|101.*1/i.test(groups.join(''))
  ) {
    return 'use --bits if its digits are bits';
  }
  const wide = groups.find((group) =>
    (groups.length > 1 ? /^(0x|\d*'h)[\da-f]{3}/i : /^\d\d+'h/i).test(group),
  );
  if (!reflected || wide === undefined) return undefined;
  const bits = 4 * digitsOf('', wide, false).length;
  return `each number's top byte goes first, so add --word-bits ${bits} if bit 0 of the whole number does`;
}

/** Their lines are hexadecimal too, but hold addresses and checksums among the data. */
function refuseFirmwareRecords(what: string, text: string): void {
  const intel = /^\s*:[\da-f]{10,} *$/im.test(text.trimStart().slice(0, 600));
  if (!intel && !/^\s*S[0-3][\dA-F]{8}/.test(text)) return;
  const [name, format] = intel ? ['Intel HEX', 'ihex'] : ['S-record', 'srec'];
  throw new InputError(
    `${what} is in ${name} format; convert it first with "objcopy -I ${format} -O binary IN OUT"`,
  );
}

function bytesOfGroups(what: string, lines: readonly string[][]): Uint8Array {
  const lone = lines.flat().length === 1;
  const digits = lines.flatMap((groups, index) => {
    const place = lines.length > 1 ? `line ${index + 1} of ${what}` : what;
    return groups.map((group) => digitsOf(place, group, lone));
  });
  return bytesOfHex(digits.join(''));
}

function groupsOf(line: string): string[] {
  return line
    .replace(/_(?<=(?:0x|'h)[\da-f_]{1,256}_)/gi, '')
    .split(/[\s,:;_()[\]{}<>|&–—-]+|\\x|(?<=[\da-f]{2})(?=0x)/i)
    .map((group) => (/^(x"|'h)/i.test(group) ? group : group.replace(/^["']|["']$/g, '')))
    .filter((group) => group !== '');
}

function digitsOf(place: string, group: string, lone: boolean): string {
  const bare = GROUP.exec(group)?.slice(1).join('');
  if (bare === undefined) {
    throw new InputError(
      `${place} has ${quote(group)}, which is not hexadecimal; write bytes like "31 32"`,
    );
  }
  const size = Number(/^(\d+)'/.exec(group)?.[1] ?? 0);
  if (size > MAX_WORD_BITS || (size > 0 && 4 * bare.length > size)) {
    throw new InputError(
      `${place} has ${quote(group)}, whose size does not hold its digits or is over ${MAX_WORD_BITS} bits; correct it`,
    );
  }
  if (size > 0) return bare.padStart(size / 4, '0');
  if (bare.length === 1 && (!lone || bare !== group)) return `0${bare}`;
  if (bare.length % 2 === 0) return bare;
  const decimal = /^\d+$/.test(group) ? `, or ${decimalFlag(place)} if it is decimal` : '';
  throw new InputError(
    `${place} has an odd number of digits in ${quote(group)}; give whole bytes, or add --word-bits 4 for nibbles or --word-bits N for words of N bits${decimal}`,
  );
}
