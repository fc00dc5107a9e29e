import type { Field } from "../../../fields/field";

/** The rules that are younger than their fields. A spec that was stored in breach of one stays free of it. */
export type LateRule =
  | "whole huge pages"
  | "pod affinity values"
  | "node affinity values"
  | "spread selector"
  | "spread label keys"
  | "local token path"
  | "host sysctls"
  | "devices in a user namespace";

/** What the checks of one Pod spec share. */
export class PodScope {
  /** The sound volumes, and whether each is a claim. The server finds no other for a mount. */
  readonly volumes = new Map<string, { isClaim: boolean }>();
  readonly breaches = new Set<LateRule>();
  private oldBreaches: ReadonlySet<LateRule> | undefined;

  constructor(
    readonly spec: Field,
    /** Absent for a template. */
    readonly podMetadata: Field | undefined,
    /** The stored spec, in an update. */
    readonly old: Field | undefined,
    private readonly breachesOf: (spec: Field) => ReadonlySet<LateRule>,
  ) {}

  isWaived(rule: LateRule): boolean {
    if (!this.old?.exists) return false;
    this.oldBreaches ??= this.breachesOf(this.old);
    return this.oldBreaches.has(rule);
  }

  /** Runs `check`, but takes back its findings, for those of `instead`, if the stored spec breaks the same rule. */
  apply(rule: LateRule, check: () => void, instead?: () => void): void {
    const { errors } = this.spec;
    const before = errors.length;
    check();
    if (errors.length === before) return;
    this.breaches.add(rule);
    if (!this.isWaived(rule)) return;
    errors.length = before;
    instead?.();
  }
}
