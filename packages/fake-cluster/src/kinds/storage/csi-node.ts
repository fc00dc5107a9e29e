import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkDistinct } from "../shared/field-checks/basic";
import { checkDriverName } from "../shared/field-checks/domains";
import { invalidInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";

function checkDriver(driver: Field, names: Set<string>): void {
  const id = driver.at("nodeID");
  checkDriverName(driver.at("name"));
  if (id.required() && Buffer.byteLength(id.text) > 256) id.invalid("must be 256 characters or less");
  driver.at("allocatable.count").atLeast(0);
  checkDistinct(driver.at("name"), names);
  const keys = new Set<string>();
  // The server reports a key's faults under its driver.
  for (const key of driver.each("topologyKeys").map((one) => one.as(driver.path))) {
    key.required();
    checkDistinct(key, keys);
    key.mustFollow(qualifiedNameProblems);
  }
}

export const csiNode: Strategy = {
  validate(object) {
    const names = new Set<string>();
    for (const driver of object.each("spec.drivers")) checkDriver(driver, names);
  },
  // Drivers may come and go, but none may change.
  validateUpdate(object, old) {
    const drivers = object.at("spec.drivers");
    for (const before of old.each("spec.drivers")) {
      for (const driver of drivers.each().filter((one) => one.at("name").sameAs(before.at("name")))) {
        if (!driver.sameAs(before))
          invalidInside(driver.as(drivers.path), "storage.CSINodeDriver", "field is immutable");
      }
    }
  },
};
