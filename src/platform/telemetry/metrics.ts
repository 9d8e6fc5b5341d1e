// Imported only when metrics are on.
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

const BUCKETS_SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 2.5, 10];

export type Labels = Record<string, string>;
/** Called at each scrape. It gives one value, or one for each set of labels that exists now. */
export type Reading = () => number | (readonly [Labels, number])[];

/** One process's Prometheus metrics. Names get the prefix `holomush_`. */
export class Metrics {
  readonly #registry = new Registry();

  constructor(process: string) {
    this.#registry.setDefaultLabels({ process });
    collectDefaultMetrics({ register: this.#registry });
  }

  /** Gives the function that counts one. */
  counter(name: string, help: string, labelNames: string[] = []): (labels?: Labels) => void {
    const counter = new Counter({ ...this.#describe(name, help), labelNames });
    return (labels = {}) => counter.inc(labels);
  }

  /** Gives the function that records the time since a `performance.now()`. */
  timer(name: string, help: string): (startedMs: number) => void {
    const histogram = new Histogram({ ...this.#describe(name, help), buckets: BUCKETS_SECONDS });
    return (startedMs) => histogram.observe((performance.now() - startedMs) / 1000);
  }

  /** A value that is kept elsewhere, and so costs nothing between scrapes. A `_total` is a counter. */
  read(name: string, help: string, reading: Reading, labelNames: string[] = []): void {
    const collect = (): void => {
      const values = reading();
      metric.reset();
      if (typeof values === "number") metric.inc({}, values);
      else for (const [labels, value] of values) metric.inc(labels, value);
    };
    const options = { ...this.#describe(name, help), labelNames, collect };
    const metric = name.endsWith("_total") ? new Counter(options) : new Gauge(options);
  }

  text(): Promise<string> {
    return this.#registry.metrics();
  }

  #describe(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `holomush_${name}`, help, registers: [this.#registry] };
  }
}
