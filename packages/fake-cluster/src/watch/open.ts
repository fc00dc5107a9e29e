import { expired } from "../api/errors";
import { checkListOptions, integerParam } from "../api/options";
import { refuseFutureVersion, requestedVersion, selected } from "../api/read";
import { isSet, type ResourceRequest } from "../api/request";
import { selectionOf } from "../api/selection";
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
  const watch = new Watch(resource, selection, startsWithState ? store.version : version || store.version);
  const bookmark = (more = {}) => {
    if (!isSet(params.allowWatchBookmarks)) return;
    const metadata = { resourceVersion: String(store.version), ...more };
    watch.push({ type: "BOOKMARK", object: { kind: resource.kind, apiVersion: resource.apiVersion, metadata } });
  };

  const history = store.history(resource.table);
  if (startsWithState) {
    refuseFutureVersion(server, version);
    for (const object of selected(server, resource, selection)) watch.push({ type: "ADDED", object });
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
