import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import { printIp } from "@hookrig/manifests/internal";
import { duplicate, invalid } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { canonicalProblems, readCidr, readIp } from "../shared/field-checks/addresses";
import { requireAll } from "../shared/field-checks/basic";
import { checkConditions } from "../shared/field-checks/conditions";
import { checkDriverName } from "../shared/field-checks/domains";
import { checkNodeSelector } from "../shared/field-checks/selectors";
import { keepInside } from "../shared/inner-form";
import { checkRequestName, checkRequestNames } from "./claim-spec";
import { checkDeviceConfig, checkDriverData } from "./device-settings";
import { checkList, checkSet, MOST_ITEMS } from "./lists";
import { checkPoolName } from "./names";

const identityOf = (device: Field) =>
  JSON.stringify(["driver", "pool", "device", "shareID"].map((key) => device.at(key).text));

const allocatedIn = (claim: Field) => new Set(claim.each("status.allocation.devices.results").map(identityOf));

/** What a driver said of a device goes when the device does. */
export function dropFreedDevices(draft: Field, old: Field): void {
  const [had, has] = [allocatedIn(old), allocatedIn(draft)];
  const kept = draft
    .each("status.devices")
    .filter((device) => has.has(identityOf(device)) || !had.has(identityOf(device)));
  draft.at("status").set("devices", kept.length > 0 ? kept.map(({ value }) => value ?? null) : undefined);
}

export function checkClaimStatus(claim: Field, old: Field): void {
  const [status, before] = [claim.at("status"), old.at("status")];
  const [users, allocation] = [status.at("reservedFor"), status.at("allocation")];
  checkSet(users, 256, (user) => requireAll(user, "resource", "name", "uid"), "uid");
  checkDeviceStatuses(status.each("devices"), allocatedIn(claim));
  const isNew = (user: Field) => !before.each("reservedFor").some((known) => known.sameAs(user));
  if (!users.isEmpty && !allocation.exists) users.forbidden("may not be specified when `allocated` is not set");
  else if (claim.at("metadata.deletionTimestamp").exists && users.each().some(isNew))
    users.forbidden("new entries may not be added while `deallocationRequested` or `deletionTimestamp` are set");
  if (!allocation.exists) return;
  if (before.at("allocation").exists) keepInside(status, before, "allocation", "resource.AllocationResult");
  else checkAllocation(allocation, claim.at("spec.devices"));
}

function checkDeviceIdentity(device: Field): void {
  checkDriverName(device.at("driver"));
  checkPoolName(device.at("pool"));
  device.at("device").mustFollow(dnsLabelProblems);
}

function checkAllocation(allocation: Field, wanted: Field): void {
  checkList(allocation.at("devices.results"), MOST_ITEMS, (result) => {
    checkRequestName(result.at("request"), wanted);
    checkDeviceIdentity(result);
  });
  checkList(allocation.at("devices.config"), 2 * MOST_ITEMS, (config) => {
    if (config.at("source").required()) config.at("source").oneOf("FromClaim", "FromClass");
    checkRequestNames(config.at("requests"), wanted);
    checkDeviceConfig(config);
  });
  checkNodeSelector(allocation.at("nodeSelector"));
}

/** The server shows a device's identity as a struct whose members print nothing. */
const shownIdentity = () => new Map(["Driver", "Pool", "Device", "ShareID"].map((name) => [name, {}]));

function checkDeviceStatuses(devices: Field[], allocated: Set<string>): void {
  for (const device of devices) {
    checkDeviceIdentity(device);
    if (!allocated.has(identityOf(device)))
      device.report(invalid(device.path, shownIdentity(), "must be an allocated device in the claim"));
    device.at("conditions").atMostItems(8);
    checkConditions(device.at("conditions"));
    if (device.at("data").isSet) checkDriverData(device.at("data"));
    device.at("networkData.interfaceName").atMostBytes(256);
    device.at("networkData.hardwareAddress").atMostBytes(128);
    checkSet(device.at("networkData.ips"), 16, (address) => address.mustFollow(interfaceAddressProblems));
  }
  const seen = new Set<string>();
  for (const device of devices) {
    if (seen.has(identityOf(device))) device.report(duplicate(`${device.path}.deviceID`, shownIdentity()));
    seen.add(identityOf(device));
  }
}

function interfaceAddressProblems(text: string): string[] {
  const [address = "", bits] = text.split("/");
  const ip = readIp(address);
  if (!ip || !readCidr(text)) return ["must be a valid address in CIDR form, (e.g. 10.9.8.7/24 or 2001:db8::1/64)"];
  const printed = printIp(ip);
  const isMapped = address.includes(":") && !printed.includes(":") && Number(bits) > 32;
  return canonicalProblems(text, `${printed}/${Number(bits) - (isMapped ? 96 : 0)}`);
}
