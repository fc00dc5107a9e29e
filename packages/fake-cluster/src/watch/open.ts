import { expired } from "../api/errors";
import { checkListOptions, integerParam } from "../api/options";
import { matching, refuseFutureVersion, requestedVersion } from "../api/read";
import { isSet, type ResourceRequest } from "../api/request";
import { selectionOf } from "../api/selection";
import { candidates } from "../api/snapshot";
import { withConversions } from "../conversion/index";
import type { Server } from "../server";
import { everyMinute } from "./timers";
import { Watch } from "./watch";

export function openWatch(server: Server, request: ResourceRequest): Watch {
  const { store } = server;
  const { resource, params } = request;
  const selection = selectionOf(request);
  checkListOptions(request);
  const version = requestedVersion(request);
  const timeout = integerParam(request, "timeoutSeconds") ?? 0;
  const startsWithState = params.sendInitialEvents === undefined ? version === 0 : isSet(params.sendInitialEvents);
  const shown = resource.custom?.convertsByWebhook ? withConversions(server, resource) : resource;
  const watch = new Watch(resource, selection, startsWithState ? store.version : version || store.version, shown);
  const bookmark = (more = {}) => {
    if (!isSet(params.allowWatchBookmarks)) return;
    const metadata = { resourceVersion: String(store.version), ...more };
    const object = { kind: resource.kind, apiVersion: resource.apiVersion, metadata };
    watch.inTurn(() => watch.push({ type: "BOOKMARK", object }));
  };

  const history = store.history(resource.table);
  if (startsWithState) {
    refuseFutureVersion(server, version);
    const stored = candidates(store, resource.table, selection, resource.namespaced);
    const tellState = () => {
      for (const object of matching(shown, selection, stored)) watch.push({ type: "ADDED", object });
    };
    // A failure that is known at once refuses the request, rather than ending its stream.
    if (shown.conversions) watch.inTurn(tellState);
    else tellState();
    if (params.sendInitialEvents !== undefined) bookmark({ annotations: { "k8s.io/initial-events-end": "true" } });
  } else if (watch.since < history.horizon) {
    watch.fail(expired(`too old resource version: ${version} (${history.horizon})`));
    return watch;
  } else {
    for (const change of history.since(watch.since)) watch.notice(change);
  }

  if (timeout > 0) watch.endAfter(timeout * 1000, bookmark);
  if (isSet(params.allowWatchBookmarks)) watch.onEnd(everyMinute(bookmark));
  server.watches.add(watch);
  return watch;
}
