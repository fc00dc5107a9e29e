import { withUseGivenBack } from "../admission/built-in/index";
import { QUOTAS } from "../admission/plugin-concerns";
import type { Server } from "../server";
import type { Change } from "../store/history";
import { addressOf } from "../store/store";
import type { Later, Step } from "./work";

/** A seeded quota stands for one in a real cluster, whose controller gives back what an object no longer uses. */
export function noticeForQuotas(server: Server, change: Change, later: Later): void {
  const namespace = change.before?.metadata.namespace;
  if (!namespace || server.store.isEmpty(QUOTAS)) return;
  const giveBack: Step = (_, table, quota) => {
    const relieved = withUseGivenBack(server, quota, change);
    if (relieved) server.save(table, relieved);
  };
  for (const quota of server.store.all(QUOTAS, namespace))
    if (server.isFixture(quota)) later(giveBack, addressOf(QUOTAS, quota));
}
