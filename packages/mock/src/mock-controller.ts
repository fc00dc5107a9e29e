import type {
  Clock,
  DependencyContainer,
  HookInput,
  KubernetesClient,
  Logger,
  MetricsCollector,
  PatchableValues,
  PatchCollector,
  RegistryClient,
  RegistryImage,
  Snapshots,
} from "@hookrig/core";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { createHTTPClientMock, createMock, type HTTPClientMock } from "./collaborators/create-mock";
import * as methods from "./collaborators/methods";
import { Ledger } from "./expectations/ledger";
import type { Mock, MockCall } from "./expectations/types";

type Mocked = {
  [Name in keyof HookInput]: Name extends "signal" | "bindingContexts" ? HookInput[Name] : Mock<HookInput[Name]>;
};

/** A `HookInput` that has the given parts, and a mock for each other collaborator. */
export type MockInput<Parts extends Partial<HookInput> = Record<never, never>> = {
  [Name in keyof HookInput]: Name extends keyof Parts
    ? Exclude<Parts[Name], undefined> | (undefined extends Parts[Name] ? Mocked[Name] : never)
    : Mocked[Name];
};

// Node 20 gives Jest's realm no Symbol.dispose; compilers then fall back on this registered symbol.
const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** Makes strict mocks, a new one at each call, and checks them all together. */
export class MockController implements Disposable {
  static {
    Object.defineProperty(MockController.prototype, dispose, { value: MockController.prototype.verify });
  }
  declare [Symbol.dispose]: () => void;

  readonly #ledger = new Ledger();
  readonly #counts = new Map<string, number>();

  values(): Mock<PatchableValues> {
    return this.#mock("values", methods.VALUES);
  }

  snapshots(): Mock<Snapshots> {
    return this.#mock("snapshots", methods.SNAPSHOTS);
  }

  patchCollector(): Mock<PatchCollector> {
    return this.#mock("patchCollector", methods.PATCH_COLLECTOR);
  }

  metricsCollector(): Mock<MetricsCollector> {
    return this.#mock("metricsCollector", methods.METRICS_COLLECTOR);
  }

  logger(): Mock<Logger> {
    return this.#mock("logger", methods.LOGGER);
  }

  dependencyContainer(): Mock<DependencyContainer> {
    return this.#mock("dependencyContainer", methods.DEPENDENCY_CONTAINER);
  }

  kubernetesClient(): Mock<KubernetesClient> {
    return this.#mock("kubernetesClient", methods.KUBERNETES_CLIENT);
  }

  httpClient(): HTTPClientMock {
    return createHTTPClientMock(this.#ledger, this.#name("httpClient"));
  }

  registryClient(): Mock<RegistryClient> {
    return this.#mock("registryClient", methods.REGISTRY_CLIENT);
  }

  registryImage(): Mock<RegistryImage> {
    return this.#mock("registryImage", methods.REGISTRY_IMAGE);
  }

  clock(): Mock<Clock> {
    return this.#mock("clock", methods.CLOCK);
  }

  /** An input of these parts. Each other collaborator is a new mock, to be set up as `input.values.getMock`. */
  input<Parts extends Partial<HookInput> = Record<never, never>>(
    parts?: Parts & Record<Exclude<keyof Parts, keyof HookInput>, never>,
  ): MockInput<Parts>;
  input(parts: Partial<HookInput> = {}): HookInput {
    if (!isObject(parts as unknown)) throw new InputError("input: give an object of parts, such as {values}.");
    const input: HookInput = {
      snapshots: parts.snapshots ?? this.snapshots(),
      values: parts.values ?? this.values(),
      configValues: parts.configValues ?? this.#mock("configValues", methods.VALUES),
      patchCollector: parts.patchCollector ?? this.patchCollector(),
      metricsCollector: parts.metricsCollector ?? this.metricsCollector(),
      dc: parts.dc ?? this.dependencyContainer(),
      logger: parts.logger ?? this.logger(),
      signal: parts.signal ?? new AbortController().signal,
      bindingContexts: parts.bindingContexts ?? [],
    };
    refuseUnknownKeys(parts, Object.keys(input), "input");
    return input;
  }

  /** Every call of every mock so far, in order, the unexpected ones too. */
  calls(): MockCall[] {
    return this.#ledger.calls();
  }

  /** The expectations that are set from now on, on any of the mocks, must be met in that order. */
  inOrder(): this;
  inOrder(unexpected?: unknown): this {
    if (unexpected !== undefined) throw new InputError("inOrder() takes nothing. Call it, then set the expectations.");
    this.#ledger.inOrder();
    return this;
  }

  /** Throws if a call was unexpected, even one whose error the hook caught, or if an expectation is not met. */
  verify(): void {
    this.#ledger.verify();
  }

  #mock<T>(kind: string, table: methods.Methods<T>): Mock<T> {
    return createMock(this.#ledger, this.#name(kind), table);
  }

  #name(kind: string): string {
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    return count === 1 ? kind : `${kind}#${count}`;
  }
}
