interface Versions {
  fromVersion: string;
  toVersion: string;
}

const withoutGroup = (version: string) => version.slice(version.indexOf("/") + 1);

/** A version with no group stands for that version of any group. */
function isSameVersion(a: string, b: string): boolean {
  return a === b || (a.includes("/") !== b.includes("/") && withoutGroup(a) === withoutGroup(b));
}

/**
 * The shortest chains of links that the operator may take, of which it picks any. It takes a link as the next if that
 * link's `fromVersion` merely holds the version reached, so `v1beta1` follows on `v1`.
 */
export function findChains<Link extends Versions>(links: Link[], from: string, to: string): Link[][] {
  const starts = links.filter(({ fromVersion }) => isSameVersion(fromVersion, from));
  const direct = starts.filter(({ toVersion }) => isSameVersion(toVersion, to));
  const exactness = (link: Link) => (link.toVersion === to ? 2 : 0) + (link.fromVersion === from ? 1 : 0);
  if (direct.length > 0) return [direct.toSorted((a, b) => exactness(b) - exactness(a)).slice(0, 1)];

  const leadsOn = ({ toVersion }: Link) => withoutGroup(toVersion) !== withoutGroup(from);
  const reached: string[] = [];
  let chains = starts.filter(leadsOn).map((link) => ({ links: [link], end: link.toVersion }));
  while (chains.length > 0) {
    const arrived = chains.filter(({ end }) => isSameVersion(end, to));
    if (arrived.length > 0) return arrived.map((chain) => chain.links);
    reached.push(...chains.map(({ end }) => end));
    const open = links.filter((link) => leadsOn(link) && !reached.some((end) => isSameVersion(end, link.toVersion)));
    chains = chains.flatMap((chain) =>
      open
        .filter(({ fromVersion }) => fromVersion.includes(withoutGroup(chain.end)))
        .map((link) => ({ links: [...chain.links, link], end: link.toVersion })),
    );
  }
  return [];
}

/** The first link of a chain that gets objects of another version than it asks for, and that version. */
export function gapIn<Link extends Versions>(chain: Link[]): { link: Link; given: string } | undefined {
  for (const [index, link] of chain.entries()) {
    const given = chain[index - 1]?.toVersion ?? link.fromVersion;
    if (withoutGroup(given) !== withoutGroup(link.fromVersion)) return { link, given };
  }
  return undefined;
}

/**
 * A link that the operator may run in place of one of the chain's. It grows all chains from shared Go slices, so where
 * a slice has room, which is at any length but a power of two, the links that could come next overwrite each other.
 */
export function rivalIn<Link extends Versions>(chain: Link[], links: Link[]): { link: Link; rival: Link } | undefined {
  const from = withoutGroup(chain[0]?.fromVersion ?? "");
  for (const [index, link] of chain.entries()) {
    if (index === 0 || Number.isInteger(Math.log2(index))) continue;
    const reached = withoutGroup(chain[index - 1]?.toVersion ?? "");
    const rival = links.find(
      (other) => other !== link && other.fromVersion.includes(reached) && withoutGroup(other.toVersion) !== from,
    );
    if (rival) return { link, rival };
  }
  return undefined;
}
