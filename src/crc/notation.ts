// From a polynomial as it was written to a width and a `poly`, refusing to guess.

import { InputError, quote } from '../common/errors.js';
import { bitLength, hex, mask, reflect, unit } from '../gf2/bits.js';
import { parsePolynomial, type WrittenNumber } from '../gf2/parse.js';
import { generatorOf, MAX_CRC_WIDTH } from './algorithm.js';
import { CATALOGUE, NAMED } from './catalogue.js';

export const NOTATIONS = ['normal', 'reversed', 'koopman'] as const;
export type Notation = (typeof NOTATIONS)[number];

export interface ReadPolynomial {
  readonly width: number;
  readonly poly: bigint;
  readonly warning?: string;
}

export function readCrcPolynomial(
  text: string,
  notation: Notation = 'normal',
  givenWidth?: number,
): ReadPolynomial {
  const written = parsePolynomial('the polynomial', text);
  const shown = `the polynomial ${quote(text)}`;
  if (written.value === 0n) throw new InputError(`${shown} is zero; give one such as 0x1021`);
  if (bitLength(written.value) > MAX_CRC_WIDTH + 1) throw badDegree(shown, written.value);
  if (written.form === 'terms' && notation !== 'normal') {
    throw new InputError(`${shown} spells out its terms, so drop --notation ${notation}`);
  }
  const generator =
    written.form === 'terms' || notation === 'koopman'
      ? selfSizedGenerator(shown, written, givenWidth)
      : sizedGenerator(shown, written, notation, givenWidth);
  const width = bitLength(generator) - 1;
  if (width < 1 || width > MAX_CRC_WIDTH) throw badDegree(shown, generator);
  const poly = generator & mask(width);
  if ((poly & 1n) === 0n) throw new InputError(`${shown} ${whyEven(written, notation, width)}`);
  const plain = notation === 'normal' && written.form !== 'terms';
  return { width, poly, warning: plain ? otherNotationWarning(poly, width) : undefined };
}

function badDegree(shown: string, generator: bigint): InputError {
  const degree = bitLength(generator) - 1;
  return new InputError(`${shown} has degree ${degree}; a CRC has 1 to ${MAX_CRC_WIDTH} bits`);
}

/** Terms and Koopman's form both show the top term, and so the width. */
function selfSizedGenerator(shown: string, written: WrittenNumber, givenWidth?: number): bigint {
  const generator = written.form === 'terms' ? written.value : (written.value << 1n) | 1n;
  const degree = bitLength(generator) - 1;
  if (givenWidth !== undefined && givenWidth !== degree) {
    throw new InputError(
      `${shown} has degree ${degree} but the CRC has ${givenWidth} bits; ` +
        `make its top term x^${givenWidth}, or use --crc-width ${degree}`,
    );
  }
  return generator;
}

function sizedGenerator(
  shown: string,
  written: WrittenNumber,
  notation: Notation,
  givenWidth?: number,
): bigint {
  const { value } = written;
  const width = givenWidth ?? inferWidth(shown, written, notation);
  if (bitLength(value) > width + 1) {
    throw new InputError(
      `${shown} is too wide for a ${width}-bit CRC; correct it, or use --crc-width ` +
        `${bitLength(value) - 1} if it includes its top term`,
    );
  }
  const withTopTerm = bitLength(value) > width;
  if (notation === 'normal') return value | unit(width);
  return withTopTerm && value & 1n
    ? reflect(value, width + 1)
    : reflect(value, width) | unit(width + Number(withTopTerm));
}

