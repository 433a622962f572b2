import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.js"],
    // Generous, so that a loaded machine fails no test: speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // The built package runs as it is shipped, not through Vite's transforms.
    server: { deps: { external: [/\/lib\/[^/]+\.js$/] } },
  },
});
