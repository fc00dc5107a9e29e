import type { Field } from "../../fields/field";
import { familyOf, readCidr, strictCidrProblems } from "../shared/field-checks/addresses";
import { textsOf } from "../shared/field-checks/basic";
import { type Strategy, USER_METADATA } from "../strategy";

function checkRanges(list: Field): void {
  const ranges = textsOf(list);
  if (ranges.length === 0) list.missing("at least one CIDR required");
  else if (ranges.length > 2) list.invalid("may only hold up to 2 values", { CIDRs: ranges });
  else {
    for (const range of list.each()) range.mustFollow(strictCidrProblems);
    const [first, second] = ranges.map((range) => readCidr(range) && familyOf(range));
    if (first && first === second)
      list.invalid("may specify no more than one IP for each IP family, i.e 192.168.0.0/24 and 2001:db8::/64");
  }
}

/** The one change allowed is a second range, of the other family. */
function checkRangesStay(list: Field, before: string[]): void {
  const ranges = list.each();
  const gainsFamily = before.length === 1 && ranges.length === 2;
  if (ranges.length !== before.length && !gainsFamily) {
    list.invalid("field is immutable", list.value ?? null);
    return;
  }
  for (const [index, text] of before.entries())
    if (ranges[index]?.text !== text) ranges[index]?.invalid("field is immutable");
  if (gainsFamily) checkRanges(list);
}

export const serviceCidr: Strategy = {
  keepsStatusOnCreate: true,
  takesStatusInUpdate: true,
  statusIgnores: USER_METADATA,
  validate(object, _, old) {
    if (old) checkRangesStay(object.at("spec.cidrs"), textsOf(old.at("spec.cidrs")));
    else checkRanges(object.at("spec.cidrs"));
  },
};
