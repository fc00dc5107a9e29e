import { encode } from "../values/encode";
import type { Json } from "../values/json";

/** What ends a generator early. It is no `Error`: filters catch these by the thousand, and a stack trace is dear. */
export class Signal {}

/** An error that `try` can catch. Its text is made on demand, since most are caught unread. */
export class Failure extends Signal {
  constructor(readonly describe: () => string) {
    super();
  }

  /** The input of `catch`. */
  caught(): Json {
    return this.describe();
  }
}

/** From `error`, whose value reaches `catch` as it is. */
export class Raised extends Failure {
  constructor(private readonly value: Json) {
    super(() => describeRaised(value));
  }

  override caught(): Json {
    return this.value;
  }
}

/** From `halt` and `halt_error`. With a null value the run just ends. */
export class Halt extends Signal {
  constructor(readonly value: Json) {
    super();
  }
}

export function describeRaised(value: Json): string {
  return `error: ${typeof value === "string" ? value : encode(value)}`;
}
