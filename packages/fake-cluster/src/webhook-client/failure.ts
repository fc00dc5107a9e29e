/** A call that gave no usable answer. Its `cause` is what a handler threw. */
export class CallFailure extends Error {
  within(context: string): CallFailure {
    return new CallFailure(`${context}: ${this.message}`, { cause: this.cause });
  }
}
