type Method = (...args: unknown[]) => unknown;

/** Hears of a call, makes it with `call`, and gives what the caller gets. */
export type Interceptor = (method: string | symbol, call: () => unknown, args: unknown[]) => unknown;

const originals = new WeakMap<object, Method>();

/** A member as it is when no run intercepts it. */
export function originalOf<T>(member: T): T {
  return (originals.get(member as object) as T | undefined) ?? member;
}

/** Comes between a hook and its dependencies for one run. */
export class Interception {
  readonly #given = new Map<object, object>();
  readonly #undo: (() => void)[] = [];
  #isOver = false;

  /** Gives the object itself, which a test may compare with its own, unless it is frozen or another run has it. */
  inPlace<T extends object>(target: T, methods: readonly string[], interceptor: Interceptor): T {
    if (this.#isOver || Object(target) !== target) return target;
    const known = this.#given.get(target);
    if (known) return known as T;
    const members = methods.map((key) => [key, Reflect.get(target, key)] as const);
    if (!Object.isExtensible(target) || members.some(([, member]) => originals.has(member as object)))
      return this.standIn(target, interceptor);
    for (const [key, member] of members) {
      if (typeof member !== "function") continue;
      const own = Reflect.getOwnPropertyDescriptor(target, key);
      const value = this.function(member as Method, key, interceptor, target);
      Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
      this.#undo.push(() => {
        // The test may have put a spy there since.
        if (Reflect.get(target, key) !== value) return;
        if (own) Reflect.defineProperty(target, key, own);
        else Reflect.deleteProperty(target, key);
      });
    }
    this.#given.set(target, target);
    return target;
  }

  /** Has all the members of the object, such as a fake clock's `advance`. */
  standIn<T extends object>(target: T, interceptor: Interceptor): T {
    if (Object(target) !== target) return target;
    const get = (_copy: object, key: string | symbol) => {
      const member = originalOf<unknown>(Reflect.get(target, key));
      if (typeof member !== "function" || key === "constructor") return member;
      return this.function(member as Method, key, interceptor, target);
    };
    // Over a copy, since a proxy must give a frozen object's members as they are.
    const standIn = new Proxy({ ...target }, { get, getPrototypeOf: () => Reflect.getPrototypeOf(target) });
    this.#given.set(target, standIn);
    return standIn as T;
  }

  /** Has the function's own members, such as a mock's calls. */
  function<F extends (...args: never[]) => unknown>(
    original: F,
    name: string | symbol,
    interceptor: Interceptor,
    owner?: object,
  ): F {
    const apply = (_original: F, _this: unknown, args: unknown[]) => {
      const call = () => Reflect.apply(original, owner, args);
      return this.#isOver ? call() : interceptor(name, call, args);
    };
    const intercepted = new Proxy(original, { apply });
    originals.set(intercepted, original as unknown as Method);
    return intercepted;
  }

  end(): void {
    this.#isOver = true;
    for (const undo of this.#undo) undo();
  }
}
