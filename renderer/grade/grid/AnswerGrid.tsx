import type { ReactNode } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import type { Answer } from "../work";
import { ManyPanel } from "../written/ManyPanel";

export function AnswerGrid({
  book,
  answers,
}: {
  book: Gradebook;
  answers: readonly Answer[];
  onOpen: (answer: Answer) => void;
}): ReactNode {
  return <ManyPanel book={book} answers={answers} />;
}
