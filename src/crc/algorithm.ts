// The parameter model of Ross Williams, "A Painless Guide to CRC Error Detection Algorithms" (1993).

import { InputError, requireInteger } from '../common/errors.js';
import { bitLength, hex, mask, unit } from '../gf2/bits.js';

export const MAX_CRC_WIDTH = 512;

export interface CrcAlgorithm {
  /** The catalogue's name; absent for a CRC given by its parameters. */
  readonly name?: string;
  readonly width: number;
  /** Unreflected, without its top term. */
  readonly poly: bigint;
  /** The unreflected register before the first bit. */
  readonly init: bigint;
  /** Each byte enters bit 0 first. */
  readonly refin: boolean;
  /** The register is mirrored at the end, before `xorout`. */
  readonly refout: boolean;
  readonly xorout: bigint;
}

/** The polynomial with its top term. */
export function generatorOf(algorithm: CrcAlgorithm): bigint {
  return unit(algorithm.width) | algorithm.poly;
}

/** The plain remainder of message * x^degree by a generator: the parity of a cyclic code. */
export function bareAlgorithm(width: number, poly: bigint): CrcAlgorithm {
  return { width, poly: poly & mask(width), init: 0n, refin: false, refout: false, xorout: 0n };
}

export function validateAlgorithm(algorithm: CrcAlgorithm): CrcAlgorithm {
  const width = requireInteger('the CRC width', algorithm.width, 1, MAX_CRC_WIDTH);
  for (const field of ['poly', 'init', 'xorout'] as const) {
    const value = algorithm[field];
    if (typeof value !== 'bigint' || value < 0n) {
      throw new InputError(`${field} must be a bigint of 0 or more, such as 0x1021n`);
    }
    if (value > mask(width)) {
      throw new InputError(
        `${field} ${bitLength(value) > MAX_CRC_WIDTH ? `of ${bitLength(value)} bits` : hex(value)} does not fit a ${width}-bit CRC; give at most ${hex(mask(width))}`,
      );
    }
  }
  if ((algorithm.poly & 1n) === 0n) {
    throw new InputError(`poly ${hex(algorithm.poly)} is even; a CRC polynomial ends in + 1`);
  }
  return algorithm;
}

/** The parameters as the RevEng catalogue prints them. */
export function parameterLine(algorithm: CrcAlgorithm): string {
  const { width, poly, init, refin, refout, xorout } = algorithm;
  return (
    `width=${width} poly=${hex(poly, width)} init=${hex(init, width)} ` +
    `refin=${refin} refout=${refout} xorout=${hex(xorout, width)}`
  );
}

/** What to type for ALGORITHM to get this one back. */
export function algorithmArgument(algorithm: CrcAlgorithm): string {
  return algorithm.name ?? parameterLine(algorithm);
}

/** A short label for messages and headers. */
export function algorithmTitle(algorithm: CrcAlgorithm): string {
  return algorithm.name ?? `CRC-${algorithm.width} (poly ${hex(algorithm.poly, algorithm.width)})`;
}

/** JSON has no bigint, so the three values become hexadecimal strings. */
export type AlgorithmJson = {
  readonly [Field in keyof CrcAlgorithm]: CrcAlgorithm[Field] extends bigint
    ? string
    : CrcAlgorithm[Field];
};

export function algorithmToJson(algorithm: CrcAlgorithm): AlgorithmJson {
  const { name, width, refin, refout } = algorithm;
  const [poly, init, xorout] = [algorithm.poly, algorithm.init, algorithm.xorout].map((value) =>
    hex(value, width),
  );
  return { name, width, poly, init, refin, refout, xorout };
}

export function algorithmFromJson(json: AlgorithmJson): CrcAlgorithm {
  const [poly, init, xorout] = [json.poly, json.init, json.xorout].map(BigInt);
  return validateAlgorithm({ ...json, poly, init, xorout });
}
