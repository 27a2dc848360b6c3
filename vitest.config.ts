import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // Long sweeps, and the slowest cases of the tests, run only under `make sweep`.
    include: [`{src,rtl-tests}/**/*.${mode === 'sweep' ? '{sweep,test}' : 'test'}.ts`],
    // Verilator compiles its own library for each testbench, unless ccache remembers it.
    env: { CRCGEN_SWEEP: `${mode === 'sweep'}`, OBJCACHE: 'ccache' },
    globalSetup: ['rtl-tests/support/build.ts'],
    setupFiles: ['rtl-tests/support/setup.ts'],
    // Only a guard against hangs: speed is measured in bench/.
    testTimeout: mode === 'sweep' ? 3_600_000 : 300_000,
    hookTimeout: 300_000,
    // No test changes a module, so the files share their workers, and what those have loaded.
    isolate: false,
    // Most of the time is spent waiting for outside tools, so every core gets a worker.
    maxWorkers: '100%',
  },
}));
