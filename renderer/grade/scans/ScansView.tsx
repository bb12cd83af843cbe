import { agreeing, plural, t } from "../../../main/exam";
import "./scans.css";
import { FileUp, FileX2, Keyboard, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { FileTrigger } from "react-aria-components";
import type { Gradebook, PageOutcome } from "../../../main/api/grade/requests";
import { decide } from "../../state/grade/book";
import { useJob } from "../../state/grade/jobs";
import { open, useGrading } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Notice, Problems } from "../../ui/Notice";
import { folderOffer, offerOf } from "../../ui/offers";
import { Sources } from "../capture/Sources";
import { NextStep } from "../NextStep";
import { Thumbnail } from "../Picture";
import { Progress } from "../Progress";
import { lacksPage, mayBeLost, sheetName } from "../work";
import { addScans } from "./adding";
import { guessFor } from "./Belonging";
import { pageName } from "./PageDialog";
import { RosterButton } from "./RosterButton";

const SCAN_TYPES = [".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png", ".heic", ".heif", ".webp", ".zip"];
const FIRST_SHOWN = 6;

export function ScansView({ book }: { book: Gradebook }): ReactNode {
  const { unread, intake } = useGrading();
  const job = useJob();
  const withOutcome = (wanted: PageOutcome["outcome"]): PageOutcome[] =>
    book.pages.filter(({ outcome }) => outcome === wanted);
  const graded = withOutcome("graded");
  const review = withOutcome("review");
  const aside = withOutcome("aside");
  const guesses = review.flatMap((page) => guessFor(book, page));
  const isEmpty = !book.pages.length && !book.sheets.length;
  const copied = book.sheets.filter(({ responses }) => responses.some(mayBeLost)).length;
  const onScreen = book.sheets.filter((sheet) => sheet.onScreen).length;
  return (
    <div className="scroller">
      <div className="grade-column">
        {job ? <Progress job={job} /> : <DropZone isEmpty={isEmpty} hasPages={book.pages.length > 0} />}
        <Sources />
        <div className="problems grade-news" aria-live="polite">
          {!job && unread > 0 && (
            <Notice
              tone="warning"
              message={t`Reading stopped with ${plural(unread, "page")} to go.`}
              hint={t`The pages so far are kept.`}
            >
              <Button onPress={() => void addScans([])}>{t`Resume`}</Button>
            </Notice>
          )}
          {!job && copied > 0 && (
            <Notice
              tone="warning"
              message={t`${plural(copied, "sheet was", "sheets were")} scanned in black and white, which can lose pencil marks.`}
              hint={t`Their blank rows are in review. Set the copier to greyscale and add the scans again, or check those rows on paper.`}
            />
          )}
          {intake?.news && <Notice tone="info" message={intake.news} />}
          <Problems problems={intake?.problems ?? []} />
        </div>
        {!isEmpty && (
          <div className="page-account">
            {onScreen > 0 && !book.pages.length ? (
              <p>
                <Figure amount={onScreen} words={t`answered on screen`} />
              </p>
            ) : (
              <p>
                <Figure amount={book.pages.length} words={t`${agreeing(book.pages.length, "page", "pages")} in`} /> ={" "}
                <Figure amount={graded.length} words={t`graded`} /> +{" "}
                <Figure amount={review.length} words={t`in review`} /> +{" "}
                <Figure amount={aside.length} words={t`set aside`} />
              </p>
            )}
            {book.sheets.length > 0 && <NextStep book={book} />}
          </div>
        )}
        <Pages title={t`In review`} pages={review}>
          {guesses.length > 1 && (
            <Button onPress={() => void decide(guesses)}>
              {t`Trust the order of scanning for ${plural(guesses.length, "page")}`}
            </Button>
          )}
        </Pages>
        <Missing book={book} />
        <Pages title={t`Set aside`} pages={aside} />
        <ul className="rows">
          <li>
            <Note
              icon={<Users />}
              title={
                book.candidates.length ? t`${plural(book.candidates.length, "student")} on the roster` : t`No roster`
              }
            >
              {book.candidates.length
                ? t`Sheets are matched to it by the ID that is marked.`
                : t`With your class list, sheets get names and you see who is absent.`}
            </Note>
            <RosterButton book={book} />
          </li>
          <li>
            <Note
              icon={<Keyboard />}
              title={t`A sheet that cannot be scanned`}
            >{t`Copy its marks from the paper.`}</Note>
            <Button onPress={() => open({ kind: "typing" })}>{t`Type in a sheet…`}</Button>
          </li>
        </ul>
      </div>
    </div>
  );
}

