// Numbers and polynomials as people type and paste them.

import { InputError, quote } from '../common/errors.js';
import { bitLength, fromOnes, hex } from './bits.js';

/** Far above any polynomial that crcgen takes; it only keeps x^999999999 from eating memory. */
const MAX_POWER = 8192;

export interface WrittenNumber {
  readonly value: bigint;
  /** The width that a Verilog literal declares, or that the digits span, leading zeros included. */
  readonly writtenBits?: number;
  readonly form: 'hex' | 'binary' | 'decimal' | 'sized' | 'terms';
}

/** Advice spells a number out in each base, up to so many digits. */
const LONGEST_SPELLED = 65;

const PREFIXES: Readonly<Record<string, string>> = { h: '0x', b: '0b', o: '0o', d: '' };

/** 0x8005, 8005h, $8005, x"8005", 16'h8005, 0b101, or digits that can only be read one way. */
export function parseNumber(what: string, text: string): WrittenNumber {
  const compact = text.normalize('NFKC').toLowerCase().replace(/[\s_]/g, '').replace(/[’′]/g, "'");
  const sized = /^(\d*)'(?:h[\da-f]+|b[01]+|o[0-7]+|d\d+)$/.exec(compact);
  if (sized) {
    const [size, literal] = compact.split("'");
    const value = BigInt(PREFIXES[literal[0]] + literal.slice(1));
    if (size === '')
      return literal[0] === 'h' ? fromHex(literal.slice(1)) : { value, form: 'decimal' };
    if (bitLength(value) > Number(size)) {
      throw new InputError(
        `${what} ${quote(text)} is wider than its ${size} bits; correct the size`,
      );
    }
    return { value, writtenBits: Number(size), form: 'sized' };
  }
  if (/^0b[01]+$/.test(compact)) {
    return { value: BigInt(compact), writtenBits: compact.length - 2, form: 'binary' };
  }
  const marked = /^(?:0x([\da-f]+)u?l{0,2}|\$([\da-f]+)|([\da-f]+)h|x"([\da-f]+)")$/.exec(compact);
  if (marked) return fromHex(marked.slice(1).join(''));
  if (/^0*\d$/.test(compact) || /^(?!0b)\d*[a-f][\da-f]*$/.test(compact)) return fromHex(compact);
  if (/^\d+$/.test(compact)) {
    if (compact.length > LONGEST_SPELLED) {
      throw new InputError(`${what} ${quote(text)} names no base; start it with 0x, 0b or 'd`);
    }
    const binary = /^[01]+$/.test(compact) ? `, 0b${compact} for binary` : '';
    throw new InputError(
      `${what} ${quote(text)} could be decimal or hexadecimal; type 0x${compact} for hexadecimal${binary}, ` +
        `or ${hex(BigInt(compact))} for that decimal number`,
    );
  }
  throw new InputError(`${what} ${quote(text)} is not a number; write it like 0x8005 or 16'h8005`);
}

function fromHex(digits: string): WrittenNumber {
  return { value: BigInt(`0x${digits}`), writtenBits: 4 * digits.length, form: 'hex' };
}

/** A number, or a sum of powers in any order: x^16+x^15+x^2+1, D**8 + D + 1, x¹⁶ + x^{12} + 1. */
export function parsePolynomial(what: string, text: string): WrittenNumber {
  // NFKC turns superscript digits into plain ones.
  const compact = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^[^=]*\([xdz]\)\s*=/, '')
    .replace(/[\s{}()[\]$]/g, '')
    .replace(/[.;,]$/, '');
  if (!/[+⊕^*]|^[xz]\d*$/.test(compact)) return parseNumber(what, text);
  const terms = compact.split(/[+⊕]/);
  const powers = terms.map((term) => powerOf(what, term));
  if (new Set(terms.filter((term) => term !== '1').map((term) => term[0])).size > 1) {
    throw new InputError(`${what} ${quote(text)} mixes variables; use one letter throughout`);
  }
  const repeated = powers.find((power, index) => powers.indexOf(power) !== index);
  if (repeated !== undefined) {
    throw new InputError(`${what} ${quote(text)} has x^${repeated} twice; write each term once`);
  }
  return { value: fromOnes(powers), form: 'terms' };
}

function powerOf(what: string, term: string): number {
  if (term === '1') return 0;
  const match = /^[xdz](?:(?:\^|\*\*)?(\d+))?$/.exec(term);
  if (!match) {
    throw new InputError(`${what} has the term ${quote(term)}; write it like x^16+x^15+x^2+1`);
  }
  const power = Number(match[1] ?? 1);
  if (power > MAX_POWER)
    throw new InputError(`${what} has the term ${quote(term)}, which is too high; check the power`);
  return power;
}
