import type { Command } from 'commander';
import { defineCheck, SIMULATION_OPTIONS } from '../checks.js';
import { FORCE_OPTION } from '../file-options.js';

export function define(command: Command): void {
  defineCheck(command, 'sim', {
    description: 'run the generated testbenches in Icarus Verilog or Verilator, or GHDL for VHDL',
    options: { ...SIMULATION_OPTIONS, ...FORCE_OPTION },
    examples: ['crcgen crc CRC-32 -o out', 'crcgen sim out --vcd'],
  });
}
