export type MetricLabels = Record<string, string>;

export interface MetricOptions {
  /** A run that names a group replaces all its series. The hook's name if absent. */
  group?: string;
}

export interface MetricsCollector {
  inc(name: string, labels?: MetricLabels, options?: MetricOptions): void;
  add(name: string, value: number, labels?: MetricLabels, options?: MetricOptions): void;
  set(name: string, value: number, labels?: MetricLabels, options?: MetricOptions): void;
  observe(
    name: string,
    value: number,
    labels: MetricLabels | undefined,
    options: MetricOptions & { buckets: number[] },
  ): void;
  expire(group: string): void;
}

/** One call of a metrics collector. `inc` is an `add` of 1; a `name` or `group` that was not given is empty. */
export interface MetricOperation {
  name: string;
  group: string;
  action: "add" | "set" | "observe" | "expire";
  value?: number;
  labels: MetricLabels;
  buckets?: number[];
}
