import type { Strategy } from "../strategy";

export const priorityLevel: Strategy = {
  defaults(draft) {
    draft.at("spec.exempt").fill({ nominalConcurrencyShares: 0, lendablePercent: 0 });
    const queuing = draft
      .at("spec.limited")
      .fill({ nominalConcurrencyShares: 30, lendablePercent: 0 })
      .at("limitResponse.queuing");
    for (const [key, value] of Object.entries({ queues: 64, handSize: 8, queueLengthLimit: 50 }))
      queuing.set(key, queuing.at(key).number || value);
  },
  validate: (object) => object.at("spec.type").mustBeOneOf("Exempt", "Limited"),
};
