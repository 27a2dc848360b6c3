import { range } from '../common/arrays.js';
import { binary, bitAt, fromBits, parity, sumOfSelected, unit } from './bits.js';

/** A linear map over GF(2). Bit j of row i is set where input j takes part in output i. */
export class BitMatrix {
  constructor(
    readonly rows: readonly bigint[],
    readonly columnCount: number,
  ) {}

  /** Column j is the output for an input with only bit j set. */
  static fromColumns(columns: readonly bigint[], rowCount: number): BitMatrix {
    return new BitMatrix(columns, rowCount).transpose();
  }

  /** The matrix of a function that is known to be linear. */
  static fromFunction(inputs: number, outputs: number, map: (input: bigint) => bigint): BitMatrix {
    return BitMatrix.fromColumns(
      range(inputs).map((index) => map(unit(index))),
      outputs,
    );
  }

  static identity(size: number): BitMatrix {
    return new BitMatrix(range(size).map(unit), size);
  }

  get rowCount(): number {
    return this.rows.length;
  }

  columns(): readonly bigint[] {
    return this.transpose().rows;
  }

  transpose(): BitMatrix {
    const digits = this.rows.map((row) => binary(row, this.columnCount)).reverse();
    const column = (index: number): bigint =>
      BigInt(`0b0${digits.map((row) => row[this.columnCount - 1 - index]).join('')}`);
    return new BitMatrix(range(this.columnCount).map(column), this.rowCount);
  }

  apply(input: bigint): bigint {
    return fromBits(this.rows.map((row) => parity(row & input)).reverse());
  }

  /** The map that applies `first` and then this one. */
  times(first: BitMatrix): BitMatrix {
    if (first.rowCount !== this.columnCount) throw new RangeError('the matrices do not conform');
    return new BitMatrix(
      this.rows.map((row) => sumOfSelected(first.rows, row)),
      first.columnCount,
    );
  }

  power(exponent: number): BitMatrix {
    let result = BitMatrix.identity(this.rowCount);
    for (const digit of exponent.toString(2)) {
      result = result.times(result);
      if (digit === '1') result = this.times(result);
    }
    return result;
  }

  /** Both maps summed into the same outputs; the inputs of `other` lie above these. */
  beside(other: BitMatrix): BitMatrix {
    const shift = BigInt(this.columnCount);
    return new BitMatrix(
      this.rows.map((row, index) => row | (other.rows[index] << shift)),
      this.columnCount + other.columnCount,
    );
  }

  /** Undefined for a matrix that is singular or not square. */
  inverse(): BitMatrix | undefined {
    const size = this.rowCount;
    if (size !== this.columnCount) return undefined;
    const rows = [...this.beside(BitMatrix.identity(size)).rows];
    for (let column = 0; column < size; column++) {
      const pivot = rows.findIndex((row, index) => index >= column && bitAt(row, column));
      if (pivot < 0) return undefined;
      [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
      for (let index = 0; index < size; index++) {
        if (index !== column && bitAt(rows[index], column)) rows[index] ^= rows[column];
      }
    }
    return new BitMatrix(
      rows.map((row) => row >> BigInt(size)),
      size,
    );
  }

  equals(other: BitMatrix): boolean {
    return (
      this.columnCount === other.columnCount &&
      this.rowCount === other.rowCount &&
      this.rows.every((row, index) => row === other.rows[index])
    );
  }

  /** The same for equal matrices alone, so that a Map can hold what was made of one. */
  key(): string {
    return `${this.columnCount}:${this.rows.map((row) => row.toString(32))}`;
  }

  /** One string a row; character j is column j. */
  toStrings(): string[] {
    return this.rows.map((row) => [...binary(row, this.columnCount)].reverse().join(''));
  }
}
