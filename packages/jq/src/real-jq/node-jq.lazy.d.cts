interface NodeJq {
  commandFactory(
    filter: string,
    json: string,
    options: { input: "string"; output: "compact"; sort: boolean },
  ): { command: string; args: string[]; stdin: string };
}

export function loadNodeJq(): NodeJq | undefined;
