/** One thing that an account has to be allowed. */
export interface Permission {
  verb: string;
  group: string;
  /** With its subresource, as a rule spells it: `pods/status`. */
  resource: string;
  /** Empty where a Role will not do. */
  namespace: string;
}
