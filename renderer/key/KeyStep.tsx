import "./key.css";
import type { ReactNode } from "react";
import { useDocument, useExam } from "../state/document/store";
import { useWorkspace } from "../state/workspace";
import { BoxPane, type PageView } from "./BoxPane";
import { KeyPane } from "./KeyPane";
import { currentKey } from "./store";

interface Props {
  preview: ReactNode;
  Page: PageView;
  /** The usual Write step, for every other exam and for the source. */
  children: ReactNode;
}

/** The Write step of a test that exists elsewhere. */
export function KeyStep({ preview, Page, children }: Props): ReactNode {
  const exam = useExam();
  const answers = useDocument(currentKey);
  const view = useWorkspace((state) => state.view);
  if (!exam || !answers || view === "source") return children;
  const pdf = exam.existing?.pdf;
  return (
    <div className="key-step">
      <KeyPane exam={exam} answers={answers} />
      {pdf ? <BoxPane pdf={pdf} answers={answers} Page={Page} /> : preview}
    </div>
  );
}
