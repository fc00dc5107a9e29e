import type { KubeObject } from "@hookrig/manifests";
import type { UserInfo } from "../auth/user";
import type { Field } from "../fields/field";
import type { ClusterView } from "./cluster-view";

/** For `statusIgnores`, where `/status` writes no metadata at all. */
export const USER_METADATA = ["labels", "annotations", "finalizers", "ownerReferences"];

/** A subresource that writes one part of its object. */
interface PartRules {
  /** Copies that part from `written` into `draft`, which starts as the stored object. */
  take(draft: Field, written: Field, cluster: ClusterView): void;
  validate?(object: Field, old: Field, cluster: ClusterView): void;
  warnings?(object: Field, old: Field): string[];
}

/** What else `implied` knows of a write. */
export interface Origin {
  /** The fixture without its defaults. */
  given: Field;
  /** Whether the write starts from the stored object, as a patch does, or a PUT of what was read. */
  amends: boolean;
}

/** The rules that one built-in kind has beyond the generic write path. Those given a `draft` change it in place. */
export interface Strategy {
  /** What keeps the server from reading an object that fits its type, if anything does. */
  whyUndecodable?(object: Field, old: Field | undefined): string | undefined;
  defaults?(draft: Field): void;
  /**
   * Removes the fields whose feature gate is off, unless `old` uses them. It runs in a create and in a write to any
   * endpoint, after mutating admission and just before `onCreate`, `onUpdate` or `onStatusUpdate`.
   */
  dropGated?(draft: Field, old: Field | undefined): void;
  /** Runs once the object has its name and uid, and has lost its status. A warning is sent even with a refusal. */
  onCreate?(draft: Field, cluster: ClusterView, warn?: (text: string) => void): void;
  onUpdate?(draft: Field, old: Field, cluster: ClusterView): void;
  /** Precedes `onCreate`, but not for a fixture, which nobody has sent. */
  onCreateRequest?(draft: Field, request: { user: UserInfo; body: Field }): void;
  /** With `serverDefaults`, before `onCreate`: lets a fixture keep what the server gave the object that it replaces. */
  onReseed?(draft: Field, old: Field): void;
  onStatusUpdate?(draft: Field, old: Field, cluster: ClusterView): void;
  /** For a create, and for an update of the object itself, where `old` serves the rules that forgive what was there. */
  validate?(object: Field, cluster: ClusterView, old?: Field): void;
  validateCreate?(object: Field, cluster: ClusterView): void;
  validateUpdate?(object: Field, old: Field, cluster: ClusterView): void;
  validateStatus?(object: Field, old: Field, cluster: ClusterView): void;
  /** Takes the place of the name rule in the resources table. It also checks `generateName`, as a prefix. */
  nameProblems?(name: string, isPrefix: boolean): string[];
  /**
   * For a valid create, and for a valid update of the object or its scale, one of metadata alone too. The object has
   * its new generation.
   */
  warnings?(object: Field, old: Field | undefined): string[];
  statusWarnings?(object: Field, old: Field): string[];
  /**
   * Where a fixture lacks what a real object would have had, gives a function that adds it. An update is checked
   * with that added to both sides.
   */
  implied?(fixture: Field, next: Field, origin: Origin): ((draft: Field) => void) | undefined;
  /** What the rules above read of metadata: of annotations, only Kubernetes' own. A write to the rest of metadata alone skips them. */
  readsMetadata?: "labels" | "annotations" | "finalizers";
  /** Set where `generateName` becomes the name, with nothing added. */
  takesPrefixAsName?: true;
  /** Set where a finalizer needs no domain. */
  takesPlainFinalizers?: true;

  /** The group that a 422 names, where that is not the request's. */
  refusedAsGroup?: string;

  keepsStatusOnCreate?: true;
  /** Set where an update of the object itself writes its status too. */
  takesStatusInUpdate?: true;
  /** The fields of metadata that a write to `/status` cannot change. */
  statusIgnores?: readonly string[];
  /** By subresource, "" for none: the dotted paths that a write there never comes to own, if not the usual ones. */
  unowned?: Readonly<Record<string, readonly string[]>>;
  parts?: Readonly<Record<string, PartRules>>;
  /** The dotted paths that move `metadata.generation`. By default, all but metadata and status. */
  generationFollows?: readonly string[];
  /** Whether the generation moves over something in an update, as it was sent, that the general rule cannot see. */
  countsAsChange?(sent: Field, old: Field): boolean;
  /** Selectable fields whose value is not simply the text at that path. */
  fields?: Readonly<Record<string, (object: Field) => string>>;
  /** For a kind that is served in several forms. */
  convert?(stored: KubeObject, apiVersion: string): KubeObject;

  /** Why no object of this name may be deleted, if none may. */
  whyUndeletable?(name: string): string | undefined;
  /** Set where every deletion is one in the background. */
  ignoresDeletionPolicy?: true;
  /** Set where a deletion that names no policy leaves the dependants. */
  orphansByDefault?: true;
  /** The Warning header for such a deletion. */
  orphanWarning?: string;
  /** For a kind that is deleted gracefully: the seconds that it is given. */
  gracePeriod?(object: Field, requested: number | undefined): number;
  /** For a kind whose contents must go first: marks the start of its deletion. It may refuse by throwing. */
  onDelete?(draft: Field, cluster: ClusterView): void;
  /** Whether something other than `metadata.finalizers` keeps the object. */
  isHeld?(object: Field): boolean;
}
