import type { Strategy } from "../strategy";

export function claimAt(path: string): Strategy {
  return {
    defaults(draft) {
      for (const request of draft.each(`${path}.devices.requests`)) {
        for (const choice of [request.at("exactly"), ...request.each("firstAvailable")]) {
          if (choice.fill({ allocationMode: "ExactCount" }).at("allocationMode").text === "ExactCount")
            choice.fill({ count: 1 });
        }
      }
    },
    validateUpdate: (object, old) => object.immutable(old, "spec"),
  };
}
