import type { Vault } from "../online/upload/accounts";
import type { Home } from "../project/home";

/** A print run, or one of its files, that the teacher wants to see. */
export interface RunToShow {
  readonly folder: string;
  /** The names of its PDF and CSV files. */
  readonly files: readonly string[];
  /** One of `files`; absent for the folder. */
  readonly file?: string;
}

/** What the api needs from the program that it runs in. */
export interface Host {
  readonly kind: "desktop" | "browser";
  readonly home: Home;
  /** The file or folder that the command line named. */
  readonly startPath?: string;
  /** Gives undefined if the teacher cancels. */
  pick?(what: "file" | "folder" | "scans" | "copy", startIn: string | undefined): Promise<string | undefined>;
  /** Moves a file to the system's trash. */
  trash?(file: string): Promise<void>;
  /** Without it, a secret is held only in memory. */
  readonly vault?: Vault;
  /** Opens a page in the teacher's browser. */
  browse?(url: string): Promise<void>;
  /** The camera's screen has opened or closed. */
  allowCamera?(isAllowed: boolean): void;
  /** An exam has come into the editor. */
  noteOpened?(file: string): void;
  show(run: RunToShow): Promise<{ readonly url?: string }>;
}
