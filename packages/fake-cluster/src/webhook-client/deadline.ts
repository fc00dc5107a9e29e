import { afterRealTime, keepProcessAlive, quote } from "@hookrig/manifests/internal";
import type { WebhookServices } from "../admission/services";
import { CallFailure } from "./failure";

/** When the process has nothing else to do, no answer can come for these, and whoever awaits one gets its timeout. */
const abandoned = new Set<() => void>();

function expireAbandoned(): void {
  for (const expire of abandoned) expire();
}

/** Keeps the process alive for the answer, until the cluster abandons it. */
export function inTime<T>(services: WebhookServices, answer: Promise<T>, url: string, seconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const expire = () => {
      end();
      reject(new CallFailure(`Post ${quote(url)}: context deadline exceeded`));
    };
    const cancel = afterRealTime(seconds * 1000, expire, { keepsProcessAlive: false });
    const release = keepProcessAlive();
    const forget = services.onAbandoned(() => {
      release();
      if (abandoned.size === 0) process.on("beforeExit", expireAbandoned);
      abandoned.add(expire);
    });
    function end(): void {
      cancel();
      release();
      forget();
      if (abandoned.delete(expire) && abandoned.size === 0) process.off("beforeExit", expireAbandoned);
    }
    answer.finally(end).then(resolve, reject);
  });
}
