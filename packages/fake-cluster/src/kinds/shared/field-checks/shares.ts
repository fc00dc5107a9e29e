import type { Field } from "../../../fields/field";

const PERCENT = /^\d+%$/;

/** A count, or a percentage of one. */
export function checkShare(share: Field): void {
  share.atLeast(0);
  if (typeof share.value === "string" && !PERCENT.test(share.value)) {
    share.invalid(
      "a valid percent string must be a numeric string followed by an ending '%' (e.g. '1%',  or '93%', regex used for validation is '[0-9]+%')",
    );
  }
}

export function checkAtMostAll(share: Field): void {
  if (PERCENT.test(share.text) && Number.parseInt(share.text, 10) > 100) share.invalid("must not be greater than 100%");
}

/** A text that is neither a percentage nor a number counts as zero too. */
export function isZeroShare({ number, text }: Field): boolean {
  return (number ?? (/^(\d+%|[+-]?\d+)$/.test(text) ? Number.parseInt(text, 10) : 0)) === 0;
}
