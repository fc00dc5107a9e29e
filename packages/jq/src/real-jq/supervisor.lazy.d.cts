export interface Job {
  /** The folder of node-jq. */
  nodeJq: string;
  program: string;
  json: string;
  /** 0 for no limit. */
  timeoutMs: number;
  maxBytes: number;
}

export interface Failure {
  stdout: string;
  stderr: string;
  status?: number | null;
  signal?: string | null;
  limit?: "time" | "output";
  startError?: string;
}

export type Answer = { printed: string } | Failure;

/** A program for `node -e`. It takes one `Job` over IPC, and sends its `Answer` once jq has ended. */
export const SUPERVISOR: string;
