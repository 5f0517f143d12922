import fc from "fast-check";

fc.configureGlobal({
  seed: Number(process.env.GRAYBODY_SEED ?? 1),
  numRuns: Number(process.env.GRAYBODY_RUNS ?? 100),
});