function DropZone({ isEmpty, hasPages }: { isEmpty: boolean; hasPages: boolean }): ReactNode {
  return (
    <div className={isEmpty ? "scan-drop first" : "scan-drop"}>
      <FileUp className="muted" />
      <div>
        <h2>{hasPages ? t`Drop more scans here` : t`Drop the scanned answer sheets here`}</h2>
        <p className="muted">{t`The copier’s PDF in grey or a folder or zip of photos, in any order and any way up.`}</p>
      </div>
      <div className="actions">
        <FileTrigger
          allowsMultiple
          acceptedFileTypes={SCAN_TYPES}
          onSelect={(files) => files?.length && void addScans([...files].map(offerOf))}
        >
          <Button look={isEmpty ? "primary" : "plain"}>{t`Choose files…`}</Button>
        </FileTrigger>
        <FileTrigger acceptDirectory onSelect={(files) => files && void addScans([folderOffer([...files])])}>
          <Button>{t`Choose a folder…`}</Button>
        </FileTrigger>
      </div>
    </div>
  );
}

const Figure = ({ amount, words }: { amount: number; words: string }): ReactNode => (
  <span>
    <strong>{amount.toLocaleString()}</strong> {words}
  </span>
);

const Note = ({ icon, title, children }: { icon: ReactNode; title: string; children: ReactNode }): ReactNode => (
  <div className="row">
    {icon}
    <span className="row-text">
      <span className="clip">{title}</span> <small>{children}</small>
    </span>
  </div>
);

function Pages({
  title,
  pages,
  children,
}: {
  title: string;
  pages: readonly PageOutcome[];
  children?: ReactNode;
}): ReactNode {
  const [isWhole, setWhole] = useState(false);
  if (!pages.length) return null;
  // Blank backs and question pages are many, and must not bury a damaged file.
  const isRoutine = (page: PageOutcome): number =>
    Number(page.outcome === "aside" && ["blank", "questions"].includes(page.reason));

  const shown = [...pages].sort((a, b) => isRoutine(a) - isRoutine(b)).slice(0, isWhole ? undefined : FIRST_SHOWN);
  return (
    <section>
      <div className="list-head">
        <h2>{title}</h2>
        <span className="push" />
        {children}
        {pages.length > FIRST_SHOWN && (
          <Button look="quiet" onPress={() => setWhole(!isWhole)}>
            {isWhole ? t`Show fewer` : t`Show all ${pages.length.toLocaleString()}`}
          </Button>
        )}
      </div>
      <ul className="rows" aria-label={title}>
        {shown.map((page) => {
          if (page.outcome === "graded") return null;
          const isDamaged = page.reason === "damaged";
          return (
            <li key={page.id}>
              <Note icon={isDamaged ? <FileX2 /> : <Thumbnail page={page.id} />} title={pageName(page)}>
                {page.message}
              </Note>
              {!isDamaged && (
                <Button
                  aria-label={page.outcome === "review" ? t`Settle ${pageName(page)}` : t`Look at ${pageName(page)}`}
                  onPress={() => open({ kind: "page", page: page.id })}
                >
                  {page.outcome === "review" ? t`Settle…` : t`Look…`}
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function Missing({ book }: { book: Gradebook }): ReactNode {
  const sheets = book.sheets.filter(lacksPage);
  if (!sheets.length) return null;
  return (
    <section>
      <div className="list-head">
        <h2>{t`Missing pages`}</h2>
      </div>
      <ul className="rows" aria-label={t`Missing pages`}>
        {sheets.map((sheet) => (
          <li key={sheet.key}>
            <Note
              icon={<FileX2 />}
              title={t`${sheetName(sheet)}: ${agreeing(sheet.missingPages.length, "page", "pages")} ${sheet.missingPages.join(", ")} of copy ${sheet.copy}`}
            >{t`Scan it and add it, or take the answers from the paper. Until then, the total is incomplete.`}</Note>
            {sheet.responses.some(({ status, labels }) => status === "missing" && labels) ? (
              <Button
                onPress={() => open({ kind: "typing", sheet: sheet.key, copy: sheet.copy })}
              >{t`Type it in…`}</Button>
            ) : (
              <Button onPress={() => open({ kind: "sheet", sheet: sheet.key })}>{t`Give points…`}</Button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
