// Stands for exports-on.ts in a model that has no net with latency.
