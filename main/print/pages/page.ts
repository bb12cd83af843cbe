import type { PageShape } from "../../run/record";
import type { Placed } from "../../typeset/layout/frame";
import type { Poured } from "../../typeset/layout/paginate";

/** What a stretch of a page shows. */
export interface Owner {
  readonly id?: string;
  /** Put before the row names of its spots. */
  readonly prefix?: string;
}

/** A page before its header and footer, which wait for the number of pages. */
export interface Body {
  readonly kind: "questions" | "sheet" | "spare" | "attachment" | "original";
  /** Set for a half or quarter sheet, which shares its page with others. */
  readonly small?: PageShape;
  /** Set where the title stands in the page's head, with these words below it. */
  readonly underTitle?: string;
  /** Whether the page itself says whose it is. */
  readonly hasName?: boolean;
  /** Whether it is read from a scan. */
  readonly scanned: boolean;
  readonly fixed: readonly Placed[];
  readonly poured: readonly Poured<Owner>[];
}