/** Whole bytes of digits give the width; one more bit, set, is the top term. The rest is asked. */
function inferWidth(shown: string, written: WrittenNumber, notation: Notation): number {
  const { value, form, writtenBits } = written;
  const length = bitLength(value);
  // A reversed polynomial ends, at the top, in its + 1.
  if (notation === 'reversed' && !(length % 8 === 1 && length > 1 && value & 1n)) return length;
  const spare = (writtenBits ?? Infinity) - length;
  let guess: number | undefined;
  if (length > 8 && length % 8 === 1 && spare <= (form === 'hex' ? 3 : 0)) guess = length - 1;
  else if (writtenBits !== undefined && (form === 'sized' || writtenBits % 8 === 0))
    guess = writtenBits;
  else if (form === 'binary' && spare > 0) guess = writtenBits;
  if (form === 'sized' && guess === writtenBits) return guess!;

  const known = CATALOGUE.filter(
    (entry) => entry.poly === value || (entry.poly | unit(entry.width)) === value,
  );
  if (guess !== undefined && (known.length === 0 || known.some(({ width }) => width === guess))) {
    return guess;
  }
  // A well-known polynomial is recognised without its leading zero: 0x4C11DB7.
  const usual = known.find(({ width }) => width % 4 === 0 && width > 8 && width - length < 8);
  if (guess === undefined && usual) return usual.width;
  const [named] = [
    ...known,
    ...NAMED.filter((entry) => entry.poly === value || generatorOf(entry) === value),
  ];
  const koopman = (value << 1n) | 1n;
  const example = named
    ? `--crc-width ${named.width} as in ${named.name}`
    : `--crc-width ${length} if its top term is left out, or ${length - 1} if it is included; ` +
      `or add --notation koopman if it is Koopman's form of ${polyTitle(koopman)}`;
  throw new InputError(`${shown} does not show the CRC's width; add it, such as ${example}`);
}

function knownAs(generator: bigint): string | undefined {
  return NAMED.find((entry) => generatorOf(entry) === generator)?.name;
}

/** "0x1021 (as in CRC-16/GENIBUS)". */
function polyTitle(generator: bigint): string {
  const width = bitLength(generator) - 1;
  const name = knownAs(generator);
  return `${hex(generator & mask(width), width)}${name ? ` (as in ${name})` : ''}`;
}

function whyEven(written: WrittenNumber, notation: Notation, width: number): string {
  if (written.form === 'terms') return 'lacks the + 1 that every CRC polynomial ends in; add it';
  if (notation === 'reversed') {
    return `has bit ${width - 1} clear, so it is not in reversed form; drop --notation reversed`;
  }
  const readings = evenReadings(written.value, width);
  const known = readings.filter(({ generator }) => knownAs(generator));
  // A known polynomial decides between another notation and left alignment.
  const shown =
    known.length > 0 && known.every(({ aligned }) => aligned)
      ? known
      : readings.filter(({ aligned }) => !aligned || known.length === 0);
  const advice = shown.map(({ advice }) => advice).join(', or ');
  return `is even, and a CRC polynomial ends in + 1; ${advice || 'check its digits and its width'}`;
}

/** The polynomials that an even number can stand for, each with what to type. */
function evenReadings(
  value: bigint,
  width: number,
): { generator: bigint; aligned: boolean; advice: string }[] {
  const zeros = bitLength(value & -value) - 1;
  const bare = value >> BigInt(zeros);
  const full = bitLength(value) === width;
  const [reversed, koopman] = [unit(width) | reflect(value, width), (value << 1n) | 1n];
  const notations = [
    {
      generator: reversed,
      advice: `add --notation reversed if it is ${hex(reversed & mask(width), width)} mirrored`,
    },
    {
      generator: koopman,
      advice: `--notation koopman if it stands for ${hex(koopman & mask(width), width)}`,
    },
  ];
  // Routines that shift left keep a narrow polynomial at the top of a word, with or without its top term.
  const aligned = [...(full ? [bare] : []), bare | unit(Math.max(0, width - zeros))]
    .filter((generator) => generator > 3n && (knownAs(generator) || bitLength(generator) % 8 === 1))
    .map((generator) => {
      const name = knownAs(generator);
      const flags = `--poly ${hex(generator)} --crc-width ${bitLength(generator) - 1}`;
      return {
        generator,
        aligned: true,
        advice: `use ${flags} if it is that polynomial left-aligned${name ? `, as in ${name}` : ''}`,
      };
    });
  return [...(full ? notations.map((each) => ({ ...each, aligned: false })) : []), ...aligned];
}

/** 0xA001 is a legal polynomial, but far more often it is 0x8005 mirrored. */
function otherNotationWarning(poly: bigint, width: number): string | undefined {
  const known = (value: bigint): boolean => knownAs(unit(width) | value) !== undefined;
  if (width < 8 || known(poly) || bitLength(poly) !== width) return undefined;
  const readings = { reversed: reflect(poly, width), koopman: ((poly << 1n) | 1n) & mask(width) };
  const likely = Object.entries(readings).find(([, value]) => known(value));
  return (
    likely &&
    `${hex(poly, width)} is taken as written, but it is also the ${likely[0]} form of the common ` +
      `${hex(likely[1], width)}; add --notation ${likely[0]} if you mean that`
  );
}
