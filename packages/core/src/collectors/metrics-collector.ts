import { clone, InputError, isObject, refuseUnknownKeys, toJson } from "@hookrig/manifests/internal";
import type { MetricLabels, MetricOperation, MetricOptions, MetricsCollector } from "../contracts/metrics";
import { textArgument } from "./operation-arguments";

type ObserveOptions = MetricOptions & { buckets: number[] };

/** Records a hook's metric calls. Whether the operator would take them is judged when they are applied. */
export class RecordingMetricsCollector implements MetricsCollector {
  readonly #operations: MetricOperation[] = [];

  inc(name: string, labels?: MetricLabels, options?: MetricOptions): void {
    this.add(name, 1, labels, options);
  }

  add(name: string, value: number, labels?: MetricLabels, options?: MetricOptions): void {
    this.record(sample("add", name, value, labels, options));
  }

  set(name: string, value: number, labels?: MetricLabels, options?: MetricOptions): void {
    this.record(sample("set", name, value, labels, options));
  }

  observe(name: string, value: number, labels: MetricLabels | undefined, options: ObserveOptions): void {
    this.record(sample("observe", name, value, labels, options));
  }

  expire(group: string): void {
    this.record({ name: "", group: textArgument(group, "group", "expire"), action: "expire", labels: {} });
  }

  /** Copies of the calls so far, in order. */
  collectedMetrics(): MetricOperation[] {
    return clone(this.#operations);
  }

  protected record(operation: MetricOperation): void {
    this.#operations.push(operation);
  }
}

function sample(
  action: MetricOperation["action"],
  name: string,
  value: number,
  labels: MetricLabels = {},
  options: Partial<ObserveOptions> = {},
): MetricOperation {
  const call = `metric ${JSON.stringify(textArgument(name, "name", `metricsCollector.${action}`))}`;
  if (!isObject(labels) || !isObject(options)) throw new InputError(`${call}: labels and options must be objects.`);
  refuseUnknownKeys(options, action === "observe" ? ["group", "buckets"] : ["group"], `${call} options`);
  const group = textArgument(options.group ?? "", "group", call);
  return toJson({ name, group, action, value, labels, buckets: options.buckets }, call) as unknown as MetricOperation;
}
